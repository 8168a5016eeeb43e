import { type Block, MAX_LINE_BYTES } from "./blocks.js";
import { SEPARATORS, splitCells } from "./cells.js";
import type { Layout } from "./detect.js";
import { kernel } from "./scan/kernel.js";

/** How a record comes to lie on several lines. */
interface Splitting {
  /** Whether a block may hold the start of such a record. */
  mayOccur(bytes: Buffer): boolean;
  /** Whether a record goes on in the next line. */
  isOpen(record: string): boolean;
  join(record: string, line: string): string;
}

const MOST_LINES = 100;

/** Container runtimes cut a line every 16 KB. */
const KUBERNETES: Splitting = {
  mayOccur: (bytes) => bytes.includes(" stdout P ") || bytes.includes(" stderr P "),
  isOpen: (record) => /^\S+ std(?:out|err) P /.test(record),
  join: (record, line) =>
    line.replace(/^(\S+ std\w+ [PF] )/, (prefix) => prefix + record.replace(/^\S+ \S+ P /, "")),
};
const DOCKER_END = /","stream":"\w+",.{0,1000}$/;
const DOCKER: Splitting = {
  mayOccur: (bytes) => /(?<!\\n)","stream":"/.test(bytes.toString("latin1")),
  isOpen: (record) => record.length > 16_000 && /^\{"log":".*(?<!\\n)","stream":"/.test(record),
  join: (record, line) => record.replace(DOCKER_END, "") + line.replace(/^\{"log":"/, ""),
};

/** A quoted cell of CSV may hold line breaks. */
const QUOTED_CELLS: Splitting = {
  mayOccur: (bytes) => bytes.includes('"') && kernel().irregularRows(bytes).length > 0,
  isOpen: (record) =>
    record.split('"').length % 2 === 0 && SEPARATORS.some((each) => !splitCells(record, each)),
  join: (record, line) => record + line,
};

/** Puts each record on one line, and leaves blank lines after it so that later lines keep their numbers. */
export function rejoin(blocks: AsyncIterable<Block>, layout: Layout): AsyncIterable<Block> {
  if (layout.wrapper === "kubernetes") return joinLines(blocks, KUBERNETES);
  if (layout.wrapper === "docker") return joinLines(blocks, DOCKER);
  return layout.format === "table" && layout.description !== "tsv" ? joinLines(blocks, QUOTED_CELLS) : blocks;
}

async function* joinLines(blocks: AsyncIterable<Block>, splitting: Splitting): AsyncGenerator<Block> {
  let waiting: string[] = [];
  let offset = 0;
  const blockOf = (lines: string[]): Block => ({
    bytes: Buffer.from(`${lines.join("\n")}\n`, "latin1"),
    offset,
  });
  try {
    for await (const block of blocks) {
      if (block.problem || (waiting.length === 0 && !splitting.mayOccur(block.bytes))) {
        if (waiting.length > 0) yield blockOf(waiting.splice(0));
        yield block;
        continue;
      }
      if (waiting.length === 0) offset = block.offset;
      const lines = waiting.concat(block.bytes.toString("latin1", 0, block.bytes.length - 1).split("\n"));
      waiting = lines.splice(joinInPlace(lines, splitting));
      if (lines.length === 0) continue;
      const joined = blockOf(lines);
      offset += joined.bytes.length;
      yield joined;
    }
  } finally {
    if (waiting.length > 0) yield blockOf(waiting);
  }
}

/** Gives the number of lines that are settled. A record that never closes stays as the lines that it was. */
function joinInPlace(lines: string[], { isOpen, join }: Splitting): number {
  for (let first = 0; first < lines.length; first++) {
    let record = lines[first];
    let last = first;
    let open = isOpen(record);
    while (open && last - first < MOST_LINES && record.length < MAX_LINE_BYTES) {
      if (++last === lines.length) return first;
      record = join(record, lines[last]);
      open = isOpen(record);
    }
    if (open || last === first) continue;
    lines.fill("", first, last + 1)[first] = record;
    first = last;
  }
  return lines.length;
}
