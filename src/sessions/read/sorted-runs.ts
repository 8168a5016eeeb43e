import { closeSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { fileError } from "../../io/errors.js";
import type { Cursor } from "./events.js";

/** How to order items, and how to hold many of them as plain data. */
export interface RunCodec<Item, Packed> {
  compare(a: Item, b: Item): number;
  /** Packs the next items, up to about `bytes`; undefined when none are left. */
  pack(items: Cursor<Item>, bytes: number): Packed | undefined;
  unpack(packed: Packed): Cursor<Item>;
}

/** A merge holds one page of each run. */
const PAGE_BYTES = 1 << 17;
const MOST_RUNS = 64;
/** One item can fill a page many times over, so the runs of a level are bounded by their largest pages too. */
const MERGED_BYTES = 12 << 20;

/** The place and the length of each page of a run in the file. */
type SpilledRun = [position: number, length: number][];

/** An external merge sort: sorted runs stay in memory up to a limit, and then go to a temporary file. */
export class SortedRuns<Item, Packed> {
  private readonly codec: RunCodec<Item, Packed>;
  limit: number;
  private held: Packed[] = [];
  private heldBytes = 0;
  /** A run of one level is the merge of the runs of the level below. */
  private readonly levels: SpilledRun[][] = [];
  private descriptor: number | undefined;
  spilledBytes = 0;

  constructor(codec: RunCodec<Item, Packed>, limit: number) {
    this.codec = codec;
    this.limit = limit;
  }

  add(run: Packed, bytes: number): void {
    this.held.push(run);
    this.heldBytes += bytes;
    if (this.heldBytes <= this.limit) return;
    this.spill(this.held.map(this.codec.unpack), 0);
    this.held = [];
    this.heldBytes = 0;
  }

  /** All the items in order. They can be read any number of times. */
  read(): Cursor<Item> {
    const spilled = this.levels.flat().map((run) => this.readRun(run));
    return merge([...spilled, ...this.held.map(this.codec.unpack)], this.codec.compare);
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    this.held = [];
  }

  private spill(cursors: Cursor<Item>[], level: number): void {
    const { codec } = this;
    const items = merge(cursors, codec.compare);
    const run: SpilledRun = [];
    for (let page = codec.pack(items, PAGE_BYTES); page; page = codec.pack(items, PAGE_BYTES)) {
      const bytes = serialize(page);
      run.push([this.spilledBytes, bytes.length]);
      this.append(bytes);
    }
    this.levels[level] ??= [];
    const runs = this.levels[level].push(run);
    const held = this.levels[level].reduce((sum, each) => sum + largestPage(each), 0);
    if (runs < MOST_RUNS && (runs < 2 || held < MERGED_BYTES)) return;
    const full = this.levels[level].splice(0).map((each) => this.readRun(each));
    this.spill(full, level + 1);
  }

  private append(bytes: Buffer): void {
    try {
      this.descriptor ??= openNameless();
      for (let done = 0; done < bytes.length; ) done += writeSync(this.descriptor, bytes, done);
      this.spilledBytes += bytes.length;
    } catch (error) {
      throw fileError(error, "output", `${tmpdir()} (the temporary folder, which TMPDIR sets)`);
    }
  }

  private readRun(run: SpilledRun): Cursor<Item> {
    let pages = 0;
    let page: Cursor<Item> = () => undefined;
    return () => {
      const item = page();
      if (item !== undefined || pages === run.length) return item;
      const [position, length] = run[pages++];
      const bytes = Buffer.allocUnsafe(length);
      readSync(this.descriptor as number, bytes, 0, length, position);
      page = this.codec.unpack(deserialize(bytes));
      return page();
    };
  }
}

function largestPage(run: SpilledRun): number {
  return run.reduce((most, [, length]) => Math.max(most, length), 0);
}

/** A file that loses its name at once, so that the system removes it however the process ends. */
function openNameless(): number {
  const path = join(tmpdir(), `clicktrees-${process.pid}-${Math.floor(Math.random() * 1e15)}`);
  const descriptor = openSync(path, "wx+", 0o600);
  rmSync(path);
  return descriptor;
}

/** Merges by halves, so an item passes one comparison for each doubling of the runs. */
export function merge<Item>(cursors: Cursor<Item>[], compare: (a: Item, b: Item) => number): Cursor<Item> {
  if (cursors.length <= 1) return cursors[0] ?? (() => undefined);
  const left = merge(cursors.slice(0, cursors.length >> 1), compare);
  const right = merge(cursors.slice(cursors.length >> 1), compare);
  let a = left();
  let b = right();
  return () => {
    const takeLeft = b === undefined || (a !== undefined && compare(a, b) <= 0);
    const item = takeLeft ? a : b;
    if (takeLeft) a = left();
    else b = right();
    return item;
  };
}
