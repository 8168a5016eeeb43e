// Loaded with --require. FAULT=kill:N kills the process at its Nth change to a file, and FAULT=full:N fills the disk there.
const fs = require("node:fs");
const { syncBuiltinESMExports } = require("node:module");
const { isMainThread } = require("node:worker_threads");

const [fault, count] = process.env.FAULT.split(":");
const WRITES = ["writeSync", "writeFileSync", "appendFileSync"];
let left = Number(count);

for (const name of isMainThread ? [...WRITES, "renameSync", "rmSync"] : []) {
  const real = fs[name];
  fs[name] = (...args) => {
    const isWrite = WRITES.includes(name);
    if (args[0] === 2 || (fault === "full" && !isWrite) || --left > 0) return real(...args);
    if (isWrite && left === 0) real(args[0], args[1].slice(0, args[1].length >> 1));
    if (fault === "kill") process.kill(process.pid, "SIGKILL");
    throw Object.assign(new Error("ENOSPC: no space left on device"), { code: "ENOSPC", syscall: "write" });
  };
}
syncBuiltinESMExports();
