import { pageTypesOf } from "../labels/page-types.js";
import { patternFinder } from "../sessions/patterns.js";
import { sectionOf } from "./section-of.js";

export interface LabelOptions {
  /** What labels a vertex. By default its page in a graph of one visit, its section in the site graph, and its type for journeys. */
  label?: "section" | "page" | "type";
  /** Patterns such as `/shop/cameras/*`. The first that fits a page is its label, and its section. */
  group?: string[];
}

/** Gives each page its group, or else the label asked for. Types are learnt from `pages`. */
export function pageLabeller(
  label: NonNullable<LabelOptions["label"]>,
  group?: string[],
  pages: string[] = [],
): (page: string) => string {
  const groupOf = patternFinder(group);
  if (label !== "type") return (page) => groupOf(page) ?? (label === "page" ? page : sectionOf(page));
  const types = pageTypesOf(pages);
  return (page) => groupOf(page) ?? types.typeOf(page);
}
