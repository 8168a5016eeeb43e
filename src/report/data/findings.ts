import type { Analysis, Journey } from "../../analysis/analysis.js";
import { largestChanges } from "../../analysis/changes.js";
import { describeSegment } from "../../compare/dimensions.js";
import { counted, formatCount } from "../../io/numbers.js";
import { type Phrase, page, phrase, roughShare } from "../../io/phrase.js";
import { parseTree } from "../../records/tree.js";
import type { IngestSummary } from "../../sessions/summary.js";
import { describeFinding } from "../../structure/describe.js";
import type { Finding } from "../model/data.js";
import { perDay, sharesOf, tellCause, tellChange, tellTraffic } from "../words/changes.js";
import { tellGoal } from "../words/goals.js";
import { nameOfValue } from "../words/segments.js";
import { tellTree } from "../words/trees.js";
import { bestSuggestions, type Problem } from "./items.js";

const FINDINGS = 6;
/** Findings that ask for no action only fill up to this many. */
const FINDINGS_WITH_FACTS = 3;
/** What touches fewer visits than this count and this share makes no headline. */
const LEAST = { visits: 5, share: 0.003 };
/** Visitors drop off where a step that most took is followed by one that few take. */
const DROP_OFF = { before: 0.7, after: 0.5, visits: 30 };
/** A device lags if it reaches a goal at less than this share of the others' rate. */
const LAGGING = 0.6;

/** The few things that most deserve action: money lost, then news, goals and faults, then ways to do better. */
export function findings(analysis: Analysis, problems: Problem[], summary?: IngestSummary): Finding[] {
  const least = Math.max(LEAST.visits, LEAST.share * analysis.total);
  const problem = (kind: Problem["kind"], keep = (_: Problem): boolean => true): Finding | undefined =>
    problemFinding(problems.find((each) => each.kind === kind && each.visits >= least && keep(each)));
  const isPaid = ({ filter }: Problem): boolean => filter?.source === "ads" || filter?.campaign !== undefined;
  const found = [
    problem("bounce", isPaid),
    ...changeFindings(analysis).map(({ brief, ...finding }) => finding),
    goalFinding(analysis),
    problem("broken-link"),
    laggardFinding(analysis),
    dropOffFinding(analysis),
    problem("retry"),
    suggestionFinding(analysis, least) ?? exceptionFinding(analysis),
  ].filter((finding) => finding !== undefined);
  // What visitors do has a place however much is wrong.
  const journey = journeyFinding(analysis);
  const actions = [
    ...found.slice(0, FINDINGS - (journey ? 1 : 0)),
    journey,
    problem("wrong-turn"),
    problem("bounce", (each) => !isPaid(each)),
    problem("dead-end"),
  ].filter((finding) => finding !== undefined);
  const facts = [entryFinding(analysis), botFinding(summary)].filter((finding) => finding !== undefined);
  return [...actions, ...facts].slice(0, Math.min(FINDINGS, Math.max(actions.length, FINDINGS_WITH_FACTS)));
}

function problemFinding(problem: Problem | undefined): Finding | undefined {
  if (!problem) return undefined;
  const { title, figure, claim, filter } = problem;
  return {
    topic: title,
    figure,
    words: claim,
    link: filter ? { filter } : { view: "problems" },
    tone: "warn",
  };
}

/** A change, and the same in few words for a list of periods. */
type News = Finding & { brief: Phrase };

export function changeFindings(analysis: Analysis): News[] {
  return [trafficFinding(analysis), changeFinding(analysis)].filter((finding) => finding !== undefined);
}

function trafficFinding({ changes, compared }: Analysis): News | undefined {
  if (!changes?.traffic || !compared) return undefined;
  const { before, after, cause } = changes.traffic;
  const shown = cause ?? changes.traffic;
  return {
    topic: after > before ? "More visits" : "Fewer visits",
    figure: `${perDay(before)} → ${perDay(after)} a day`,
    words: tellTraffic(changes.traffic, compared),
    brief: [
      `${after > before ? "More" : "Fewer"} visits${cause ? ` ${describeSegment(cause.segment)}` : ""}: ${perDay(shown.after)} a day, against ${perDay(shown.before)} before.`,
    ],
    link: { view: "changes" },
    tone: after > before ? "up" : "down",
  };
}

function changeFinding({ differences, changes }: Analysis): News | undefined {
  const [change] = largestChanges(differences);
  if (!change) return undefined;
  const [before, after] = sharesOf(change);
  const cause = changes?.causes.find(({ tree }) => tree === change.tree);
  return {
    topic: after > before ? "Biggest rise" : "Biggest fall",
    figure: `${roughShare(before)} → ${roughShare(after)}`,
    words: cause ? phrase`${tellChange(change)} ${tellCause(cause)}` : tellChange(change),
    brief: phrase`${roughShare(after)} ${tellTree(change.tree)}, ${after > before ? "up" : "down"} from ${roughShare(before)}.`,
    link: { view: "changes" },
    tone: after > before ? "up" : "down",
  };
}

