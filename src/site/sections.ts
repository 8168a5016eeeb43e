import { learnPageTypes } from "../labels/page-types.js";
import { patternFinder } from "../sessions/patterns.js";

export interface LabelOptions {
  /** What labels a vertex. By default its page in a graph of one visit, its section in the site graph, and its type for journeys. */
  label?: "section" | "page" | "type";
  /** Patterns such as `/shop/cameras/*`. The first that fits a page is its label, and its section. */
  group?: string[];
}

/** The first segment of a page's path, after its host if it has one. The home page's is `/`. */
export function sectionOf(page: string): string {
  const [, host, segment] = /^(?:[a-z]+:\/\/)?([^/]*)\/+([^/?#]*)/i.exec(page) ?? [];
  if (host === undefined) return page;
  return host ? `${host}/${segment}` : segment || "/";
}

/** Gives each page its group, or else the label asked for. Types are learnt from `pages`. */
export function pageLabeller(
  label: NonNullable<LabelOptions["label"]>,
  group?: string[],
  pages: string[] = [],
): (page: string) => string {
  const groupOf = patternFinder(group);
  if (label !== "type") return (page) => groupOf(page) ?? (label === "page" ? page : sectionOf(page));
  const types = learnPageTypes(pages);
  return (page) => groupOf(page) ?? types.typeOf(page);
}
