import { Tally } from "../compare/tally.js";
import type { BounceRecord, Dimension, Rate, Segment } from "../records/outcome.js";
import { sourceKind } from "../sessions/urls/sources.js";
import { type Cell, cellsOf, gapOf, isExplained, isIn, ratesBy } from "./rates.js";
import type { Site } from "./site.js";

/** Causes before their effects: an advertisement chooses the device that it is shown on, and the page that it opens. */
const DIMENSIONS: Dimension[] = ["source", "campaign", "referrer", "device", "landing"];
const LEAST_VISITS = 20;
const MOST_VALUES = 50;
/** A smaller difference in the share that leaves is not worth acting on, however sure it is. */
const LEAST_GAP = 0.1;
/** A segment with more of the visits than this is the site's audience, and no part of it. */
const MOST_SHARE = 0.7;
/** With less of a segment than this outside the earlier ones, its own figures mostly repeat theirs. */
const MOSTLY_APART = 0.75;
/** These say only that a visit's origin is unknown, so there is nothing to act on. */
const NO_ORIGIN = new Set<string | undefined>(["direct", "internal"]);
const MOST_FINDINGS = 6;
const MOST_PARTS = 2;

/** The segments whose visits leave from their first page more often than others. `converts` are the visits that reach a goal. */
export function findBounces(site: Site, converts: number[] | undefined): BounceRecord[] {
  const { forest, facts } = site;
  const bounces = (visit: number): boolean =>
    forest.treeStart[visit + 1] - forest.treeStart[visit] === 1 && facts.formsOf(visit).length === 0;
  const cells = cellsOf(site, bounces, true);
  const isPart = (rate: Rate): boolean => isPaid(rate) || rate.visits <= MOST_SHARE * forest.size;

  return worseSegments(site, cells, DIMENSIONS, MOST_FINDINGS, isPart).map(({ rate, apart }) => {
    const own = cells.filter(({ segment }) => isIn(rate.segment, segment));
    const others = DIMENSIONS.filter((dimension) => !(dimension in rate.segment));
    const within = (part: Rate): Rate => ({ ...part, segment: { ...rate.segment, ...part.segment } });
    const record: BounceRecord = {
      type: "bounce",
      ...rate,
      total: forest.size,
      worst: worseSegments(site, own, byDeviceFirst(others), MOST_PARTS, () => true).map((part) =>
        within(part.rate),
      ),
      ...(isPaid(rate) && {
        devices: ratesBy(own, ["device"], LEAST_VISITS, MOST_VALUES).map(within),
      }),
      ...(apart && { apart }),
    };
    const landing = mainLanding(own, rate);
    if (landing !== undefined && !apart) record.landing = landing;
    if (converts) {
      const { landing: page, ...origin } = rate.segment;
      record.converted = converts.filter(
        (visit) =>
          isIn(origin, facts.segment(visit)) &&
          (page === undefined || page === site.pageAt(forest.treeStart[visit])),
      ).length;
      record.otherConverted = converts.length - record.converted;
    }
    return record;
  });
}

function landingsOf(cells: Cell[]): Tally {
  const landings = new Tally();
  for (const { segment, visits } of cells) landings.add(segment.landing, visits);
  return landings;
}

/** The page on which most of a segment's visits land, if there is one. */
function mainLanding(cells: Cell[], { segment, visits }: Rate): string | undefined {
  const [[landing, landed]] = landingsOf(cells.filter((cell) => isIn(segment, cell.segment))).ranked();
  return 2 * landed > visits ? landing : undefined;
}

function byDeviceFirst(dimensions: Dimension[]): Dimension[] {
  return dimensions.toSorted((a, b) => Number(b === "device") - Number(a === "device"));
}

/**
 * One bad campaign also spoils its landing page's figures. So a segment must do worse without the earlier ones too.
 * And a source that does worse only through one of its sites, or through spam, is not blamed for it, unless it is paid for.
 */
