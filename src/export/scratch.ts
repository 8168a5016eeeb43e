import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileError } from "../io/errors.js";
import { isRunning } from "../io/output.js";

const PREFIX = "clicktrees-tables-";

export function scratchName(): string {
  return `${tmpdir()} (the temporary folder, which TMPDIR sets)`;
}

/** A temporary folder, made when it is first needed. Its files have names because Polars streams only from those. */
export class Scratch {
  private folder: string | undefined;
  private files = 0;

  newPath(ending: string): string {
    if (this.folder === undefined) {
      removeLeftovers();
      this.folder = writing(() => mkdtempSync(join(tmpdir(), `${PREFIX}${process.pid}-`)));
    }
    return join(this.folder, `${this.files++}.${ending}`);
  }

  save(ending: string, data: string | Uint8Array): string {
    const path = this.newPath(ending);
    writing(() => writeFileSync(path, data));
    return path;
  }

  remove(): void {
    if (this.folder !== undefined) rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function withScratch<Result>(use: (scratch: Scratch) => Promise<Result>): Promise<Result> {
  const scratch = new Scratch();
  try {
    return await use(scratch);
  } finally {
    scratch.remove();
  }
}

function writing<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw fileError(error, "output", scratchName());
  }
}

/** Removes the folders of runs that were killed. */
function removeLeftovers(): void {
  try {
    for (const name of readdirSync(tmpdir())) {
      const pid = name.startsWith(PREFIX) ? Number.parseInt(name.slice(PREFIX.length), 10) : 0;
      if (pid > 0 && !isRunning(pid)) rmSync(join(tmpdir(), name), { recursive: true, force: true });
    }
  } catch {
    // They may be another user's.
  }
}
