import type { Analysis } from "../../analysis/analysis.js";
import { WILDCARD, wildcardTest } from "../../labels/wildcards.js";
import type { PageRecord } from "../../records/site.js";
import { binomialEvidence, LOG_ALPHA } from "../../search/chance.js";

/** With fewer visits than this, the other pages of a type do not show what is usual for it. */
const LEAST_OTHERS = 10;

/**
 * Makes the test of whether visits end on a page more often than on the others of its type, or else of the site.
 * Where they end on any article or any lesson, that is what such pages are for.
 */
export function standsOutAsEnd({ pages, pageTypes = [] }: Analysis): (page: PageRecord) => boolean {
  const types = pageTypes
    .toSorted((a, b) => b.length - a.length)
    .map((type) => ({ type, fits: wildcardTest(type) }));
  const sums = new Map<string, { visits: number; exits: number }>();
  function othersOf(type: string, own: PageRecord): { visits: number; exits: number } {
    let sum = sums.get(type);
    if (!sum) {
      sum = { visits: 0, exits: 0 };
      const fits = wildcardTest(type);
      for (const { page, visits, exits = 0 } of pages) {
        if (!fits(page)) continue;
        sum.visits += visits;
        sum.exits += exits;
      }
      sums.set(type, sum);
    }
    return { visits: sum.visits - own.visits, exits: sum.exits - (own.exits ?? 0) };
  }
  return (own) => {
    const { page, visits, exits = 0 } = own;
    const alike = othersOf(types.find(({ fits }) => fits(page))?.type ?? WILDCARD, own);
    const others = alike.visits >= LEAST_OTHERS ? alike : othersOf(WILDCARD, own);
    const usual = (others.exits + 1) / (others.visits + 2);
    return exits > usual * visits && binomialEvidence(exits, visits, usual) >= -LOG_ALPHA;
  };
}
