// How the values of a pipeline file are spelled. Each reader takes the text as it stands in the file.

import { parseDuration } from "../../io/options.js";
import { nearest } from "./nearest.js";

export interface ValueKind {
  shape: "one" | "list" | "map";
  /** Undefined for a text that is no such value. */
  read(text: string): unknown;
  fix(text: string): string;
}

function kind(read: ValueKind["read"], fix: string): ValueKind {
  return { shape: "one", read, fix: () => fix };
}

export const text = kind((value) => value || undefined, "Give it a value.");

export const flag = kind(
  (value) => (/^(true|yes|on)$/i.test(value) ? true : /^(false|no|off)$/i.test(value) ? false : undefined),
  "Give true or false.",
);

export function whole(least = 1): ValueKind {
  const read = (value: string): number | undefined =>
    /^\d{1,15}$/.test(value) && Number(value) >= least ? Number(value) : undefined;
  return kind(read, `Give a whole number of at least ${least}.`);
}

export const amount = kind(
  (value) => (/^\d*\.?\d+$/.test(value) ? Number(value) : undefined),
  "Give a number that is not negative.",
);

/** In seconds. A bare number is in `unit`. */
export function duration(unit: "s" | "m"): ValueKind {
  return kind((value) => parseDuration(value, unit), "Give a length of time, such as 90s, 30m or 2h.");
}

const DAYS_IN: Record<string, number> = { d: 1, w: 7, y: 366 };

export function days(least: number): ValueKind {
  function read(value: string): number | undefined {
    const [, count, unit = "d"] = /^(\d{1,5}) ?(d|days?|w|weeks?|y|years?)?$/.exec(value) ?? [];
    const total = Number(count) * DAYS_IN[unit[0]];
    return total >= least && total <= 100 * DAYS_IN.y ? total : undefined;
  }
  return kind(read, `Give a number of days from ${least} up to 100 years, such as 90, 12w or 2y.`);
}

export function choice(choices: readonly string[]): ValueKind {
  return {
    shape: "one",
    read: (value) => choices.find((each) => each === value.toLowerCase()),
    fix: (value) => `${didYouMean(value, choices)}Give one of ${choices.join(", ")}.`,
  };
}

/** One value alone also counts as a list. */
export function listOf(item: ValueKind): ValueKind {
  return { ...item, shape: "list" };
}

export const names: ValueKind = { ...text, shape: "map" };

export function didYouMean(word: string, words: readonly string[]): string {
  const near = nearest(word, words);
  return near === undefined ? "" : `Did you mean ${near}? `;
}
