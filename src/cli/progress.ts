import { createRequire } from "node:module";
import type { SingleBar } from "cli-progress";
import { formatCount } from "../io/numbers.js";
import type { Progress } from "../search/budget.js";
import { isTerminal } from "./is-terminal.js";

/** Short runs show no progress at all. */
const QUIET_SECONDS = 0.7;

let bar: SingleBar | undefined;

/** The `onProgress` option for a library call: a bar on a terminal, and nothing elsewhere. */
export function progressDisplay(): ((progress: Progress) => void) | undefined {
  return isTerminal(2) && process.env.TERM !== "dumb" ? showProgress : undefined;
}

export function clearProgress(): void {
  bar?.stop();
  bar = undefined;
}

function showProgress(progress: Progress): void {
  if (process.uptime() < QUIET_SECONDS) return;
  if (!bar) {
    // Loaded with `require`, because the miner that calls this holds the event loop.
    const { SingleBar }: typeof import("cli-progress") = createRequire(import.meta.url)("cli-progress");
    // `linewrap: true` cuts long lines and leaves the terminal's modes alone, so Ctrl-C needs no repair.
    bar = new SingleBar({
      format: (_options, _state, now) => describe(now.progress),
      clearOnComplete: true,
      linewrap: true,
    });
    bar.start(1, 0, { progress });
  }
  bar.update(0, { progress });
  bar.render();
}

function describe({ stage, done, found }: Progress): string {
  const parts = [stage];
  if (done !== undefined) {
    const filled = Math.round(Math.min(done, 1) * 20);
    parts.push(`${"█".repeat(filled)}${"░".repeat(20 - filled)} ${Math.floor(done * 100)}%`);
  }
  if (found) parts.push(`${formatCount(found)} found`);
  parts.push(`${Math.round(process.uptime())} s`);
  return parts.join("  ");
}
