import { firstFrom } from "../search/sort.js";

/** In a group or a page type, it stands for any characters, slashes included. */
export const WILDCARD = "*";

/** Makes the test of whether a text fits a pattern such as `/users/*`. */
export function wildcardTest(pattern: string): (text: string) => boolean {
  const [first, ...middle] = pattern.split(WILDCARD);
  const last = middle.pop();
  if (last === undefined) return (text) => text === first;
  return (text) => {
    if (!text.startsWith(first)) return false;
    let at = first.length;
    for (const part of middle) {
      const found = text.indexOf(part, at);
      if (found < 0) return false;
      at = found + part.length;
    }
    return text.length - last.length >= at && text.endsWith(last);
  };
}

const fitting = new WeakMap<readonly string[], Map<string, number[]>>();

/**
 * The places in a sorted list of the pages that fit a pattern. A label that is itself a pattern is no page.
 * The answer is remembered, so the list must never change.
 */
export function pagesFitting(pattern: string, sortedLabels: readonly string[]): readonly number[] {
  const known = fitting.get(sortedLabels) ?? new Map<string, number[]>();
  fitting.set(sortedLabels, known);
  let places = known.get(pattern);
  if (places) return places;
  const prefix = pattern.split(WILDCARD, 1)[0];
  const fits = wildcardTest(pattern);
  places = [];
  for (let at = firstFrom(prefix, sortedLabels); sortedLabels[at]?.startsWith(prefix); at++) {
    if (fits(sortedLabels[at]) && !sortedLabels[at].includes(WILDCARD)) places.push(at);
  }
  known.set(pattern, places);
  return places;
}
