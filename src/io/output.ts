import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { changing } from "./disk.js";
import { fileError } from "./errors.js";

/** Somewhere to write. Calls block while the reader is behind, so output never piles up in memory. */
export interface Output {
  write(data: string | Uint8Array): void;
  /** Hands over what is buffered, for a reader who is waiting. */
  flush(): void;
}

/** Thrown when the reader of a pipe has left. It ends the work, and is no failure. */
export class ReaderGone extends Error {}

const STANDARD_OUTPUT = 1;
const BUFFERED_CHARACTERS = 1 << 16;

/**
 * Lets `produce` write to `path`, or to standard output when there is none or it is `-`.
 * A file appears whole or not at all: if `produce` throws, an older file stays as it was.
 */
export async function writeTo<Result>(
  path: string | undefined,
  produce: (output: Output) => Result | Promise<Result>,
): Promise<Result> {
  if (path === undefined || path === "-")
    return writeToDescriptor(STANDARD_OUTPUT, "standard output", produce);
  const existing = changing(path, () => statSync(path, { throwIfNoEntry: false }));
  // A device or a named pipe cannot be replaced by renaming.
  if (existing && !existing.isFile()) {
    const descriptor = changing(path, () => openSync(path, "w"));
    return writeToDescriptor(descriptor, path, produce).finally(() => closeSync(descriptor));
  }

  const target = existing ? realpathSync(path) : path;
  removeLeftovers(target);
  const unique = Math.floor(Math.random() * 1e9);
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}-${unique}.tmp`);
  const descriptor = changing(path, () => openSync(temporary, "wx"));
  try {
    let result: Result;
    try {
      if (existing) changing(path, () => fchmodSync(descriptor, existing.mode));
      result = await writeToDescriptor(descriptor, path, produce);
      changing(path, () => fsyncSync(descriptor));
    } finally {
      closeSync(descriptor);
    }
    changing(path, () => renameSync(temporary, target));
    return result;
  } finally {
    rmSync(temporary, { force: true });
  }
}

/**
 * Removes the temporary files that killed runs left for `target`. A signal handler cannot do this:
 * it would keep Ctrl-C waiting for a miner that holds the event loop.
 */
function removeLeftovers(target: string): void {
  const prefix = `.${basename(target)}.`;
  try {
    for (const file of readdirSync(dirname(target))) {
      const writer = file.startsWith(prefix) && /^(\d+)-\d+\.tmp$/.exec(file.slice(prefix.length));
      if (writer && !isRunning(Number(writer[1]))) rmSync(join(dirname(target), file));
    }
  } catch {
    // Tidying is a courtesy. If the folder is unusable, the write itself says why.
  }
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

async function writeToDescriptor<Result>(
  descriptor: number,
  name: string,
  produce: (output: Output) => Result | Promise<Result>,
): Promise<Result> {
  let buffered = "";
  function flush(): void {
    const bytes = Buffer.from(buffered);
    buffered = "";
    writeAll(descriptor, name, bytes);
  }
  function write(data: string | Uint8Array): void {
    if (typeof data === "string") {
      buffered += data;
      if (buffered.length >= BUFFERED_CHARACTERS) flush();
    } else {
      flush();
      writeAll(descriptor, name, data);
    }
  }
  try {
    return await produce({ write, flush });
  } finally {
    flush();
  }
}

function writeAll(descriptor: number, name: string, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EPIPE" || code === "ECONNRESET") throw new ReaderGone();
      if (code !== "EAGAIN") throw fileError(error, "output", name);
      // The pipe is non-blocking and full: sleep for a millisecond.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
