// Each run puts an empty file of its own into `locks/`, and goes ahead if it then finds no other live run's.
// So no two runs ever contend for one name, and a dead run's file can be removed by anyone at any time.

import { randomBytes } from "node:crypto";
import {
  existsSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { changing, makeFolder } from "../../io/disk.js";
import { ClicktreesError } from "../../io/errors.js";
import { digest } from "./data.js";

const ATTEMPTS = 4;
const BEAT_MS = 1000;
/** A run on another machine or in another container is dead when its file has been still for this long. */
const SILENCE_MS = 12_000;
const LOCK_NAME = /^(\w+)-(\d+)-(\d*)-\w+$/;

/** A thread, because mining holds the event loop. */
const HEARTBEAT = `
  const { workerData: path } = require("node:worker_threads");
  setInterval(() => require("node:fs").utimes(path, new Date(), new Date(), () => {}), ${BEAT_MS});`;

export class Lock {
  private readonly path: string;
  private readonly heartbeat: Worker;

  private constructor(path: string) {
    this.path = path;
    this.heartbeat = new Worker(HEARTBEAT, { eval: true, workerData: path, execArgv: [] });
    this.heartbeat.unref();
  }

  static async take(folder: string, silence = SILENCE_MS): Promise<Lock> {
    makeFolder(folder);
    const own = [machine(), process.pid, startOf(process.pid) ?? "", randomBytes(6).toString("hex")].join(
      "-",
    );
    const path = join(folder, own);
    for (let attempt = 1; ; attempt++) {
      changing(folder, () => writeFileSync(path, ""));
      const rival = await findRival(folder, own, silence);
      if (rival === undefined) return new Lock(path);
      rmSync(path, { force: true });
      if (attempt === ATTEMPTS) {
        const [, place, pid] = LOCK_NAME.exec(rival) ?? [];
        const where = place === machine() ? "" : " on another machine or in another container";
        throw new ClicktreesError("output", `another run is using the store (process ${pid}${where})`, {
          file: dirname(folder),
          fix: "The next run takes the lines that it leaves.",
        });
      }
      // Two runs that start together both give way, and then come back at different times.
      await sleep(Math.random() * 200);
    }
  }

  /** A machine that was suspended may wake to find that it was taken for dead. */
  check(): void {
    if (existsSync(this.path)) return;
    throw new ClicktreesError("output", "another run has taken over the store", {
      file: dirname(dirname(this.path)),
      fix: "Nothing is lost: that run does the work.",
    });
  }

  release(): void {
    void this.heartbeat.terminate();
    rmSync(this.path, { force: true });
  }
}

async function findRival(folder: string, own: string, silence: number): Promise<string | undefined> {
  for (const name of readdirSync(folder)) {
    const [, place, pid, start] = LOCK_NAME.exec(name) ?? [];
    if (name === own || !place) continue;
    const path = join(folder, name);
    const known = place === machine() ? isRunning(Number(pid), start) : undefined;
    if (known ?? (await isBeating(path, silence))) return name;
    changing(path, () => rmSync(path, { force: true }));
  }
  return undefined;
}

/** Undefined where the number may have passed to another process. */
function isRunning(pid: number, start: string): boolean | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM" ? undefined : false;
  }
  return start ? startOf(pid) === start : undefined;
}

async function isBeating(path: string, silence: number): Promise<boolean> {
  const beat = (): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
  const first = beat();
  for (let waited = 0; first !== undefined && waited < silence; waited += BEAT_MS / 4) {
    await sleep(BEAT_MS / 4);
    const now = beat();
    if (now !== first) return now !== undefined;
  }
  return false;
}

/** The same wherever process numbers mean the same. */
function machine(): string {
  const boot = onLinux(() => readFileSync("/proc/sys/kernel/random/boot_id", "utf8"));
  return digest(
    hostname(),
    boot,
    onLinux(() => readlinkSync("/proc/self/ns/pid")),
  );
}

/** When a process started, unless it has ended. */
function startOf(pid: number): string | undefined {
  const fields = onLinux(() =>
    readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" "),
  );
  return fields?.[0] === "Z" ? undefined : fields?.[19];
}

function onLinux<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
