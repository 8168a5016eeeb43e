import { ClicktreesError } from "./errors.js";
import { type Input, inputName, readText } from "./input.js";

/** The longest line of a record, tree or graph file. A visit of 100,000 long URLs fits. */
export const MAX_LINE_LENGTH = 64 << 20;

/** Lines that follow one another in a file. They come in batches because an await costs more than a line. */
export interface LineBatch {
  file: string;
  /** The number of `lines[0]`, counted from 1. */
  firstLine: number;
  lines: string[];
}

export function lineTooLong(file: string, line: number): ClicktreesError {
  return new ClicktreesError("input", `the line is longer than ${MAX_LINE_LENGTH >> 20} MB`, {
    file,
    line,
    fix: "Give a text file with one record a line.",
  });
}

/** The lines of a text input, without their LF, CRLF or CR. */
export async function* readLines(input: Input): AsyncGenerator<LineBatch> {
  const { default: split2 } = await import("split2");
  const file = inputName(input);
  let lines: string[] = [];
  let firstLine = 1;
  // Collecting in the mapper keeps each line out of the stream's own queue.
  const splitter = split2(/\r\n?|\n/, (line: string) => void lines.push(line), {
    maxLength: MAX_LINE_LENGTH,
  });
  splitter.on("error", () => {}).resume();

  function takeBatch(): LineBatch {
    const batch = { file, firstLine, lines };
    firstLine += lines.length;
    lines = [];
    return batch;
  }

  let afterReturn = false;
  for await (const chunk of readText(input)) {
    if (chunk.length === 0) continue;
    const bytes = afterReturn && chunk[0] === 0x0a ? chunk.subarray(1) : chunk;
    afterReturn = chunk[chunk.length - 1] === 0x0d;
    const overflow = await new Promise((done) => splitter.write(bytes, done));
    if (overflow) throw lineTooLong(file, firstLine + lines.length);
    if (lines.length > 0) yield takeBatch();
  }
  await new Promise((done) => splitter.end(done));
  if (lines.length > 0) yield takeBatch();
}
