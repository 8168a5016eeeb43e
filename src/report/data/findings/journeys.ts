import type { Analysis, Journey } from "../../../analysis/analysis.js";
import { HANDFUL } from "../../../compare/portion.js";
import { counted, formatCount } from "../../../io/numbers.js";
import { type Phrase, page, phrase, roughShare } from "../../../io/phrase.js";
import { parseTree } from "../../../records/tree.js";
import type { IngestSummary } from "../../../sessions/summary.js";
import type { Finding } from "../../model/data.js";
import { nextPage, tellChance, tellTree } from "../../words/trees.js";

const MORE_JOURNEYS = 3;

/** The first journey, unless one that is more than its single clicks would give has half as many visits. */
function mainJourney({ journeys }: Analysis): Journey | undefined {
  const [first] = journeys;
  return (
    journeys.find(
      ({ record, pattern }) => record?.surprising && 2 * pattern.support >= first.pattern.support,
    ) ?? first
  );
}

export function journeyFinding(analysis: Analysis, summary?: IngestSummary): Finding | undefined {
  const journey = mainJourney(analysis);
  if (!journey) return undefined;
  const { tree, support, total } = journey.pattern;
  const isCommonest = analysis.journeys.every(({ pattern }) => pattern.support <= support);
  const isGuess = summary !== undefined && 2 * summary.inferred > summary.edges;
  const caveat = isGuess
    ? " Most steps had no usable referrer, so the route is a guess from their order."
    : "";
  return {
    topic: isCommonest ? "Main journey" : "A common journey",
    figure: support < HANDFUL ? counted(support, "visit") : `${roughShare(support / total)} of visits`,
    words: phrase`${tellJourney(journey)}${caveat}`,
    link: analysis.visits ? { filter: { journey: tree } } : { view: "journeys" },
  };
}

/** A few beside the main one. The surprising ones have the first claim to a place, since no counter shows them. */
export function otherJourneys(analysis: Analysis): Phrase[] {
  const main = mainJourney(analysis);
  const isSurprising = ({ record }: Journey): number => Number(record?.surprising === true);
  return analysis.journeys
    .filter((journey) => journey !== main)
    .sort((a, b) => isSurprising(b) - isSurprising(a))
    .slice(0, MORE_JOURNEYS)
    .sort((a, b) => b.pattern.support - a.pattern.support)
    .map(tellJourney);
}

function tellJourney({ pattern: { tree, size, support }, reach = [], record }: Journey): Phrase {
  // A single click says something only beside the visits that could have made it.
  if (size === 2 && reach[0] > support) {
    const [from, to] = parseTree(tree).labels;
    return phrase`Of ${counted(reach[0], "visit")} that opened ${page(from)}, ${formatCount(support)} went on to ${nextPage(from, to)}.`;
  }
  const surprise = record?.surprising ? ` ${tellChance(record.expected)}` : "";
  return phrase`${counted(support, "visit")} ${tellTree(tree)}.${surprise}`;
}
