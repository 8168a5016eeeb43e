// session_steps, session_patterns and session_journeys have millions of rows but few different cells.
// Each cell is encoded once, and the rows are put together as bytes.

import { parseTree } from "../records/tree.js";
import type { Forest } from "../trees/forest.js";
import { type MatchMode, TreeIndex } from "../trees/match/tree-index.js";
import { type LineSink, realCell, textCell } from "./csv.js";

const FIRST_BYTES = 1 << 11;
const BLOCK_BYTES = 1 << 16;
const COMMA = 0x2c;
const LF = 0x0a;
const POINT = 0x2e;
const ZERO = 0x30;

/** Texts as cells of CSV, end to end. */
export class Cells {
  readonly bytes: Buffer;
  /** Cell `i` runs from `start[i]` up to `start[i + 1]`. */
  readonly start: Uint32Array;

  constructor(bytes: Buffer, start: Uint32Array) {
    this.bytes = bytes;
    this.start = start;
  }

  static of(texts: readonly string[]): Cells {
    const cells = texts.map(textCell);
    const text = cells.join("");
    const bytes = Buffer.from(text);
    const isAscii = bytes.length === text.length;
    const start = new Uint32Array(cells.length + 1);
    for (let at = 0; at < cells.length; at++)
      start[at + 1] = start[at] + (isAscii ? cells[at].length : Buffer.byteLength(cells[at]));
    return new Cells(bytes, start);
  }
}

class RowWriter {
  private readonly sink: LineSink;
  private block = Buffer.allocUnsafe(FIRST_BYTES);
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
    const block = this.reserve(12);
    for (let power = 1; power === 1 || power <= value; power *= 10) this.length++;
    let at = this.length;
    let rest = value;
    do {
      block[--at] = ZERO + (rest % 10);
      rest = (rest / 10) | 0;
    } while (rest > 0);
    block[this.length++] = COMMA;
  }

  real(value: number): void {
    if (value >= 0 && value === (value | 0)) {
      this.count(value);
      this.block[this.length - 1] = POINT;
      this.block[this.length++] = ZERO;
    } else if (!Number.isNaN(value)) this.length += this.reserve(30).write(realCell(value), this.length);
    this.empty();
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

/** `times` holds for each node the seconds from its visit's start, or NaN. */
export function writeSteps({ forest, ids }: IdentifiedTrees, times: number[], sink: LineSink): void {
  const { labels, label, parent, treeStart, size } = forest;
  const pages = Cells.of(labels);
  const booleans = Cells.of(["false", "true"]);
  const onPage = timesOnPage(treeStart, times);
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
      writer.real(times[node]);
      writer.real(onPage[node]);
      writer.endRow();
    }
  }
  writer.flush();
}

/** The seconds until the visit's next new page, which for its last is NaN. */
function timesOnPage(treeStart: Int32Array, times: number[]): Float64Array {
  const seconds = new Float64Array(times.length).fill(Number.NaN);
  for (let tree = 0; tree + 1 < treeStart.length; tree++) {
    const [root, end] = [treeStart[tree], treeStart[tree + 1]];
    let isInOrder = true;
    for (let node = root + 1; node < end; node++) isInOrder &&= !(times[node] < times[node - 1]);
    const order = isInOrder
      ? undefined
      : Array.from({ length: end - root }, (_, at) => root + at).sort((a, b) => times[a] - times[b]);
    for (let at = 1; at < end - root; at++) {
      const node = order ? order[at - 1] : root + at - 1;
      seconds[node] = Math.round((times[order ? order[at] : node + 1] - times[node]) * 1000) / 1000;
    }
  }
  return seconds;
}

/** A pattern or a journey. */
export interface IdentifiedPattern extends MatchMode {
  id: string;
  tree: string;
}

/** Writes a row for each visit that holds each pattern, and gives their number for each. */
export function writeHolders(
  patterns: readonly IdentifiedPattern[],
  { forest, ids }: IdentifiedTrees,
  sink: LineSink,
  afterEach?: () => void,
): number[] {
  const indexes: TreeIndex[] = [];
  const writer = new RowWriter(sink);
  return patterns.map(({ id, tree, ordered = false, embedded = false }) => {
    const mode = (ordered ? 2 : 0) + (embedded ? 1 : 0);
    indexes[mode] ??= new TreeIndex(forest, { ordered, embedded });
    const holders = indexes[mode].holders(parseTree(tree));
    const pattern = Cells.of([id]);
    for (let place = 0; place < holders.length; place++) {
      writer.cell(ids, holders[place]);
      writer.cell(pattern, 0);
      writer.endRow();
    }
    writer.flush();
    afterEach?.();
    return holders.length;
  });
}

/** The trees of some visits, and their ids as cells. */
export interface IdentifiedTrees {
  forest: Forest;
  ids: Cells;
}
