// The files that tasks write for the output, and for each other.

import { randomBytes } from "node:crypto";
import { closeSync, openSync, readFileSync, readSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { changing, makeFolder } from "../../io/disk.js";
import { fileError } from "../../io/errors.js";
import type { Output } from "../../io/output.js";

const BUFFERED_CHARACTERS = 1 << 16;
const PART_BYTES = 1 << 20;
let partBuffer: Buffer | undefined;

/** Some bytes of a file in a job's folder, and the rows in them. */
export interface Stretch {
  path: string;
  start: number;
  length: number;
  rows?: number;
}

/** A name that no other try of the same task takes. */
export function newPath(folder: string, kind: string): string {
  return join(folder, `${kind}-${randomBytes(8).toString("hex")}`);
}

export function newFolder(within: string): string {
  const folder = newPath(within, "files");
  makeFolder(folder);
  return folder;
}

/** A file that counts only once its task has an outcome, so it need not appear whole. */
export class NewFile implements Output {
  readonly path: string;
  private readonly descriptor: number;
  private text = "";
  private length = 0;
  private rows = 0;
  private cutAt = 0;

  constructor(path: string) {
    this.path = path;
    this.descriptor = changing(path, () => openSync(path, "w"));
  }

  /** Lets `fill` write, and closes the file whatever happens. */
  static async with<Result>(
    path: string,
    fill: (file: NewFile) => Result | Promise<Result>,
  ): Promise<Result> {
    const file = new NewFile(path);
    try {
      const result = await fill(file);
      file.flush();
      return result;
    } finally {
      file.close();
    }
  }

  readonly write = (data: string | Uint8Array, rows = 1): void => {
    this.rows += rows;
    if (typeof data === "string") this.text += data;
    if (typeof data !== "string" || this.text.length >= BUFFERED_CHARACTERS) this.flush();
    if (typeof data !== "string") this.append(data);
  };

  flush(): void {
    if (this.text) this.append(Buffer.from(this.text));
    this.text = "";
  }

  /** What has been written since the last cut. */
  cut(): Stretch {
    this.flush();
    const stretch = { path: this.path, start: this.cutAt, length: this.length - this.cutAt, rows: this.rows };
    [this.cutAt, this.rows] = [this.length, 0];
    return stretch;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private append(bytes: Uint8Array): void {
    changing(this.path, () => writeFileSync(this.descriptor, bytes));
    this.length += bytes.length;
  }
}

/** Gives `use` a stretch in parts. Each overwrites the last, since new buffers would pile up until a full collection. */
export function eachPartOf({ path, start, length }: Stretch, use: (bytes: Buffer) => void): void {
  partBuffer ??= Buffer.allocUnsafeSlow(PART_BYTES);
  for (let at = 0; at < length; at += PART_BYTES) {
    const part = partBuffer.subarray(0, length - at);
    use(readStretch({ path, start: start + at, length: part.length }, part));
  }
}

export function readStretch(
  { path, start, length }: Stretch,
  bytes: Buffer = Buffer.allocUnsafeSlow(length),
): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let at = 0, read = 1; at < length; at += read) {
      read = readSync(descriptor, bytes, at, length - at, start + at);
      if (read === 0) throw new Error(`${path} is shorter than its task wrote it`);
    }
    return bytes;
  } catch (error) {
    throw fileError(error, "input", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function saveJson(folder: string, value: unknown): string {
  const path = newPath(folder, "json");
  changing(path, () => writeFileSync(path, JSON.stringify(value)));
  return path;
}

export function loadJson<Value>(path: string): Value {
  try {
    return JSON.parse(readFileSync(path, "utf8"));
  } catch (error) {
    throw fileError(error, "input", path);
  }
}
