import type { Analysis } from "../../../analysis/analysis.js";
import { counted } from "../../../io/numbers.js";
import { page, phrase } from "../../../io/phrase.js";
import type { IngestSummary } from "../../../sessions/summary.js";
import { describeFinding } from "../../../structure/describe.js";
import type { Finding } from "../../model/data.js";
import { bestSuggestions, type Problem } from "../items.js";
import { changeFindings } from "./changes.js";
import { facts } from "./facts.js";
import { dropOffFinding, goalFinding, laggardFinding } from "./goals.js";
import { journeyFinding } from "./journeys.js";

const FINDINGS = 6;
/** Findings that ask for no action only fill up to this many. */
const FINDINGS_WITH_FACTS = 3;
/** What touches fewer visits than this count and this share makes no headline. */
const LEAST = { visits: 5, share: 0.003 };

/** The few things that most deserve action: money lost, then news, goals and faults, then ways to do better. */
export function findings(analysis: Analysis, problems: Problem[], summary?: IngestSummary): Finding[] {
  const least = Math.max(LEAST.visits, LEAST.share * analysis.total);
  const problem = (kind: Problem["kind"], keep = (_: Problem): boolean => true): Finding | undefined =>
    problemFinding(
      problems.find((each) => each.kind === kind && each.visits >= least && !each.isRepeat && keep(each)),
    );
  const brokenLink = problem("broken-link");
  const isPaid = ({ filter }: Problem): boolean => filter?.source === "ads" || filter?.campaign !== undefined;
  const found = [
    problem("bounce", isPaid),
    ...changeFindings(analysis).map(({ brief, ...finding }) => finding),
    goalFinding(analysis),
    brokenLink,
    laggardFinding(analysis),
    dropOffFinding(analysis),
    problem("retry"),
    suggestionFinding(analysis, least) ?? exceptionFinding(analysis),
  ].filter((finding) => finding !== undefined);
  // What visitors do has a place however much is wrong.
  const journey = journeyFinding(analysis, summary);
  const actions = [
    ...found.slice(0, FINDINGS - (journey ? 1 : 0)),
    journey,
    problem("wrong-turn"),
    problem("bounce", (each) => !isPaid(each) && !each.isHarmless),
    problem("dead-end"),
    // A link is broken however few have followed it.
    brokenLink ? undefined : problemFinding(problems.find(({ kind }) => kind === "broken-link")),
  ].filter((finding) => finding !== undefined);
  const room = Math.min(FINDINGS, Math.max(actions.length, FINDINGS_WITH_FACTS));
  return [...actions, ...facts(analysis, actions, summary)].slice(0, room);
}

function problemFinding(problem: Problem | undefined): Finding | undefined {
  if (!problem) return undefined;
  const { title, figure, claim, aside, isHarmless, filter } = problem;
  return {
    topic: title,
    figure,
    words: aside ? phrase`${claim} ${aside}` : claim,
    link: filter ? { filter } : { view: "problems" },
    ...(!isHarmless && { tone: "warn" }),
  };
}

function suggestionFinding(analysis: Analysis, least: number): Finding | undefined {
  const [best] = bestSuggestions(analysis);
  if (!best?.visits || best.visits < least) return undefined;
  return {
    topic: "A link to add",
    figure: counted(best.visits, "detour"),
    words: phrase`${counted(best.visits, "visit")} got from ${page(best.from)} to ${page(best.to)}, but none in one click.`,
    link: { view: "links" },
  };
}

function exceptionFinding({ structure = [] }: Analysis): Finding | undefined {
  const exception = structure.find((record) => record.type === "exception");
  if (!exception) return undefined;
  const { title, claim } = describeFinding(exception);
  const figure = `${counted(Math.round(exception.expected - exception.taken), "click")} missing`;
  return { topic: title, figure, words: claim, link: { view: "structure" }, tone: "warn" };
}
