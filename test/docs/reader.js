// Runs examples as a reader of the manual would.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { BIN, clicktrees, ROOT, scratchFolder } from "../support/cli.js";

const sample = (day) => join(ROOT, "sample-logs", day);

let standIns;
/** A folder like a checkout, with the command installed, and with the files that examples take for granted. */
export function readersFolder() {
  const folder = scratchFolder();
  for (const name of ["sample-logs", "pipelines"])
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, join(folder, "node_modules/clicktrees"));
  writeFileSync(join(folder, "node_modules/.bin/clicktrees"), `#!/bin/sh\nexec "$NODE" "$BIN" "$@"\n`, {
    mode: 0o755,
  });
  standIns ??= {
    "access.log": readFileSync(sample("access-2025-03-06.log")),
    "sessions.ndjson": clicktrees([
      "ingest",
      sample("access-2025-03-05.log.gz"),
      sample("access-2025-03-06.log"),
    ]).stdout,
    "shapes.lg": "t # 0\nv 0 blog\nv 1 shop\ne 0 1\nt # 1\nv 0 news\nv 1 shop\ne 0 1\n",
    "similar.txt": "v blog news 0.2\n",
    "monday.ndjson": clicktrees(["ingest", sample("access-2025-03-03.log.gz")]).stdout,
    "tuesday.ndjson": clicktrees(["ingest", sample("access-2025-03-04.log.gz")]).stdout,
  };
  for (const [name, content] of Object.entries(standIns)) writeFileSync(join(folder, name), content);
  return folder;
}

export function run(folder, { language, code }) {
  const PATH = join(folder, "node_modules/.bin") + delimiter + process.env.PATH;
  const [program, ...args] =
    language === "js"
      ? [process.execPath, "--input-type=module", "-e", code]
      : ["bash", "-o", "pipefail", "-c", code];
  const env = { ...process.env, PATH, NODE: process.execPath, BIN };
  return spawnSync(program, args, { cwd: folder, env, input: "", encoding: "utf8", maxBuffer: 1 << 28 });
}
