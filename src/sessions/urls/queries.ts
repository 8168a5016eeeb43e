// Of a query, events keep an outline: the names of its parameters, and those values that could name a page.

import { wildcardTest } from "../../labels/wildcards.js";
import { isTracking } from "./campaigns.js";
import { spell, spellText } from "./pages.js";
import type { Parameter } from "./parameter.js";
import { looksRandom } from "./secrets.js";

/** In an outline, it stands for a value of several words. */
export const PHRASE = "+";
const MOST_PARAMETERS = 24;
const LONGEST_VALUE = 120;
const NAME = /^[a-zA-Z_](?:[\w.-]|%5[BD]|[[\]]){0,39}$/;

/** A word for searching, in a path, a name or a value. */
export const SEARCH =
  /(?<!re)search|(?<![a-z])(such(e|wort|begriff|text)|recherch|busca|busqueda|cerca\b|ricerca|zoek|szukaj|hledat|poisk|tim-?kiem|sok\b|find\b|results?\b)/i;

/** Parameters that by convention name no page. Others like them are known by their values and their behaviour. */
const NAMES_NO_PAGE = new RegExp(
  [
    "sess|token|nonce|csrf|passw|mail|secret|^(s?sid|uid|u|user(_?(id|name))?|login|key|code|state|hash|sig|auth)$",
    "^(ref|referr?er|source|src|from|via|origin|aff\\w*|partner|camp\\w*|cmp|ad(_?id)?|trk|track\\w*|promo|coupon|share)$",
    "sort|order|^(dir|direction|limit|limitstart|start|offset|page_?(size|num|no)|per_?page|paged|pg|lang|language|locale|hl)$",
    "query|keyword|filter|highlight|hilit|^(k|kw|terms?|text|find)$",
    "redirect|return|^(destination|next|continue|back|goto|ur[il]|replytocom|ver|version|rand|cb|ts|preview)$|add.?to.?cart",
  ].join("|"),
  "i",
);

export function parametersOf(query: string): Parameter[] {
  // A link that was copied from HTML may have kept its `&amp;`.
  return query.split(/&(?:amp;)?/).map((pair) => {
    const text = spell(pair.replaceAll("+", " "));
    const sign = text.indexOf("=");
    return sign < 0
      ? { name: text, value: undefined }
      : { name: text.slice(0, sign), value: text.slice(sign + 1) };
  });
}

/** As in `id=7&sid&view=article`, by name. Tracking parameters are left out. */
export function outlineOf(parameters: Parameter[]): string {
  const entries = new Map<string, string>();
  // As in `do=search&id=boots`, where `id` names a page at other times.
  const isSearch = ({ value = "" }: Parameter): boolean =>
    value.length < 24 && /^(\w+[_:/]|\w+%3A)?search$/i.test(value);
  const search = parameters.find(isSearch);
  for (const { name, value } of parameters) {
    if (name === "" || isTracking(name)) continue;
    if (entries.size === MOST_PARAMETERS) break;
    if (value === undefined || !NAME.test(name) || looksRandom(name)) entries.set("*", "*");
    else {
      const kept = search && name !== search.name ? "" : pageValue(value);
      entries.set(name, kept ? `${name}=${kept}` : name);
    }
  }
  return [...entries.keys()]
    .sort()
    .map((name) => entries.get(name))
    .join("&");
}

/** A value as it would stand in a label, or "" if it names no page. */
function pageValue(value: string): string {
  // Joomla writes an id with or without its title.
  const plain = value
    .replace(/%(2F|3A|2C|28|29)/g, (_escape, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/^(\d+):[\p{L}\d-]+$/u, "$1");
  if (plain.includes("%20")) return PHRASE;
  const isUnfit = plain.length > LONGEST_VALUE || /[%@=<>"]|\d{9}|\/\/|\.\.|^(asc|desc)$/i.test(plain);
  return isUnfit || looksRandom(plain) ? "" : plain;
}

export function withoutValues(outline: string): string {
  return outline.replace(/=[^&]*/g, "");
}

/** The parameters of an outline that have a value. */
export function valuesOf(outline: string): [name: string, value: string][] {
  return outline
    .split("&")
    .flatMap((pair) => (pair.includes("=") ? [pair.split("=") as [string, string]] : []));
}

export function mayNamePage(name: string): boolean {
  return !NAMES_NO_PAGE.test(name) && !SEARCH.test(name);
}

/** Applies `--keep-query`. A bare `NAME` keeps any value on any page; `PATH?NAME` keeps those that could name a page. */
export class QueryRules {
  private readonly everywhere: string[];
  private readonly byPath: { fits: (page: string) => boolean; name: string }[];

  constructor(rules: readonly string[] = []) {
    const distinct = [...new Set(rules)].sort();
    this.everywhere = distinct.filter((rule) => !rule.includes("?")).map(spellText);
    this.byPath = distinct
      .filter((rule) => rule.includes("?"))
      .map((rule) => rule.split("?"))
      .map(([path, name]) => ({ fits: wildcardTest(path), name }));
  }

  /** The page with the parameters that are part of it. */
  pageWith(page: string, outline: string, parameters: Parameter[] = []): string {
    const kept = this.everywhere.flatMap((wanted) =>
      parameters
        .filter(({ name }) => name.replace("%5B", "[").replace("%5D", "]") === wanted)
        .map(({ name, value }) => (value === undefined ? name : `${name}=${value}`)),
    );
    for (const [name, value] of this.byPath.length > 0 ? valuesOf(outline) : []) {
      const isKept = this.byPath.some((rule) => rule.name === name && rule.fits(page));
      if (isKept && value !== PHRASE && !this.everywhere.includes(name)) kept.push(`${name}=${value}`);
    }
    return kept.length > 0 ? `${page}?${kept.join("&")}` : page;
  }
}
