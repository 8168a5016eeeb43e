import { Tally } from "../compare/tally.js";
import type { BounceRecord, Dimension, Rate, Segment } from "../records/outcome.js";
import { type Cell, cellsOf, gapOf, isIn, ratesBy, sumOf } from "./rates.js";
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
const MOST_FINDINGS = 6;
const MOST_PARTS = 2;

/** The segments whose visits leave from their first page more often than others. `converts` marks visits that reach a goal. */
export function findBounces(site: Site, converts: Uint8Array | undefined): BounceRecord[] {
  const { forest, facts } = site;
  const bounces = (visit: number): boolean =>
    forest.treeStart[visit + 1] - forest.treeStart[visit] === 1 && facts.formsOf(visit).length === 0;
  const cells = cellsOf(site, bounces, true);
  const conversions = converts && cellsOf(site, (visit) => converts[visit] === 1, true);
  const isPart = ({ segment, visits }: Rate): boolean =>
    segment.source === "ads" || (segment.source !== "internal" && visits <= MOST_SHARE * forest.size);

  return worseSegments(cells, DIMENSIONS, MOST_FINDINGS, isPart).map(({ rate, apart }) => {
    const own = cells.filter(({ segment }) => isIn(rate.segment, segment));
    const others = DIMENSIONS.filter((dimension) => !(dimension in rate.segment));
    const within = (part: Rate): Rate => ({ ...part, segment: { ...rate.segment, ...part.segment } });
    const record: BounceRecord = {
      type: "bounce",
      ...rate,
      total: forest.size,
      worst: worseSegments(own, byDeviceFirst(others), MOST_PARTS, () => true).map((part) =>
        within(part.rate),
      ),
      ...(rate.segment.source === "ads" && {
        devices: ratesBy(own, ["device"], LEAST_VISITS, MOST_VALUES).map(within),
      }),
      ...(apart && { apart }),
    };
    const landings = new Tally();
    for (const { segment, visits } of own) landings.add(segment.landing, visits);
    const [[landing, landed]] = landings.ranked();
    if (2 * landed > rate.visits && !apart) record.landing = landing;
    if (conversions) {
      record.converted = sumOf(conversions.filter(({ segment }) => isIn(rate.segment, segment))).count;
      record.otherConverted = sumOf(conversions).count - record.converted;
    }
    return record;
  });
}

function byDeviceFirst(dimensions: Dimension[]): Dimension[] {
  return dimensions.toSorted((a, b) => Number(b === "device") - Number(a === "device"));
}

/**
 * One bad campaign also spoils its landing page's figures. So a segment must do worse without the earlier ones too.
 * And a source that does worse only through one of its sites, or through spam, is not blamed for it, unless it is paid for.
 */
function worseSegments(
  cells: Cell[],
  dimensions: Dimension[],
  most: number,
  wanted: (rate: Rate) => boolean,
): { rate: Rate; apart?: BounceRecord["apart"] }[] {
  const rank = ({ segment }: Rate): number => dimensions.findIndex((dimension) => dimension in segment);
  const excess = (rate: Rate): number => gapOf(rate) * rate.visits;
  const isPaid = ({ segment }: Rate): boolean => segment.source === "ads";
  const suspects = ratesBy(cells, dimensions, LEAST_VISITS, MOST_VALUES)
    .filter((rate) => isWorse(rate) && wanted(rate))
    .sort((a, b) => rank(a) - rank(b) || excess(b) - excess(a));
  function rateWithout({ segment }: Rate, others: Segment[]): Rate | undefined {
    const rest = cells.filter((cell) => !others.some((other) => isIn(other, cell.segment)));
    return ratesBy(rest, dimensions, LEAST_VISITS, MOST_VALUES).find((rate) => isIn(segment, rate.segment));
  }
  const sites = suspects
    .map(({ segment }) => segment)
    .filter(({ referrer, campaign }) => referrer ?? campaign);
  const spam = suspects.filter(mayBeSpam).map(({ segment }) => segment);
  const isOneSiteOf = (source: Rate, site: Segment): boolean => {
    const own = sumOf(
      cells.filter(({ segment }) => isIn(source.segment, segment) && isIn(site, segment)),
    ).visits;
    return own > 0 && !isWorse(rateWithout(source, [site, ...spam]));
  };

  const found: { rate: Rate; apart?: BounceRecord["apart"] }[] = [];
  for (const rate of suspects) {
    if (found.length === most) break;
    if (rate.segment.source && !isPaid(rate) && sites.some((site) => isOneSiteOf(rate, site))) continue;
    const earlier = found.map((each) => each.rate.segment);
    const rest = earlier.length > 0 ? rateWithout(rate, earlier) : rate;
    if (!rest || !isWorse(rest)) continue;
    const overlaps = rest.visits < MOSTLY_APART * rate.visits;
    found.push({ rate, ...(overlaps && { apart: { ...rest, from: earlier } }) });
  }
  return found.sort(
    (a, b) =>
      Number(isPaid(b.rate)) - Number(isPaid(a.rate)) ||
      excess(b.apart ?? b.rate) - excess(a.apart ?? a.rate),
  );
}

function isWorse(rate: Rate | undefined): boolean {
  return rate?.significant === true && gapOf(rate) >= LEAST_GAP;
}

/** Not one visit from a site opens a second page. */
export function mayBeSpam({ segment, count, visits }: Rate): boolean {
  return segment.referrer !== undefined && count === visits;
}
