import { formatShare } from "./numbers.js";

/** Words with the names of pages kept apart, so that the terminal and the report can each set those their own way. */
export type Phrase = (string | { page: string })[];

/** A finding in plain words. */
export interface Description {
  /** What kind of finding it is, in a few words. */
  title: string;
  claim: Phrase;
  /** The figures behind the claim. */
  evidence: Phrase;
}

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

/** A share for a sentence: whole percents, unless that would hide a small share or round up to all. */
export function roughShare(share: number): string {
  return share >= 0.0995 && share < 0.995 ? `${Math.round(share * 100)}%` : formatShare(share);
}
