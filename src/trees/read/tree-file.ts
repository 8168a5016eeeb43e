import { need } from "../../records/fields.js";
import { type AnyRecord, parseRecord, refuseJsonFragment } from "../../records/read.js";
import { type Dialect, detectDialect, switchDialect } from "./dialect.js";
import type { ForestBuilder } from "./forest-builder.js";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const OPEN_BRACE = 0x7b;

const SAMPLE_LINES = 12;

/** The tree of a session record. Records of other types have none for us. */
export function sessionTree(record: AnyRecord & { tree?: unknown }): string | undefined {
  if (record.type !== "session") return undefined;
  need(record, "string", "tree");
  return record.tree as string;
}

/** Reads one file of session records or bare CS-LOG lines into a builder, a block of whole lines at a time. */
export class TreeFile {
  line = 1;
  /** Records that were no sessions. */
  passedOver = 0;
  /** A reader that streams puts a new one here between blocks. */
  builder: ForestBuilder;
  /** Sees each record that is passed over. */
  onOther?: (record: AnyRecord) => void;
  private readonly onRecord?: (record: AnyRecord) => void;
  private dialect: Dialect | undefined;
  private afterReturn = false;
  private hasRecords = false;

  constructor(builder: ForestBuilder, onRecord?: (record: AnyRecord) => void) {
    this.builder = builder;
    this.onRecord = onRecord;
  }

  /** `onTree` is told where in the block each tree's line lies. */
  read(block: Buffer, onTree?: (start: number, end: number) => void): void {
    const inBulk = !onTree && !this.onRecord;
    this.builder.load(block);
    for (let at = 0; at < block.length; ) {
      if (inBulk && (this.hasRecords || this.dialect === 0)) {
        const { end, lines } = this.builder.addLines(at, block.length, this.hasRecords);
        this.line += lines;
        this.afterReturn &&= end === at;
        at = end;
        if (at === block.length) break;
      }
      const byte = block[at];
      if (byte === LF || byte === CR) {
        if (byte === CR || !this.afterReturn) this.line++;
        at++;
      } else if (byte === SPACE || byte === TAB) at++;
      // A byte-order mark, left in the middle by joining files.
      else if (byte === 0xef && block[at + 1] === 0xbb && block[at + 2] === 0xbf) at += 3;
      else {
        const start = at;
        const before = this.builder.size;
        if (byte === OPEN_BRACE && startsRecord(block, at)) at = this.readRecord(block, at);
        else at = this.readBareTree(block, at);
        if (this.builder.size > before) onTree?.(start, at);
      }
      this.afterReturn = byte === CR;
    }
  }

  private readRecord(block: Buffer, start: number): number {
    this.hasRecords = true;
    const end = lineEnd(block, start);
    const record = parseRecord(block.toString("utf8", start, end));
    const tree = sessionTree(record);
    if (tree === undefined) {
      this.passedOver++;
      this.onOther?.(record);
    } else {
      this.builder.addText(tree);
      this.onRecord?.(record);
    }
    return end;
  }

  private readBareTree(block: Buffer, start: number): number {
    // What is left of a record that was cut or spread over lines would pass for a tree of one node.
    if (this.hasRecords) refuseJsonFragment(block.toString("utf8", start, lineEnd(block, start)));
    this.dialect ??= detectDialect(sampleLines(block, start));
    const end = this.readInDialect(block, start, this.dialect);
    if (end >= 0) return end;
    this.dialect = switchDialect(block.toString("utf8", start, lineEnd(block, start)), this.dialect);
    return this.readInDialect(block, start, this.dialect);
  }

  private readInDialect(block: Buffer, start: number, dialect: Dialect): number {
    if (dialect === 0) return this.builder.addLine(start);
    let at = start;
    if (dialect === 4) while (block[at] > SPACE) at++;
    const classEnd = at;
    let lastNumber = 0;
    for (let field = 0; field < 3; field++) {
      while (block[at] === SPACE || block[at] === TAB) at++;
      for (lastNumber = 0; block[at] >= 0x30 && block[at] <= 0x39; at++)
        lastNumber = lastNumber * 10 + block[at] - 0x30;
      if (block[at] !== SPACE && block[at] !== TAB) return -1;
    }
    const end = this.builder.addLine(at, lastNumber);
    if (end >= 0 && dialect === 4) this.builder.setClass(block.toString("utf8", start, classEnd));
    return end;
  }
}

/** A label may start with a brace too, as in `{id}`. */
function startsRecord(block: Buffer, brace: number): boolean {
  const next = block[brace + 1];
  return next === QUOTE || next <= SPACE || next === 0x7d;
}

function lineEnd(block: Buffer, start: number): number {
  let end = start;
  while (block[end] !== LF && block[end] !== CR) end++;
  return end;
}

function sampleLines(block: Buffer, start: number): string[] {
  const lines: string[] = [];
  for (let at = start; at < block.length && lines.length < SAMPLE_LINES; ) {
    const end = lineEnd(block, at);
    if (end > at) lines.push(block.toString("utf8", at, end));
    at = end + 1;
  }
  return lines;
}
