import { exactTest, type Table } from "../compare/exact-test.js";
import type { Visits } from "../compare/visit-facts.js";
import { groupBy } from "../labels/families.js";
import type { Dimension, Rate, Segment } from "../records/outcome.js";
import { LOG_ALPHA } from "../search/chance.js";

/** A smaller odds ratio than this is under ten points at any rate. */
const LOG_SLIGHT = Math.log(1.5);

/** The visits that agree in every dimension, and in how many of them something happens. */
export interface Cell {
  segment: Segment;
  visits: number;
  count: number;
}

/** With `byLanding`, cells also differ in their first page. */
export function cellsOf(
  { forest, facts }: Visits,
  happens: (visit: number) => boolean,
  byLanding = false,
): Cell[] {
  const cells = new Map<number, Cell>();
  for (let visit = 0; visit < forest.size; visit++) {
    const landing = byLanding ? forest.label[forest.treeStart[visit]] : 0;
    const key = landing * facts.segments.length + facts.segmentNumber(visit);
    let cell = cells.get(key);
    if (!cell) {
      const segment = { ...facts.segment(visit), ...(byLanding && { landing: forest.labels[landing] }) };
      cell = { segment, visits: 0, count: 0 };
      cells.set(key, cell);
    }
    cell.visits++;
    if (happens(visit)) cell.count++;
  }
  return [...cells.values()];
}

export function isIn(whole: Segment, part: Segment): boolean {
  for (const dimension in whole)
    if (part[dimension as Dimension] !== whole[dimension as Dimension]) return false;
  return true;
}

export function sumOf(cells: readonly Cell[]): { visits: number; count: number } {
  const sum = { visits: 0, count: 0 };
  for (const { visits, count } of cells) {
    sum.visits += visits;
    sum.count += count;
  }
  return sum;
}

/**
 * Tests each value that has `leastVisits` against all other visits. The rates come by dimension, the largest first.
 * Values are picked by their size alone, which keeps Bonferroni's correction valid.
 */
export function ratesBy(
  cells: readonly Cell[],
  dimensions: readonly Dimension[],
  leastVisits: number,
  mostValues: number,
): Rate[] {
  const all = sumOf(cells);
  const parts = dimensions.flatMap((dimension) =>
    [...groupBy(cells, ({ segment }) => segment[dimension])]
      .map(([value, own]) => ({ value, ...sumOf(own) }))
      .filter(({ visits }) => visits >= leastVisits && visits < all.visits)
      .sort((a, b) => b.visits - a.visits || (a.value < b.value ? -1 : 1))
      .slice(0, mostValues)
      .map(({ value, visits, count }) => ({ segment: { [dimension]: value }, visits, count })),
  );
  return parts.map((part) => {
    const [otherVisits, otherCount] = [all.visits - part.visits, all.count - part.count];
    const { logP } = exactTest([
      { sizeA: otherVisits, sizeB: part.visits, holdA: otherCount, holdB: part.count },
    ]);
    const logAdjusted = Math.min(0, logP + Math.log(parts.length));
    const adjustedP = Number(Math.exp(logAdjusted).toPrecision(4));
    return { ...part, otherVisits, otherCount, adjustedP, significant: logAdjusted <= LOG_ALPHA };
  });
}

/** The segment's rate less that of the others. */
export function gapOf({ count, visits, otherCount, otherVisits }: Rate): number {
  return count / visits - otherCount / otherVisits;
}

/**
 * Whether a segment differs through the kinds of visit that it has, as phones do where the ads are shown on them.
 * With each visit set beside its own kind, under half of its excess is left, and that is slight or may be chance.
 */
export function isExplained(
  cells: readonly Cell[],
  segment: Segment,
  kindOf: (segment: Segment) => string,
): boolean {
  function tableOf(kind: readonly Cell[]): Table {
    const [all, own] = [sumOf(kind), sumOf(kind.filter((cell) => isIn(segment, cell.segment)))];
    return {
      sizeA: all.visits - own.visits,
      sizeB: own.visits,
      holdA: all.count - own.count,
      holdB: own.count,
    };
  }
  const excessIn = ({ sizeA, sizeB, holdA, holdB }: Table): number =>
    holdB - (sizeB * (holdA + holdB)) / (sizeA + sizeB);
  const tables = [...groupBy(cells, (cell) => kindOf(cell.segment)).values()].map(tableOf);
  const whole = excessIn(tableOf(cells));
  if (tables.reduce((left, table) => left + excessIn(table), 0) / whole >= 0.5) return false;
  const { logP, logOddsRatio } = exactTest(tables);
  return logP > LOG_ALPHA || Math.sign(whole) * logOddsRatio < LOG_SLIGHT;
}
