import { patternFinder } from "../sessions/patterns.js";

export interface LabelOptions {
  /** What labels a vertex. By default its page in a graph of one visit, and its section in the site graph. */
  label?: "section" | "page";
  /** Patterns such as `/shop/cameras/*`. The first that fits a page is its label, and its section. */
  group?: string[];
}

/** The first segment of a page's path, after its host if it has one. The home page's is `/`. */
export function sectionOf(page: string): string {
  const [, host, segment] = /^(?:[a-z]+:\/\/)?([^/]*)\/+([^/?#]*)/i.exec(page) ?? [];
  if (host === undefined) return page;
  return host ? `${host}/${segment}` : segment || "/";
}

export function pageLabeller(label: "section" | "page", group?: string[]): (page: string) => string {
  const groupOf = patternFinder(group);
  return (page) => groupOf(page) ?? (label === "page" ? page : sectionOf(page));
}