function goalFinding({ outcomes = [] }: Analysis): Finding | undefined {
  const goal = outcomes.filter((record) => record.type === "goal").find(({ routine }) => !routine);
  if (!goal) return undefined;
  const { support, total, saw } = goal;
  const ofThose = saw ? `, of ${formatCount(saw)} that saw it` : "";
  return {
    topic: "Goal",
    figure: `${formatCount(support)} reached it`,
    words: phrase`${counted(support, "visit")} (${roughShare(support / total)}) ${tellGoal(goal)}${ofThose}.`,
    link: { view: "goals", details: { funnel: goal.goal } },
    tone: support > 0 ? "up" : "warn",
  };
}

/** A device on which a goal is reached far less often, which points to a fault. Sources differ by their nature. */
function laggardFinding({ outcomes = [] }: Analysis): Finding | undefined {
  for (const goal of outcomes) {
    if (goal.type !== "goal" || goal.routine) continue;
    for (const { segment, count, visits, otherCount, otherVisits, significant } of goal.splits) {
      const [own, others] = [count / visits, otherCount / otherVisits];
      if (!significant || (segment.device ?? "desktop") === "desktop" || own > LAGGING * others) continue;
      return {
        topic: `${nameOfValue("device", segment.device as string)}s do worse`,
        figure: `${roughShare(own)} against ${roughShare(others)}`,
        words: phrase`${formatCount(count)} of the ${counted(visits, "visit")} ${describeSegment(segment)} ${tellGoal(goal)}, against ${roughShare(others)} of the others.`,
        link: { view: "goals", filter: segment, versus: {}, details: { funnel: goal.goal } },
        tone: "warn",
      };
    }
  }
  return undefined;
}

/** The first journey that is more than its single clicks would give, or else the first. */
export function mainJourney({ journeys }: Analysis): Journey | undefined {
  return journeys.find(({ record }) => record?.surprising) ?? journeys[0];
}

function journeyFinding(analysis: Analysis): Finding | undefined {
  const journey = mainJourney(analysis);
  if (!journey) return undefined;
  const { tree, support, total } = journey.record ?? journey.pattern;
  return {
    topic: "Main journey",
    figure: `${roughShare(support / total)} of visits`,
    words: phrase`${counted(support, "visit")} ${tellTree(tree)}.`,
    link: { view: "journeys" },
  };
}

/** The step that loses the most visits in a journey with no fork, such as a checkout. */
function dropOffFinding({ journeys, pages, steps }: Analysis): Finding | undefined {
  let worst: { from: string; to: string; came: number; went: number } | undefined;
  for (const { pattern, reach = [] } of journeys) {
    const { labels, parents } = parseTree(pattern.tree);
    for (let node = 2; node < reach.length && parents[node] === node - 1; node++) {
      if (reach[node - 1] < Math.max(DROP_OFF.before * reach[node - 2], DROP_OFF.visits)) continue;
      const [from, to] = labels.slice(node - 1);
      const came = pages.find(({ page }) => page === from)?.visits ?? 0;
      const onward = steps.filter((step) => step.from === from);
      // Those who took another link from there were not lost.
      if (onward[0]?.to !== to || onward.reduce((sum, { count }) => sum + count, 0) > DROP_OFF.after * came)
        continue;
      const went = onward[0].count;
      if (!worst || came - went > worst.came - worst.went) worst = { from, to, came, went };
    }
  }
  if (!worst) return undefined;
  const { from, to, came, went } = worst;
  return {
    topic: "Drop-off",
    figure: `${roughShare(1 - went / came)} stop short`,
    words: phrase`Of ${counted(came, "visit")} that got to ${page(from)}, only ${formatCount(went)} went on to ${page(to)}.`,
    link: { page: from },
    tone: "warn",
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

function entryFinding({ flows }: Analysis): Finding | undefined {
  const first = flows?.[0]?.[0];
  if (!flows || first?.page === undefined) return undefined;
  const { visits, ended } = first;
  const all = flows[0].reduce((sum, stop) => sum + stop.visits, 0);
  const outcome = ended === 0 ? "" : `, and ${roughShare(ended / visits)} of them went no further`;
  return {
    topic: "Main landing page",
    figure: `${roughShare(visits / all)} begin here`,
    words: phrase`${counted(visits, "visit")} began at ${page(first.page)}${outcome}.`,
    link: { page: first.page },
  };
}

function botFinding(summary: IngestSummary | undefined): Finding | undefined {
  if (!summary || summary.bots <= summary.lines / 4) return undefined;
  const { bots, lines } = summary;
  const words = phrase`${formatCount(bots)} of the log's ${counted(lines, "line")} came from bots, and are left out of this report.`;
  return {
    topic: "Bots",
    figure: `${roughShare(bots / lines)} of the log`,
    words,
    link: { view: "left-out" },
  };
}
