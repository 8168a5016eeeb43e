// Text as a terminal lays it out: a Japanese or Chinese character takes two columns, and a combining mark none.

import { eastAsianWidth } from "get-east-asian-width";
import { printable } from "../io/printable.js";

function columnsOf(character: string): number {
  if (character < "\u0300") return 1;
  return /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0) as number);
}

export function widthOf(text: string): number {
  let width = 0;
  for (const character of text) width += columnsOf(character);
  return width;
}

export function padEnd(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - widthOf(text)));
}

/** Makes a label printable and cuts its middle to fit, since both ends of a URL tell the most. */
export function fit(label: string, width: number): string {
  const text = printable(label);
  const room = Math.max(width, 12);
  if (widthOf(text) <= room) return text;
  const characters = [...text];
  const tail = firstThatFit(characters.toReversed(), (room - 1) / 2)
    .reverse()
    .join("");
  return `${firstThatFit(characters, room - 1 - widthOf(tail)).join("")}…${tail}`;
}

function firstThatFit(characters: string[], room: number): string[] {
  let count = 0;
  for (let used = 0; count < characters.length; count++) {
    used += columnsOf(characters[count]);
    if (used > room) break;
  }
  return characters.slice(0, count);
}
