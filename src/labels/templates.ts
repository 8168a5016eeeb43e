// Walks the labels folder by folder, and puts a wildcard where a folder's names are the values of a variable.
// Folders that a wildcard merges are then judged together, so `/user/7/edit` and `/user/9/edit` meet.

import { groupBy, numberedFamilies, prefixFamilies } from "./families.js";
import { isEdition, isId, roleOf, wordsOf } from "./segments.js";
import { WILDCARD } from "./wildcards.js";

const LEAST_IDS = 3;
/** Fewer names than this are a menu or the steps of a process, unless they read like titles. */
const LEAST_NAMES = 8;
const LEAST_TITLES = 4;
const TITLE_WORDS = 3;
/** With this share of pages such as "about" and "contact", a folder holds pages of every kind. */
const SITE_PAGE_SHARE = 0.02;
/** Segments past this depth stay as they are. */
const MOST_PARTS = 24;

/** A label in pieces. Joined, they give the label, and later its template. */
interface Address {
  label: string;
  pieces: string[];
  /** The pieces that may vary, in the order in which they are judged. */
  parts: Part[];
  /** Its last two segments also end another label, as in `/shop/lights/bulb` and `/reviews/lights/bulb`. */
  recurs?: boolean;
}

interface Part {
  piece: number;
  /** Only parts of one place are compared: a host, a path segment, or one parameter of one set of parameters. */
  place: string;
}

const HOST_AND_PATH = /^((?:[a-z]+:\/\/)?[^/?]*)(\/[^?]*)(?:\?(.*))?$/is;

/** The template of each label that has one. */
export function templatesOf(labels: readonly string[]): Map<string, string> {
  const addresses = labels.flatMap((label) => (label.includes(WILDCARD) ? [] : (addressOf(label) ?? [])));
  const tails = new Map<string, number>();
  for (const tail of addresses.map(tailOf)) if (tail) tails.set(tail, (tails.get(tail) ?? 0) + 1);
  for (const address of addresses) address.recurs = (tails.get(tailOf(address) ?? "") ?? 0) > 1;
  for (const site of groupBy(addresses, ({ pieces }) => pieces[0]).values()) generalise(site, 0, false);
  const templates = new Map<string, string>();
  for (const { label, pieces } of addresses) {
    const template = pieces.join("");
    if (template !== label) templates.set(label, template);
  }
  return templates;
}

function addressOf(label: string): Address | undefined {
  const [, host, path, query] = HOST_AND_PATH.exec(label) ?? [];
  if (path === undefined) return undefined;
  const pieces = [host];
  const parts: Part[] = [];
  for (const segment of path.slice(1).split("/")) {
    parts.push({ piece: pieces.push("/", segment) - 1, place: "/" });
  }
  if (query !== undefined) {
    const pairs = query.split("&").map((pair) => /^([^=]*=?)(.*)$/s.exec(pair) as RegExpExecArray);
    const names = pairs.map(([, name]) => name).join("&");
    const values = pairs.map(([, name, value], at) => ({
      piece: pieces.push((at === 0 ? "?" : "&") + name, value) - 1,
      place: `?${names} ${at}`,
    }));
    // `view=article` says what kind of thing `id=3` is, so it is judged first.
    parts.push(...values.sort((a, b) => Number(isId(pieces[a.piece])) - Number(isId(pieces[b.piece]))));
  }
  return { label, pieces, parts: parts.slice(0, MOST_PARTS) };
}

function tailOf({ label, pieces, parts }: Address): string | undefined {
  if (parts.length < 3 || label.includes("?") || isEdition(pieces.at(-5) ?? "")) return undefined;
  return pieces.slice(-3).join("");
}

/** `addresses` agree in their first `depth` parts. They are `merged` if a wildcard made them agree. */
function generalise(addresses: Address[], depth: number, merged: boolean): void {
  if (addresses.length < 2) return;
  const nameOf = ({ pieces, parts }: Address): string => pieces[parts[depth].piece];
  for (const siblings of groupBy(addresses, ({ parts }) => parts[depth]?.place).values()) {
    const byName = groupBy(siblings, nameOf);
    const patterns = variables(byName, depth, merged);
    for (const [name, pattern] of patterns) {
      for (const { pieces, parts } of byName.get(name) ?? []) pieces[parts[depth].piece] = pattern;
    }
    for (const [name, group] of patterns.size > 0 ? groupBy(siblings, nameOf) : byName) {
      generalise(group, depth + 1, merged || name.includes(WILDCARD));
    }
  }
}

/** The pattern for each name of a folder that is the value of a variable. */
function variables(byName: Map<string, Address[]>, depth: number, merged: boolean): Map<string, string> {
  const patterns = new Map<string, string>();
  const all = [...byName.keys()].filter((name) => name !== "");
  const ids = all.filter(isId);
  const roles = all.map(roleOf);
  // Below a wildcard, a name that comes with many of its values is a fixed part, as `edit` is.
  const isFixed = (name: string): boolean => merged && isCommonTail(byName.get(name) ?? [], depth);
  const names = all.filter((name, at) => !roles[at] && !isId(name) && !isFixed(name));
  const sitePages = roles.filter((role) => role === "site page").length;
  const [[{ pieces, parts }]] = byName.values();
  const isTop = parts.slice(0, depth).every(({ piece }) => isEdition(pieces[piece]));
  const mixed = isTop || (sitePages >= 2 && sitePages >= SITE_PAGE_SHARE * all.length);

  // Folders whose pages are also found under another section are the categories of one catalogue.
  const isShared = ({ recurs, parts }: Address): boolean => recurs === true && parts.length === depth + 2;
  const categories = names.filter((name) => (byName.get(name) ?? []).filter(isShared).length > 1);
  if (!mixed && categories.length >= LEAST_IDS && names.length - categories.length < LEAST_NAMES) {
    return new Map([...categories, ...ids].map((name) => [name, WILDCARD]));
  }

  const numbered = numberedFamilies(names);
  const others = names.filter((name) => !numbered.has(name));
  const titles = others.filter((name) => wordsOf(name).length >= TITLE_WORDS).length;
  const many = others.length >= LEAST_NAMES || (titles >= LEAST_TITLES && 2 * titles > others.length);
  if (!mixed && many && others.length > roles.filter(Boolean).length) {
    for (const name of [...names, ...ids]) patterns.set(name, WILDCARD);
    return patterns;
  }

  for (const family of [numbered, prefixFamilies(others)]) {
    for (const [name, pattern] of family) patterns.set(name, pattern);
  }
  const years = ids.filter((id) => /^20\d\d$/.test(id));
  if (isTop) {
    // A bare wildcard here would fit the whole site.
    if (years.length > 1) for (const year of years) patterns.set(year, `20${WILDCARD}`);
    if (years.length === ids.length) return patterns;
  }
  if (ids.length >= LEAST_IDS || (merged && ids.length > 0)) {
    for (const id of ids) if (!patterns.has(id)) patterns.set(id, WILDCARD);
  }
  return patterns;
}

/** Whether a name comes after several different values of the wildcards before it. */
function isCommonTail(addresses: Address[], depth: number): boolean {
  if (addresses.length < LEAST_IDS) return false;
  const folderOf = ({ label }: Address): string => label.split(/[/?&]/, depth + 1).join("/");
  return new Set(addresses.map(folderOf)).size >= LEAST_IDS;
}