function worseSegments(
  site: Site,
  cells: Cell[],
  dimensions: Dimension[],
  most: number,
  wanted: (rate: Rate) => boolean,
): { rate: Rate; apart?: BounceRecord["apart"] }[] {
  const rank = ({ segment }: Rate): number => dimensions.findIndex((dimension) => dimension in segment);
  const excess = (rate: Rate): number => gapOf(rate) * rate.visits;
  const suspects = ratesBy(cells, dimensions, LEAST_VISITS, MOST_VALUES)
    .filter((rate) => isWorse(rate) && wanted(rate) && !NO_ORIGIN.has(rate.segment.source))
    .sort((a, b) => rank(a) - rank(b) || excess(b) - excess(a));
  const without = (others: Segment[]): Cell[] =>
    cells.filter((cell) => !others.some((other) => isIn(other, cell.segment)));
  const rateAmong = (some: Cell[], { segment }: Rate): Rate | undefined =>
    ratesBy(some, dimensions, LEAST_VISITS, MOST_VALUES).find((rate) => isIn(segment, rate.segment));
  const sites = suspects
    .map(({ segment }) => segment)
    .filter(({ referrer, campaign }) => referrer ?? campaign);
  const spam = suspects
    .filter((rate) => rate.count === rate.visits && mayBeSpam({ ...rate, landing: mainLanding(cells, rate) }))
    .map(({ segment }) => segment);
  const isOneSiteOf = (source: Rate, origin: Segment): boolean =>
    cells.some(({ segment }) => isIn(source.segment, segment) && isIn(origin, segment)) &&
    !isWorse(rateAmong(without([origin, ...spam]), source));

  const found: { rate: Rate; apart?: BounceRecord["apart"] }[] = [];
  for (const rate of suspects) {
    if (found.length === most) break;
    if (rate.segment.source && !isPaid(rate) && sites.some((each) => isOneSiteOf(rate, each))) continue;
    const earlier = found.map((each) => each.rate.segment);
    const left = without(earlier);
    const rest = earlier.length > 0 ? rateAmong(left, rate) : rate;
    if (!rest || !isWorse(rest) || owesToItsVisits(site, left, rate.segment, earlier)) continue;
    const overlaps = rest.visits < MOSTLY_APART * rate.visits;
    found.push({ rate, ...(overlaps && { apart: { ...rest, from: earlier } }) });
  }
  return found.sort(
    (a, b) =>
      Number(isPaid(b.rate)) - Number(isPaid(a.rate)) ||
      excess(b.apart ?? b.rate) - excess(a.apart ?? a.rate),
  );
}

/**
 * A landing page is set beside visits of the same source, and once a page of its type is told, beside that type's.
 * A device is set beside visits of the same source and landing page.
 */
function owesToItsVisits({ typeOf }: Site, cells: Cell[], own: Segment, told: Segment[]): boolean {
  if (own.landing !== undefined) {
    const type = typeOf(own.landing);
    const isTold = told.some(({ landing }) => landing !== undefined && typeOf(landing) === type);
    return isExplained(
      cells,
      own,
      ({ source, landing = "" }) => `${source} ${isTold && typeOf(landing) === type}`,
    );
  }
  if (own.device === undefined) return false;
  // A rare page has too few visits to compare, so it goes with its type, or with all other rare pages.
  const kinds = new Map<string | undefined, string>();
  for (const [page, visits] of landingsOf(cells)) {
    const type = typeOf(page);
    kinds.set(page, visits >= LEAST_VISITS ? page : type === page ? "" : type);
  }
  return isExplained(cells, own, ({ source, landing }) => `${source} ${kinds.get(landing)}`);
}

function isPaid({ segment }: Rate): boolean {
  return segment.source === "ads";
}

function isWorse(rate: Rate | undefined): boolean {
  return rate?.significant === true && gapOf(rate) >= LEAST_GAP;
}

/**
 * Visits from a site open the home page, and not one a second page. `ingest` leaves out such visits only where the
 * referrer is a deep link or lacks its slash, and only from a log. Search engines and social sites send real people
 * who do the same.
 */
export function mayBeSpam({ segment, count, visits, landing }: Rate & { landing?: string }): boolean {
  const { referrer } = segment;
  return count === visits && landing === "/" && referrer !== undefined && sourceKind(referrer) === "link";
}
