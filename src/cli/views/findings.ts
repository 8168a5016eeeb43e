import type { Description, Phrase } from "../../io/phrase.js";
import { printable } from "../../io/printable.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";

const INDENT = "  ";

/** A finding as its title, its claim, any drawing, and its evidence. */
export function drawFinding(
  { title, claim, evidence }: Description,
  style: Style,
  drawing: string[] = [],
): string {
  const plain = (text: string): string => text;
  const lines = [
    ...wrapPhrase(claim, style.columns - INDENT.length, plain, style.accent),
    ...drawing.map((line) => INDENT + line),
    ...wrapPhrase(evidence, style.columns - INDENT.length, style.dim, style.dim),
  ];
  return `${style.bold(printable(title))}\n${lines.map((line) => `${INDENT}${line}\n`).join("")}\n`;
}

/** Breaks words into lines. A page is never broken, and keeps the punctuation that follows it. */
export function wrapPhrase(
  words: Phrase,
  width: number,
  paintText: Style["dim"],
  paintPage: Style["dim"],
): string[] {
  const chunks = [{ painted: "", length: 0 }];
  function append(text: string, paint: Style["dim"]): void {
    const chunk = chunks[chunks.length - 1];
    chunk.painted += paint(text);
    chunk.length += text.length;
  }
  for (const part of words) {
    if (typeof part !== "string") append(fit(part.page, width - 2), paintPage);
    else
      for (const [at, word] of printable(part).split(" ").entries()) {
        if (at > 0) chunks.push({ painted: "", length: 0 });
        append(word, paintText);
      }
  }
  const lines: string[] = [];
  let used = width;
  for (const { painted, length } of chunks.filter(({ length }) => length > 0)) {
    const fits = used + 1 + length <= width;
    if (fits) lines[lines.length - 1] += ` ${painted}`;
    else lines.push(painted);
    used = fits ? used + 1 + length : length;
  }
  return lines;
}
