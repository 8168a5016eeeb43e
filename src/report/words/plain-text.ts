import type { Phrase } from "../../io/phrase.js";
import { printable } from "../../io/printable.js";

export function plainText(words: Phrase): string {
  return printable(words.map((part) => (typeof part === "string" ? part : part.page)).join(""));
}
