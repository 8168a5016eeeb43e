import { counted, formatCount } from "../../io/numbers.js";
import type { DifferenceRecord } from "../../records/difference.js";
import type { SuggestionRecord } from "../../records/suggestion.js";
import { parseTree } from "../../records/tree.js";
import { arrivals } from "../../site/landmarks.js";
import type { Subject } from "../subject.js";
import { type Phrase, page, phrase, roughShare } from "./phrase.js";
import { groupName, sharesOf, tellChange, tellRule, tellTree } from "./trees.js";

/** One thing worth knowing, for the top of the report and for the digest. */
export interface Finding {
  topic: string;
  figure: string;
  words: Phrase;
  /** The id of the section that tells more. */
  section: string;
  tone?: "up" | "down" | "warn";
}

const FINDINGS = 6;
/** Fewer visits than this make no headline. */
const LEAST_VISITS = 5;
/** A link that fewer of the pages in the same position have is no habit of the site. */
const LEAST_LINKED = 0.6;
/** Visitors drop off where a step that most took is followed by one that few take. */
const DROP_OFF = { before: 0.7, after: 0.5, visits: 30 };

export function findings(subject: Subject): Finding[] {
  const [rise, fall] = [true, false].map((up) => changeFinding(subject, up));
  return [
    rise,
    fall,
    journeyFinding(subject),
    dropOffFinding(subject),
    suggestionFinding(subject),
    deadEndFinding(subject),
    backOutFinding(subject),
    entryFinding(subject),
    botFinding(subject),
    steadyFinding(subject),
    ruleFinding(subject),
    hubFinding(subject),
  ]
    .filter((finding) => finding !== undefined)
    .slice(0, FINDINGS);
}

export function rose(difference: DifferenceRecord): boolean {
  const [before, after] = sharesOf(difference);
  return after > before;
}

/** The differences that say something new, the largest first. */
export function largestChanges(differences: DifferenceRecord[]): DifferenceRecord[] {
  const size = (difference: DifferenceRecord): number =>
    Math.abs(sharesOf(difference).reduce((before, after) => after - before));
  return differences.filter(({ redundant }) => !redundant).sort((a, b) => size(b) - size(a));
}

/**
 * First the missing links that visitors took a detour for, since both kinds of evidence agree on those; then the
 * other likely ones and the shortcuts in turns.
 */
export function bestSuggestions({ suggestions }: Subject, count: number): SuggestionRecord[] {
  const links = suggestions.filter(
    (each) => each.kind === "link" && each.linkedPairs >= LEAST_LINKED * each.pairs,
  );
  const linked = new Set(links.map(({ from, to }) => `${from} ${to}`));
  const shortcuts = suggestions.filter(
    ({ kind, from, to }) => kind === "shortcut" && !linked.has(`${from} ${to}`),
  );
  const [wanted, unasked] = [true, false].map((is) =>
    links.filter(({ visits = 0 }) => visits >= LEAST_VISITS === is),
  );
  const inTurns = Array.from({ length: count }, (_, at) => [shortcuts[at], unasked[at]]).flat();
  return [...wanted, ...inTurns.filter(Boolean)].slice(0, count);
}

function changeFinding({ differences }: Subject, up: boolean): Finding | undefined {
  const change = largestChanges(differences).find((difference) => rose(difference) === up);
  if (!change) return undefined;
  return {
    topic: up ? "Biggest rise" : "Biggest fall",
    figure: sharesOf(change).map(roughShare).join(" → "),
    words: tellChange(change),
    section: "changes",
    tone: up ? "up" : "down",
  };
}

function steadyFinding({ compared, differences }: Subject): Finding | undefined {
  if (!compared || differences.length > 0) return undefined;
  const words = phrase`No journey rose or fell by more than chance, against ${groupName(compared.groupA)}.`;
  return { topic: "Changes", figure: "Steady", words, section: "changes" };
}

