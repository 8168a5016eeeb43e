import { groupBy } from "./families.js";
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
  const known = new Set(labels);
  const sorted = [...known].sort();
  const templates = templatesOf(sorted);
  const proposed = [...groupBy(templates.values(), (template) => template)]
    .filter(([pattern, pages]) => pages.length >= LEAST_PAGES && !known.has(pattern) && hasName(pattern))
    .map(([pattern]) => pattern)
    .sort((a, b) => fixedLength(b) - fixedLength(a) || (a < b ? -1 : 1));

  const types: PageType[] = [];
  const assigned = new Map<string, string>();
  for (const pattern of proposed) {
    const fitting = pagesFitting(pattern, sorted)
      .map((at) => sorted[at])
      .filter((page) => !assigned.has(page));
    // A rare page below a member, such as `/item/7/print`, goes with it.
    const isMember = (page: string): boolean => templates.get(page)?.startsWith(pattern) === true;
    const members = fitting.filter(isMember);
    const except = fitting.filter((page) => !isMember(page));
    if (members.length < LEAST_PAGES || except.length > Math.min(members.length, MOST_EXCEPTIONS)) continue;
    for (const page of members) assigned.set(page, pattern);
    for (const page of except) assigned.set(page, page);
    types.push({ pattern, pages: members.length, examples: members.slice(0, EXAMPLES), except });
  }

  const tests = types.map(({ pattern }) => wildcardTest(pattern));
  function typeOf(page: string): string {
    if (known.has(page) || page.includes(WILDCARD)) return assigned.get(page) ?? page;
    return types[tests.findIndex((fits) => fits(page))]?.pattern ?? page;
  }
  const groups = [...types.flatMap(({ except }) => except), ...types.map(({ pattern }) => pattern)];
  return { types, groups, typeOf };
}

const learnt = new WeakMap<readonly string[], PageTypes>();

/** The types of a forest's labels, which never change, so that the stages of an analysis learn them once. */
export function pageTypesOf(labels: readonly string[]): PageTypes {
  if (!learnt.has(labels)) learnt.set(labels, learnPageTypes(labels));
  return learnt.get(labels) as PageTypes;
}

function fixedLength(pattern: string): number {
  return pattern.replaceAll(WILDCARD, "").length;
}

/** A pattern of nothing but wildcards and slashes tells nobody what its pages are. */
function hasName(pattern: string): boolean {
  return /[^*/]/.test(pattern.replace(/^(?:[a-z]+:\/\/)?[^/]*/i, ""));
}
