import { closeSync, openSync, readSync, rmSync } from "node:fs";
import { fileError } from "../io/errors.js";
import { type Output, writeTo } from "../io/output.js";
import { csvHeader } from "./csv.js";
import type { Scratch } from "./scratch.js";
import type { Columns, TableFormat } from "./tables.js";

const TEXT_CHARACTERS = 1 << 14;
/** Polars maps a whole file into memory, so a table is kept in parts of about this size. */
const PART_BYTES = 4 << 20;

/** A table on its way to files: lines of CSV, in memory while they are few. Every format is made from them. */
export class Spool {
  rows = 0;
  private readonly columns: Columns;
  private readonly scratch: Scratch;
  private readonly parts: string[] = [];
  private text = "";
  private bytes = Buffer.alloc(0);
  private length = 0;
  private mayBeGuarded = false;

  constructor(columns: Columns, scratch: Scratch) {
    this.columns = columns;
    this.scratch = scratch;
  }

  readonly add = (lines: string, rows = 1): void => {
    this.rows += rows;
    this.text += lines;
    if (this.text.length >= TEXT_CHARACTERS) this.encodeText();
  };

  /** Writes the table to `path`, whole or not at all. */
  save(path: string, format: TableFormat, bom?: boolean): Promise<void> {
    return writeTo(path, (output) => this.write(output, format, bom));
  }

  async write(output: Output, format: TableFormat, bom?: boolean): Promise<void> {
    this.encodeText();
    if (format === "csv") {
      output.write(csvHeader(this.columns, bom));
      for (const part of this.parts) copy(part, output);
      output.write(this.bytes.subarray(0, this.length));
      return;
    }
    const { convert } = await import("./polars.js");
    this.savePart();
    const converted = this.scratch.newPath(format);
    await convert(
      { parts: this.parts, columns: this.columns, guarded: this.mayBeGuarded, rows: this.rows },
      format,
      converted,
    );
    copy(converted, output);
    rmSync(converted);
  }

  private encodeText(): void {
    if (this.text === "") return;
    const most = 3 * this.text.length;
    if (this.length + most > PART_BYTES) this.savePart();
    if (this.length + most > this.bytes.length) {
      const written = this.bytes.subarray(0, this.length);
      this.bytes = Buffer.allocUnsafe(Math.max(this.length + most, Math.min(4 * this.length, PART_BYTES)));
      written.copy(this.bytes);
    }
    this.length += this.bytes.write(this.text, this.length);
    this.mayBeGuarded ||= this.text.includes("'");
    this.text = "";
  }

  private savePart(): void {
    if (this.length > 0) this.parts.push(this.scratch.save("csv", this.bytes.subarray(0, this.length)));
    this.length = 0;
  }
}

const copyBuffer = Buffer.allocUnsafeSlow(1 << 20);

function copy(path: string, output: Output): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (let length = readSync(descriptor, copyBuffer); length > 0; length = readSync(descriptor, copyBuffer))
      output.write(copyBuffer.subarray(0, length));
  } catch (error) {
    throw fileError(error, "input", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
