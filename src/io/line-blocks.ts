import { type Input, inputName, readText } from "./input.js";
import { lineTooLong, MAX_LINE_LENGTH } from "./lines.js";

const LF = 0x0a;
const CR = 0x0d;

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
