import type { Analysis } from "../../analysis/analysis.js";
import { WILDCARD } from "../../labels/wildcards.js";
import { sectionOf } from "../../site/section-of.js";
import type { ReportData } from "../model/data.js";
import { top } from "../model/top.js";

/** The styles have this many colours, after the grey of all other sections. */
const COLOURS = 8;
/** The page keeps the groups of a label in the bits of one number. */
const [MOST_TYPES, MOST_SECTIONS] = [18, 12];

/** The kinds of page that a reader can open, and the busiest sections, which get a colour each. */
export function sectionsOf({ pages, pageTypes = [] }: Analysis): Pick<ReportData, "groups" | "coloured"> {
  const sections = new Map<string, { visits: number; below: number; folder?: string }>();
  for (const { page, visits } of pages) {
    const name = sectionOf(page);
    const section = sections.get(name) ?? { visits: 0, below: 0 };
    sections.set(name, section);
    section.visits += visits;
    const folder = /^(?:[a-z]+:\/\/)?[^/]*\/[^/?#*]+\//i.exec(page)?.[0];
    section.folder ??= folder;
    if (folder && !page.includes(WILDCARD)) section.below++;
  }
  const busiest = top(sections, 2 * MOST_SECTIONS, ([, { visits }]) => visits);
  const folders = busiest.flatMap(([, { below, folder }]) => (below > 1 ? folder + WILDCARD : []));
  const types = pageTypes.slice(0, MOST_TYPES).sort((a, b) => b.length - a.length);
  return {
    groups: [...new Set([...types, ...folders.slice(0, MOST_SECTIONS)])],
    coloured: busiest.slice(0, COLOURS).map(([name]) => name),
  };
}