function journeyFinding({ journeys }: Subject): Finding | undefined {
  if (journeys.length === 0) return undefined;
  const { tree, support, total } = journeys[0].pattern;
  const words = phrase`${counted(support, "visit")} ${tellTree(tree)}.`;
  return {
    topic: "Main journey",
    figure: `${roughShare(support / total)} of visits`,
    words,
    section: "journeys",
  };
}

/** The step that loses the most visits in a journey with no fork, such as a checkout. */
function dropOffFinding({ journeys, pages, steps }: Subject): Finding | undefined {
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
    section: "journeys",
    tone: "warn",
  };
}

function suggestionFinding(subject: Subject): Finding | undefined {
  const [best] = bestSuggestions(subject, 1);
  if (!best?.visits || best.visits < LEAST_VISITS) return undefined;
  return {
    topic: "A link to add",
    figure: counted(best.visits, "detour"),
    words: phrase`${counted(best.visits, "visit")} got from ${page(best.from)} to ${page(best.to)}, but none in one click.`,
    section: "links",
  };
}

function someOf(part: number, whole: number): string {
  return part === whole ? `All ${formatCount(whole)}` : `${formatCount(part)} of the ${formatCount(whole)}`;
}

function deadEndFinding({ deadEnds, flows }: Subject): Finding | undefined {
  const frontDoor = flows?.[0]?.[0].page;
  const found = deadEnds.find(({ page, exits = 0 }) => exits >= LEAST_VISITS && page !== frontDoor);
  if (!found) return undefined;
  const { exits = 0, visits } = found;
  const words = phrase`${someOf(exits, visits)} visits that reached ${page(found.page)} ended there.`;
  return {
    topic: "Dead end",
    figure: `${roughShare(exits / visits)} leave`,
    words,
    section: "map",
    tone: "warn",
  };
}

function backOutFinding({ backOuts }: Subject): Finding | undefined {
  const found = backOuts.find(({ backOuts = 0 }) => backOuts >= LEAST_VISITS);
  if (!found) return undefined;
  const [part, whole] = [found.backOuts ?? 0, arrivals(found)];
  return {
    topic: "Back-out",
    figure: `${roughShare(part / whole)} turn back`,
    words: phrase`${someOf(part, whole)} visits that clicked through to ${page(found.page)} went straight back and took another link.`,
    section: "map",
    tone: "warn",
  };
}

function entryFinding({ flows, total }: Subject): Finding | undefined {
  const first = flows?.[0]?.[0];
  if (first?.page === undefined) return undefined;
  const { visits, ended } = first;
  const outcome = ended === 0 ? "" : `, and ${roughShare(ended / visits)} of them went no further`;
  const words = phrase`${counted(visits, "visit")} began at ${page(first.page)}${outcome}.`;
  return { topic: "Front door", figure: `${roughShare(visits / total)} begin here`, words, section: "flows" };
}

function ruleFinding({ forwardRules: [rule] }: Subject): Finding | undefined {
  if (!rule || rule.support < LEAST_VISITS) return undefined;
  return {
    topic: "Habit",
    figure: `${roughShare(rule.confidence)} do both`,
    words: tellRule(rule),
    section: "rules",
  };
}

function hubFinding({ hubs: [hub] }: Subject): Finding | undefined {
  if (!hub || hub.stepsOut < LEAST_VISITS) return undefined;
  const words = phrase`No page sends visitors on to more different pages than ${page(hub.page)}.`;
  return { topic: "Hub", figure: `${formatCount(hub.leadsTo)} ways on`, words, section: "map" };
}

function botFinding({ summary }: Subject): Finding | undefined {
  if (!summary || summary.bots <= summary.lines / 4) return undefined;
  const { bots, lines } = summary;
  const words = phrase`${formatCount(bots)} of the log's ${counted(lines, "line")} came from bots, and are left out of this report.`;
  return { topic: "Bots", figure: `${roughShare(bots / lines)} of the log`, words, section: "log" };
}
