// Finds the names in a folder that one template made, such as `lesson-12` or `course-page-java`.

import { WILDCARD } from "./wildcards.js";

const LEAST_MEMBERS = 5;
const MOST_PREFIX_WORDS = 3;
/** Words that also turn up within other names this often, for each time that they lead, are a topic. */
const TOPIC_SHARE = 0.2;

/** A name with a serial number: what stands before the number, and a file ending. */
const NUMBERED = /^(\D+?)\d+(\.[a-z]{2,5})?$/i;

/** The pattern of each name that differs from several others only in a number. */
export function numberedFamilies(names: readonly string[]): Map<string, string> {
  return largeFamilies(names, (name) => {
    const [, stem, ending = ""] = NUMBERED.exec(name) ?? [];
    return stem && stem + WILDCARD + ending;
  });
}

/** The pattern of each name that starts with the same words as several others, where those words only ever lead. */
export function prefixFamilies(names: readonly string[]): Map<string, string> {
  const within = new Map<string, number>();
  for (const name of names) {
    const words = name.split(/[-_]/);
    for (let at = 1; at < words.length; at++) {
      for (let end = at + 1; end <= Math.min(words.length, at + MOST_PREFIX_WORDS); end++) {
        const phrase = words.slice(at, end).join("-");
        within.set(phrase, (within.get(phrase) ?? 0) + 1);
      }
    }
  }
  const patterns = new Map<string, string>();
  for (let length = 1; length <= MOST_PREFIX_WORDS; length++) {
    const leading = new RegExp(`^(?:[^-_]+[-_]){${length}}(?=.)`);
    const free = names.filter((name) => !patterns.has(name));
    for (const [prefix, members] of groupBy(free, (name) => leading.exec(name)?.[0])) {
      // One shared word is often chance, as in titles that start with "how".
      const least = length === 1 ? Math.max(LEAST_MEMBERS, names.length / 4) : LEAST_MEMBERS;
      const elsewhere = within.get(prefix.slice(0, -1).replaceAll("_", "-")) ?? 0;
      if (members.length < least || elsewhere > TOPIC_SHARE * members.length) continue;
      if (SENTENCE_START.test(prefix)) continue;
      const pattern = sharedWords(members) + WILDCARD;
      for (const name of members) patterns.set(name, pattern);
    }
  }
  return patterns;
}

/** Titles start alike without being of a kind. */
const SENTENCE_START = /^(?:how|what|why|when|the|a|an)[-_]/i;

function sharedWords(names: string[]): string {
  let shared = names[0].slice(0, -1);
  for (const name of names) while (!name.slice(0, -1).startsWith(shared)) shared = shared.slice(0, -1);
  return shared.replace(/[^-_]*$/, "");
}

function largeFamilies(
  names: readonly string[],
  patternOf: (name: string) => string | undefined,
): Map<string, string> {
  const patterns = new Map<string, string>();
  for (const [pattern, members] of groupBy(names, patternOf)) {
    if (members.length >= LEAST_MEMBERS) for (const name of members) patterns.set(name, pattern);
  }
  return patterns;
}

/** Items with no key are left out. */
export function groupBy<Item>(
  items: Iterable<Item>,
  keyOf: (item: Item) => string | undefined,
): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
