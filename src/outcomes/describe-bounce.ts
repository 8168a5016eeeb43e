import { exactTest } from "../compare/exact-test.js";
import { countedPortion, HANDFUL } from "../compare/portion.js";
import { formatCount } from "../io/numbers.js";
import { type Description, listed, type Phrase, page, phrase, roughShare } from "../io/phrase.js";
import type { BounceRecord } from "../records/outcome.js";
import { LOG_ALPHA } from "../search/chance.js";
import { mayBeSpam } from "./bounces.js";
import { joined, who } from "./wording.js";

/** How often a segment reaches a goal, beside the other visits. */
type Verdict = "more" | "less" | "alike" | "unknown";

export interface BounceDescription extends Description {
  /** The part of the evidence without which the claim would mislead. */
  aside?: string;
  /** For all that leave, they reach goals no less often than the others. */
  isHarmless: boolean;
}

export function describeBounce(record: BounceRecord): BounceDescription {
  const { segment, count, visits, total, landing, apart } = record;
  // The figures of the whole segment would mostly be those of an earlier finding.
  const own = apart ?? record;
  const besides = apart ? phrase`Leaving out those ${listed(apart.from.map(who))}, ` : "";
  const [share, others] = [own.count / own.visits, own.otherCount / own.otherVisits].map(roughShare);
  const lands = landing === undefined || segment.landing ? "" : phrase`, and most land on ${page(landing)}`;
  const size = apart
    ? phrase`That is ${formatCount(apart.count)} of ${formatCount(apart.visits)}. With none left out, it is ${countedPortion(count, visits)}.`
    : phrase`They are ${countedPortion(visits, total)} visits${lands}.`;
  const verdict = verdictOn(record);
  const aside = mayBeSpam(record)
    ? "Not one opens a second page, so this may be referrer spam."
    : tellGoals(record, verdict);
  return {
    title: titleOf(record, verdict),
    claim: phrase`${besides}${share} of the visits ${who(segment)} leave after one page, against ${others} of the others.`,
    evidence: joined([size, ...(apart ? [] : tellParts(record)), ...(aside ? [[aside]] : [])]),
    aside,
    isHarmless: verdict === "more" || verdict === "alike",
  };
}

function titleOf(record: BounceRecord, verdict: Verdict): string {
  const { segment, visits, otherVisits, converted = 0, otherConverted = 0, apart } = record;
  const isPaid = segment.source === "ads";
  if (mayBeSpam(record)) return "Perhaps referrer spam";
  if (verdict === "more")
    return isPaid ? "Ads that bring goals, though many leave" : "Many leave, yet more reach a goal";
  // Even a few goals, if they are more than its share, speak against calling it a loss.
  const isLoss =
    verdict !== "alike" && (apart !== undefined || converted / visits <= otherConverted / otherVisits);
  if (isLoss && isPaid) return "Ads that lose people";
  return isLoss && segment.device === "mobile" ? "Phones lose people" : "Visits that leave at once";
}

function verdictOn({ converted, otherConverted, visits, otherVisits, total, apart }: BounceRecord): Verdict {
  // The goals are counted in the whole segment, of which the claim leaves a part out.
  if (apart || converted === undefined || otherConverted === undefined) return "unknown";
  const { logP, logOddsRatio } = exactTest([
    { sizeA: otherVisits, sizeB: visits, holdA: otherConverted, holdB: converted },
  ]);
  if (logP <= LOG_ALPHA) return logOddsRatio > 0 ? "more" : "less";
  const expected = ((converted + otherConverted) * Math.min(visits, otherVisits)) / total;
  return expected >= HANDFUL ? "alike" : "unknown";
}

function tellGoals(record: BounceRecord, verdict: Verdict): string | undefined {
  const { segment, visits, otherVisits, total, converted = 0, otherConverted = 0 } = record;
  const all = converted + otherConverted;
  const some = converted === all ? "all" : `${formatCount(converted)} of the`;
  const counts = `${some} ${formatCount(all)} visits that reach a goal`;
  const rates = `${roughShare(converted / visits)} reach a goal, against ${roughShare(otherConverted / otherVisits)}`;
  switch (verdict) {
    case "more":
      return `Yet with ${roughShare(visits / total)} of all visits, they bring ${all > 1 ? counts : "the one visit that reaches a goal"}.`;
    case "less":
      return converted === 0
        ? `None reaches a goal, against ${roughShare(otherConverted / otherVisits)}.`
        : `Only ${rates}.`;
    case "alike":
      return `Yet ${rates}, which is no clear difference.`;
    case "unknown":
      // Whoever pays for visits asks what they bring, even where that is too little to tell.
      return segment.source === "ads" && all > 1 ? `They bring ${counts}, too few to compare.` : undefined;
  }
}

function tellParts({ segment, worst, devices = [] }: BounceRecord): Phrase[] {
  const [worstDevice] = devices.toSorted((a, b) => b.count / b.visits - a.count / a.visits);
  const isTold = !worstDevice || worst.some((rate) => rate.segment.device !== undefined);
  return (isTold ? worst : [worstDevice, ...worst]).map((rate) => {
    const own = Object.entries(rate.segment).filter(([dimension]) => !(dimension in segment));
    return phrase`Of those ${who(Object.fromEntries(own))}, ${countedPortion(rate.count, rate.visits)} leave.`;
  });
}
