import type { ExceptionRecord } from "../records/structure.js";
import { binomialEvidence, LOG_ALPHA } from "../search/chance.js";
import { rounded } from "./site.js";

/** A strong rule holds for this many pages, and for this share of those that can be judged. */
const LEAST_FOLLOWING = 4;
const LEAST_CONFIDENCE = 0.75;
/** A page can be judged once so many of its visits would be expected to take the link. */
const LEAST_EXPECTED = 2;
/** A page follows a rule unless its visits take the link at under this share of the usual rate. */
const LEAST_RELATIVE_RATE = 0.1;

/** One page that a rule applies to: its visits, and those of them that took the rule's link. */
export interface Case {
  page: number;
  visits: number;
  taken: number;
}

/** A page that breaks a strong rule. */
export interface Violation<Own extends Case> {
  exception: Own;
  /** The page that follows the rule with the most visits. */
  model: Own;
  figures: Pick<ExceptionRecord, "pages" | "following" | "visits" | "taken" | "expected">;
}

/**
 * If a rule is strong, gives the pages that break it by more than chance. Rates differ from page to page, so a
 * page is tested against the lower quartile of the others, and only `expected` uses their median.
 */
export function violations<Own extends Case>(cases: Own[]): Violation<Own>[] {
  const rateOf = ({ visits, taken }: Case): number => taken / visits;
  const meanRate = typicalRate(cases);
  const judged = cases.filter(({ visits }) => visits * meanRate >= LEAST_EXPECTED);
  const following = judged.filter((own) => rateOf(own) >= LEAST_RELATIVE_RATE * meanRate);
  if (following.length < Math.max(LEAST_FOLLOWING, LEAST_CONFIDENCE * judged.length)) return [];

  const rates = following.map(rateOf).sort((a, b) => a - b);
  const [low, median] = [0.25, 0.5].map((share) => rates[Math.floor(share * (rates.length - 1))]);
  const model = following.reduce((best, own) => (own.taken > best.taken ? own : best));
  return judged
    .filter((own) => rateOf(own) < LEAST_RELATIVE_RATE * Math.min(low, meanRate))
    .filter(({ taken, visits }) => binomialEvidence(taken, visits, low) > Math.log(judged.length) - LOG_ALPHA)
    .map((exception) => ({
      exception,
      model,
      figures: {
        pages: judged.length,
        following: following.length,
        visits: exception.visits,
        taken: exception.taken,
        expected: rounded(exception.visits * median),
      },
    }));
}

/** No page weighs more than the upper quartile, or a busy exception would hide the rule that it breaks. */
function typicalRate(cases: Case[]): number {
  const most = Int32Array.from(cases, ({ visits }) => visits).sort()[Math.floor(0.75 * (cases.length - 1))];
  let [part, whole] = [0, 0];
  for (const { visits, taken } of cases) {
    part += taken * Math.min(1, most / visits);
    whole += Math.min(visits, most);
  }
  return part / whole;
}

/** Whether so many pages have a link that a rule about it could be strong. */
export function couldBeRule(pagesWithLink: number): boolean {
  return pagesWithLink >= LEAST_FOLLOWING;
}
