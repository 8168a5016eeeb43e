import type { Phrase } from "../../io/phrase.js";

/** Control and direction characters are spelled out, so that text from a log cannot reorder what is around it. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, encodeURIComponent);
}

export function plainText(words: Phrase): string {
  return printable(words.map((part) => (typeof part === "string" ? part : part.page)).join(""));
}
