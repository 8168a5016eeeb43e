import { formatShare } from "../../io/numbers.js";
import { shorten } from "../draw/page.js";
import { printable } from "../html.js";

/** Words with the names of pages kept apart, so that each format can set those its own way. */
export type Phrase = (string | { page: string })[];

export function phrase(words: TemplateStringsArray, ...values: (string | Phrase)[]): Phrase {
  return words.flatMap((text, at) => [text, ...[values[at] ?? []].flat()]).filter((part) => part !== "");
}

export function page(name: string): Phrase {
  return [{ page: name }];
}

/** `a`, `a and b`, or `a, b and c`. */
export function listed(items: Phrase[], lastJoint = " and "): Phrase {
  return items.flatMap((item, at) =>
    at === 0 ? item : [at === items.length - 1 ? lastJoint : ", ", ...item],
  );
}

export function capitalised(words: Phrase): Phrase {
  const [first, ...rest] = words;
  return [typeof first === "string" ? first[0].toUpperCase() + first.slice(1) : first, ...rest];
}

export function plainText(words: Phrase): string {
  return words.map((part) => (typeof part === "string" ? printable(part) : shorten(part.page))).join("");
}

/** A share for a headline: whole percents, unless that would hide a small share or round up to all. */
export function roughShare(share: number): string {
  return share >= 0.0995 && share < 0.995 ? `${Math.round(share * 100)}%` : formatShare(share);
}
