import { limitOptions } from "../options/common.js";
import { OptionTable } from "../options/table.js";
import { count, texts } from "../options/values.js";
import type { ChangeRecord, ExceptionRecord, ShapeRecord } from "../records/structure.js";
import { Budget, type Limits } from "../search/budget.js";
import { pageLabeller } from "../site/sections.js";
import type { Forest } from "../trees/forest.js";
import { type Trees, toForest } from "../trees/to-forest.js";
import { linksOnlyIn, shapesOnlyIn } from "./changes.js";
import { findExceptions } from "./exceptions.js";
import { findShapes } from "./shapes.js";
import { Site } from "./site.js";

/** For `structure` and `structureChanges`. */
export interface StructureOptions extends Pick<Limits, "timeLimit" | "onProgress"> {
  /** Patterns such as `/shop/cameras/*`. The first that fits a page is its type, in place of the one learnt. */
  group?: string[];
  /** The fewest visits behind a shape or a change. By default 5, or one visit in 2,000 if that is more. */
  minVisits?: number;
  onWarning?: (message: string) => void;
}

/** How a site is built, as far as its visits show. */
export interface Structure {
  /** Those that lose the most visits come first. */
  exceptions: ExceptionRecord[];
  /** The busiest first. No two hold much the same clicks. */
  shapes: ShapeRecord[];
  summary: StructureSummary;
}

/** The counts behind a result of `structure`. */
export interface StructureSummary {
  visits: number;
  /** The visits that followed two links or more. Only they can pass through a shape. */
  deepVisits: number;
  pages: number;
  links: number;
  minVisits: number;
  /** So few visits went deep that finding nothing says nothing. */
  tooSmall: boolean;
}

const STRUCTURE_OPTIONS = new OptionTable<StructureOptions>({
  "Structure:": {
    group: { value: texts("pattern"), help: "make these pages one type, as in '/item/*'" },
    minVisits: { value: count, help: "the fewest visits behind a shape or a change" },
    timeLimit: limitOptions().timeLimit,
  },
});

const LEAST_VISITS = 5;
const LEAST_SHARE = 1 / 2000;
const FEW_DEEP_VISITS = 100;

/**
 * Finds the shapes of a site that beat a shuffled site graph, and the pages that break its strong rules.
 *
 * @example
 * const { exceptions, shapes } = await structure(await readForest("sessions.ndjson"));
 * for (const { page, other } of exceptions) console.log(page, "lacks a link with", other);
 */
export async function structure(visits: Trees, given: StructureOptions = {}): Promise<Structure> {
  const options = STRUCTURE_OPTIONS.accept(given);
  const budget = budgetOf(options);
  const [site] = sitesOf([await toForest(visits)], options);
  const { shapes, typed } = findShapes(site, budget);
  const motifs = shapes.filter(({ kind }) => kind === "motif");
  return { exceptions: findExceptions(site, motifs, typed, budget), shapes, summary: summaryOf(site) };
}

/**
 * Finds the links and shapes that came or went between two periods, the busiest first.
 *
 * @example
 * const changes = await structureChanges(await readForest("monday.ndjson"), await readForest("tuesday.ndjson"));
 * console.log(changes.filter(({ change }) => change === "went"));
 */
export async function structureChanges(
  earlier: Trees,
  later: Trees,
  given: StructureOptions = {},
): Promise<ChangeRecord[]> {
  const options = STRUCTURE_OPTIONS.accept(given);
  const budget = budgetOf(options);
  const [before, after] = sitesOf([await toForest(earlier), await toForest(later)], options);
  const onlyIn = (site: Site, other: Site, change: ChangeRecord["change"]): ChangeRecord[] => [
    ...linksOnlyIn(site, other, change),
    ...shapesOnlyIn(site, findShapes(site, budget).shapes, other, change),
  ];
  const visits = (change: ChangeRecord): number => Math.max(change.before, change.after);
  return [...onlyIn(before, after, "went"), ...onlyIn(after, before, "came")].sort(
    (a, b) => visits(b) - visits(a),
  );
}

function budgetOf({ timeLimit, onProgress }: StructureOptions): Budget {
  return new Budget({ timeLimit, onProgress }, "Give fewer visits");
}

/** All periods share one set of page types. */
function sitesOf(forests: Forest[], { group, minVisits }: StructureOptions): Site[] {
  const pages = forests.length === 1 ? forests[0].labels : forests.flatMap(({ labels }) => labels);
  const typeOf = pageLabeller("type", group, pages);
  return forests.map(
    (forest) =>
      new Site(forest, typeOf, minVisits ?? Math.max(LEAST_VISITS, Math.ceil(LEAST_SHARE * forest.size))),
  );
}

function summaryOf({ forest, pageToPage, typeSize, minVisits }: Site): StructureSummary {
  const { treeStart, size } = forest;
  let deepVisits = 0;
  for (let tree = 0; tree < size; tree++) if (treeStart[tree + 1] - treeStart[tree] > 2) deepVisits++;
  const pages = typeSize.reduce((sum, count) => sum + count, 0);
  return {
    visits: size,
    deepVisits,
    pages,
    links: pageToPage.links.size,
    minVisits,
    tooSmall: deepVisits < FEW_DEEP_VISITS,
  };
}
