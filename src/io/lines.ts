import { ClicktreesError } from "./errors.js";
import { type Input, inputName, readText } from "./input.js";

/** The longest line of a record, tree or graph file. A visit of 100,000 long URLs fits. */
const MAX_LINE_LENGTH = 64 << 20;

const LF = 0x0a;
const CR = 0x0d;

/** Lines that follow one another in a file. They come in batches because an await costs more than a line. */
export interface LineBatch {
  file: string;
  /** The number of `lines[0]`, counted from 1. */
  firstLine: number;
  lines: string[];
}

function lineTooLong(file: string, line: number): ClicktreesError {
  return new ClicktreesError("input", `the line is longer than ${MAX_LINE_LENGTH >> 20} MB`, {
    file,
    line,
    fix: "Give a text file with one record a line.",
  });
}

/**
 * The bytes of a text input in blocks that each end with a line end, for readers that scan bytes themselves.
 * A CRLF may be split between two blocks. The caller keeps `place.line` current, for the error about an overlong line.
 */
export async function* readLineBlocks(input: Input, place: { line: number }): AsyncGenerator<Buffer> {
  let unfinished: Buffer[] = [];
  let unfinishedLength = 0;
  for await (const chunk of readText(input)) {
    let end = chunk.length;
    while (end > 0 && chunk[end - 1] !== LF && chunk[end - 1] !== CR) end--;
    if (end > 0) {
      yield unfinishedLength === 0
        ? chunk.subarray(0, end)
        : Buffer.concat([...unfinished, chunk.subarray(0, end)]);
      unfinished = [];
      unfinishedLength = 0;
    }
    unfinished.push(chunk.subarray(end));
    unfinishedLength += chunk.length - end;
    if (unfinishedLength > MAX_LINE_LENGTH) throw lineTooLong(inputName(input), place.line);
  }
  if (unfinishedLength > 0) yield Buffer.concat([...unfinished, Buffer.of(LF)]);
}

/** The lines of a text input, without their LF, CRLF or CR. */
export async function* readLines(input: Input): AsyncGenerator<LineBatch> {
  const { default: split2 } = await import("split2");
  const file = inputName(input);
  const place = { line: 1 };
  let lines: string[] = [];
  // Collecting in the mapper keeps each line out of the stream's own queue.
  const splitter = split2(/\r\n?|\n/, (line: string) => void lines.push(line)).resume();
  let afterReturn = false;
  // Given only whole lines, the splitter never has to search an unfinished one again.
  for await (const block of readLineBlocks(input, place)) {
    const bytes = afterReturn && block[0] === LF ? block.subarray(1) : block;
    afterReturn = block[block.length - 1] === CR;
    await new Promise((done) => splitter.write(bytes, done));
    const batch = { file, firstLine: place.line, lines };
    place.line += lines.length;
    lines = [];
    if (batch.lines.length > 0) yield batch;
  }
}
