import { widthOf } from "../width.js";

/** Breaks a text at spaces, or between the words given, into lines of at most `width`. A longer word has a line to itself. */
export function wrapped(text: string | string[], width: number): string[] {
  const lines: string[] = [];
  for (const word of typeof text === "string" ? text.split(" ") : text) {
    const last = lines.length - 1;
    if (last >= 0 && widthOf(lines[last]) + 1 + widthOf(word) <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
