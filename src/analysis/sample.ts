import type { Analysis } from "./analysis.js";

/** What all the visits add up to, where only a sample of them is analysed. */
export interface Whole {
  visits: number;
  views: number;
  singlePage: number;
  /** The number of earlier visits, if those are a sample too. */
  earlierVisits?: number;
}

/** The fields of findings that count visits or clicks. */
const COUNTS = new Set(
  `support total expected reach exits visits count otherVisits otherCount saw sent reached lost gaveUp converted
  otherConverted fromVisits detours backOuts helps taken usual`.split(/\s+/),
);

/** The analysis of a sample, with the counts in its findings as estimates for the whole. */
export function scaledUp(analysis: Analysis, { visits, views, singlePage }: Whole): Analysis {
  const { total, traffic, journeys, outcomes, structure, suggestions, bursts } = analysis;
  if (!traffic || total === 0 || total === visits) return analysis;
  const scaled = scaler(total, visits);
  return {
    ...analysis,
    ...scaled({ outcomes, structure, suggestions, bursts }),
    // Patterns may have been mined from all the visits.
    journeys: journeys.map((journey) => (journey.pattern.total === total ? scaled(journey) : journey)),
    total: visits,
    traffic: { ...traffic, visits, views, singlePage },
  };
}

/** Makes a function that turns the counts in some findings about `total` visits into estimates for `visits`. */
export function scaler(total: number, visits: number): <Value>(findings: Value) => Value {
  function scaled<Value>(value: Value, isCount = false): Value {
    if (typeof value === "number") return (isCount ? Math.round((value * visits) / total) : value) as Value;
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => scaled(item, isCount)) as Value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key, scaled(each, COUNTS.has(key))]),
    ) as Value;
  }
  return (findings) => scaled(findings);
}
