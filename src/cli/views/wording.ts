import { widthOf } from "../width.js";

/** A share as a whole percentage that never rounds some to none, or most to all. */
export function wholeShare(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return `${share < 1 ? Math.min(99, Math.round(share * 100)) : Math.round(share * 100)}%`;
}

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
