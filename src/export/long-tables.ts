// session_steps and session_patterns have millions of rows but few different cells.
// Each cell is spelled once, and the rows are put together as bytes.

import type { Forest } from "../trees/forest.js";
import { type LineSink, textCell } from "./csv.js";

const BLOCK_BYTES = 1 << 16;
const COMMA = 0x2c;
const LF = 0x0a;
const ZERO = 0x30;

/** Texts as cells of CSV, end to end. */
export class Cells {
  readonly bytes: Buffer;
  /** Cell `i` runs from `start[i]` up to `start[i + 1]`. */
  readonly start: Uint32Array;

  constructor(texts: readonly string[]) {
    const cells = texts.map(textCell);
    this.bytes = Buffer.allocUnsafe(cells.reduce((sum, cell) => sum + Buffer.byteLength(cell), 0));
    this.start = new Uint32Array(cells.length + 1);
    for (let at = 0; at < cells.length; at++)
      this.start[at + 1] = this.start[at] + this.bytes.write(cells[at], this.start[at]);
  }
}

class RowWriter {
  private readonly sink: LineSink;
  private block = Buffer.allocUnsafe(BLOCK_BYTES);
  private length = 0;
  private rows = 0;

  constructor(sink: LineSink) {
    this.sink = sink;
  }

  cell({ bytes, start }: Cells, index: number): void {
    const end = start[index + 1];
    const block = this.reserve(end - start[index]);
    let { length } = this;
    for (let at = start[index]; at < end; at++) block[length++] = bytes[at];
    block[length] = COMMA;
    this.length = length + 1;
  }

  count(value: number): void {
    const block = this.reserve(10);
    if (value < 10) block[this.length++] = ZERO + value;
    else this.length += block.write(`${value}`, this.length);
    block[this.length++] = COMMA;
  }

  empty(): void {
    this.reserve(0)[this.length++] = COMMA;
  }

  endRow(): void {
    this.block[this.length - 1] = LF;
    this.rows++;
    if (this.length >= BLOCK_BYTES) this.flush();
  }

  flush(): void {
    this.sink(this.block.toString("utf8", 0, this.length), this.rows);
    this.length = this.rows = 0;
  }

  /** Makes room for a cell and its comma. */
  private reserve(bytes: number): Buffer {
    if (this.length + bytes >= this.block.length)
      this.block = Buffer.concat([this.block], 2 * (this.length + bytes));
    return this.block;
  }
}

export function writeSteps(
  { labels, label, parent, treeStart, size }: Forest,
  ids: Cells,
  sink: LineSink,
): void {
  const pages = new Cells(labels);
  const booleans = new Cells(["false", "true"]);
  const writer = new RowWriter(sink);
  const depths: number[] = [];
  for (let session = 0; session < size; session++) {
    const root = treeStart[session];
    for (let node = root; node < treeStart[session + 1]; node++) {
      depths[node - root] = node === root ? 0 : depths[parent[node] - root] + 1;
      writer.cell(ids, session);
      writer.count(node - root);
      if (node === root) writer.empty();
      else writer.count(parent[node] - root);
      writer.count(depths[node - root]);
      writer.cell(pages, label[node]);
      if (node === root) writer.empty();
      else writer.cell(pages, label[parent[node]]);
      writer.cell(booleans, node + 1 < parent.length && parent[node + 1] === node ? 0 : 1);
      writer.endRow();
    }
  }
  writer.flush();
}

/** `holdings` gives each pattern's id with the numbers of the sessions that hold it. */
export function writeHoldings(holdings: Iterable<[string, Int32Array]>, ids: Cells, sink: LineSink): void {
  const writer = new RowWriter(sink);
  for (const [patternId, holders] of holdings) {
    const pattern = new Cells([patternId]);
    for (let at = 0; at < holders.length; at++) {
      writer.cell(ids, holders[at]);
      writer.cell(pattern, 0);
      writer.endRow();
    }
  }
  writer.flush();
}
