import { spawn } from "node:child_process";
import { dirname } from "node:path";
import { ClicktreesError } from "../../io/errors.js";

/** Something that runs `clicktrees step` on task files, each at least once. */
export interface Scheduler {
  /** How many tasks it runs at a time. */
  slots: number;
  /** The tasks are `1.json`, `2.json` and so on, in one folder. */
  run(tasks: string[], onDone: (count: number) => void): Promise<void>;
  close(): Promise<void>;
}

/** A program does not tell how large its cluster is. */
const ASSUMED_SLOTS = 8;

/** The user's own program, which is called for each wave as `PROGRAM FOLDER COUNT`. */
export function programScheduler(program: string): Scheduler {
  function run(tasks: string[]): Promise<void> {
    return new Promise((resolve, reject) => {
      const fail = (problem: string, fix: string): void =>
        reject(new ClicktreesError("output", problem, { file: program, fix }));
      // Standard output is the digest's.
      spawn(program, [dirname(tasks[0]), String(tasks.length)], { stdio: ["ignore", 2, 2] })
        .on("error", ({ code }: NodeJS.ErrnoException) =>
          fail(
            `cannot start the runner (${code})`,
            "Give the path of an executable file, without arguments.",
          ),
        )
        .on("exit", (code, signal) => {
          if (code === 0) return resolve();
          fail(
            `the runner ended with ${signal ?? `exit code ${code}`}`,
            "The next run goes on from what was finished.",
          );
        });
    });
  }
  return { slots: ASSUMED_SLOTS, run, close: async () => {} };
}
