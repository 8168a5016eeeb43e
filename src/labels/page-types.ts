import { firstFrom } from "../search/sort.js";
import { groupBy } from "./families.js";
import { sampleOfLabels } from "./sample.js";
import { templatesOf } from "./templates.js";
import { pagesFitting, WILDCARD, wildcardTest } from "./wildcards.js";

/** Pages that one template made. */
export interface PageType {
  /** Such as `/users/*`, where `*` stands for any characters. `--group` and `match` take it. */
  pattern: string;
  /** How many of the labels are of this type. */
  pages: number;
  /** Up to three of them. */
  examples: string[];
  /** Pages that fit the pattern but have a role of their own, such as `/users/login`. */
  except: string[];
}

/** The page types of a site. */
export interface PageTypes {
  /** The narrower of two overlapping types comes first. */
  types: PageType[];
  /** Patterns for `--group` that give the same labels: the exceptions, then the types. */
  groups: string[];
  /** The type of a page, or the page itself if it has none. It also takes pages that were not learnt from. */
  typeOf(page: string): string;
}

const LEAST_PAGES = 3;
const EXAMPLES = 3;
const MOST_EXCEPTIONS = 30;

/**
 * Learns which pages are of one kind from their labels alone: numbers and ids, names and slugs, in paths and in
 * queries. The order of the labels does not matter. Those that are no URLs, or already hold a `*`, stay as they are.
 *
 * @example
 * const { typeOf } = learnPageTypes(["/item/1", "/item/2", "/item/3", "/item/new"]);
 * typeOf("/item/2"); // "/item/*"
 * typeOf("/item/new"); // "/item/new"
 */
export function learnPageTypes(labels: Iterable<string>): PageTypes {
  const { types, groups, typeOf } = learn(sortedSet([...labels]));
  return { types, groups, typeOf };
}

interface Learnt extends PageTypes {
  /** The type of each label, in sorted order. */
  typed: readonly string[];
}

const learnt = new WeakMap<readonly string[], Learnt>();

/** The types of a forest's labels, which never change, so that the stages of an analysis learn them once. */
export function pageTypesOf(labels: readonly string[]): Learnt {
  if (!learnt.has(labels)) learnt.set(labels, learn(sortedSet(labels)));
  return learnt.get(labels) as Learnt;
}

function learn(sorted: readonly string[]): Learnt {
  const sample = sampleOfLabels(sorted);
  const templates = templatesOf(sample.map((at) => sorted[at]));
  const proposed = [...groupBy(templates.values(), (template) => template)]
    .filter(([pattern, pages]) => pages.length >= LEAST_PAGES && hasName(pattern))
    .map(([pattern]) => pattern)
    .filter((pattern) => sorted[firstFrom(pattern, sorted)] !== pattern)
    .sort((a, b) => fixedLength(b) - fixedLength(a) || (a < b ? -1 : 1));

  const types: PageType[] = [];
  const typed = [...sorted];
  const [sampled, settled] = [new Uint8Array(sorted.length), new Uint8Array(sorted.length)];
  for (const at of sample) sampled[at] = 1;
  for (const pattern of proposed) {
    const fitting = pagesFitting(pattern, sorted).filter((at) => !settled[at]);
    // A rare page below a member, such as `/item/7/print`, goes with it.
    const isMember = (at: number): boolean =>
      !sampled[at] || templates.get(sorted[at])?.startsWith(pattern) === true;
    const members = fitting.filter(isMember);
    const except = fitting.filter((at) => !isMember(at)).map((at) => sorted[at]);
    if (members.length < LEAST_PAGES || except.length > Math.min(members.length, MOST_EXCEPTIONS)) continue;
    for (const at of fitting) settled[at] = 1;
    for (const at of members) typed[at] = pattern;
    const examples = members.slice(0, EXAMPLES).map((at) => sorted[at]);
    types.push({ pattern, pages: members.length, examples, except });
  }

  const tests = types.map(({ pattern }) => wildcardTest(pattern));
  let at = -1;
  function typeOf(page: string): string {
    // Most callers go through the labels in order.
    at = at + 1 < sorted.length && sorted[at + 1] === page ? at + 1 : firstFrom(page, sorted);
    if (sorted[at] === page) return typed[at];
    if (page.includes(WILDCARD)) return page;
    return types[tests.findIndex((fits) => fits(page))]?.pattern ?? page;
  }
  const groups = [...types.flatMap(({ except }) => except), ...types.map(({ pattern }) => pattern)];
  return { types, groups, typeOf, typed };
}

function sortedSet(labels: readonly string[]): readonly string[] {
  return labels.every((label, at) => at === 0 || labels[at - 1] < label)
    ? labels
    : [...new Set(labels)].sort();
}

function fixedLength(pattern: string): number {
  return pattern.replaceAll(WILDCARD, "").length;
}

/** A pattern of nothing but wildcards and slashes tells nobody what its pages are. */
function hasName(pattern: string): boolean {
  return /[^*/]/.test(pattern.replace(/^(?:[a-z]+:\/\/)?[^/]*/i, ""));
}
