import { Tally } from "../compare/tally.js";
import type { BounceRecord, Dimension, Rate } from "../records/outcome.js";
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

  return worseSegments(cells, DIMENSIONS, MOST_FINDINGS, isPart).map((rate) => {
    const own = cells.filter(({ segment }) => isIn(rate.segment, segment));
    const others = DIMENSIONS.filter((dimension) => !(dimension in rate.segment));
    const record: BounceRecord = {
      type: "bounce",
      ...rate,
      total: forest.size,
      worst: worseSegments(own, byDeviceFirst(others), MOST_PARTS, () => true).map((part) => ({
        ...part,
        segment: { ...rate.segment, ...part.segment },
      })),
    };
    const landings = new Tally();
    for (const { segment, visits } of own) landings.add(segment.landing, visits);
    const [[landing, landed]] = landings.ranked();
    if (2 * landed > rate.visits) record.landing = landing;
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

/** One bad campaign also spoils its landing page's figures. So a segment must do worse without the earlier ones too. */
function worseSegments(
  cells: Cell[],
  dimensions: Dimension[],
  most: number,
  wanted: (rate: Rate) => boolean,
): Rate[] {
  const isWorse = (rate: Rate | undefined): boolean => rate?.significant === true && gapOf(rate) >= LEAST_GAP;
  const rank = ({ segment }: Rate): number => dimensions.findIndex((dimension) => dimension in segment);
  const excess = (rate: Rate): number => gapOf(rate) * rate.visits;
  const suspects = ratesBy(cells, dimensions, LEAST_VISITS, MOST_VALUES)
    .filter((rate) => isWorse(rate) && wanted(rate))
    .sort((a, b) => rank(a) - rank(b) || excess(b) - excess(a));
  const found: Rate[] = [];
  let rest = cells;
  let ratesInRest = suspects;
  for (const suspect of suspects) {
    if (!isWorse(ratesInRest.find(({ segment }) => isIn(suspect.segment, segment)))) continue;
    if (found.push(suspect) === most) break;
    rest = rest.filter(({ segment }) => !isIn(suspect.segment, segment));
    ratesInRest = ratesBy(rest, dimensions, LEAST_VISITS, MOST_VALUES);
  }
  const isPaid = ({ segment }: Rate): number => Number(segment.source === "ads");
  return found.sort((a, b) => isPaid(b) - isPaid(a) || excess(b) - excess(a));
}
