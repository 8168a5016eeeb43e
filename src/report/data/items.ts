import type { Analysis } from "../../analysis/analysis.js";
import { portion } from "../../compare/portion.js";
import { highlights } from "../../graphs/highlights.js";
import { counted, formatCount } from "../../io/numbers.js";
import { page, phrase, roughShare } from "../../io/phrase.js";
import { describeOutcome } from "../../outcomes/describe.js";
import { describeBounce } from "../../outcomes/describe-bounce.js";
import type { GoalRecord, OutcomeRecord } from "../../records/outcome.js";
import type { PageRecord } from "../../records/site.js";
import type { SuggestionRecord } from "../../records/suggestion.js";
import { selectTreeRules } from "../../rules/select.js";
import { arrivals, landmarks } from "../../site/landmarks.js";
import { describeFinding } from "../../structure/describe.js";
import { describeSuggestion, worthShowing } from "../../suggest/describe.js";
import type { Item } from "../model/data.js";
import { MOST_VERTICES, tellMotif } from "../words/graphs.js";
import { plainText } from "../words/plain-text.js";
import { tellRule } from "../words/trees.js";
import { standsOutAsEnd } from "./dead-ends.js";

/** A problem, with what a finding about it needs. */
export interface Problem extends Item {
  kind: Exclude<OutcomeRecord, GoalRecord>["type"] | "dead-end";
  /** The visits that it touches. */
  visits: number;
  figure: string;
  /** The part of the evidence without which a headline would mislead. */
  aside?: string;
  /** Its visits reach goals no less often for it. */
  isHarmless?: boolean;
  /** Most of its visits are those of an earlier problem. */
  isRepeat?: boolean;
}

const [MOST_OF_A_KIND, MOST_PAGES, MOST_LINKS, MOST_RULES, MOST_MOTIFS] = [10, 3, 8, 6, 6];
/** Fewer visits say nothing about a page. */
const LEAST_VISITS = 10;
const KINDS: Problem["kind"][] = ["broken-link", "retry", "bounce", "wrong-turn", "dead-end"];

export function problemItems(analysis: Analysis): Problem[] {
  const found = (analysis.outcomes ?? []).flatMap((record) =>
    record.type === "goal" ? [] : problemOf(record),
  );
  const all = [...found, ...pageProblems(analysis)];
  return KINDS.flatMap((kind) => all.filter((problem) => problem.kind === kind).slice(0, MOST_OF_A_KIND));
}

function problemOf(record: Exclude<OutcomeRecord, GoalRecord>): Problem {
  if (record.type === "bounce") {
    const { count, visits } = record.apart ?? record;
    return {
      ...describeBounce(record),
      kind: record.type,
      visits: count,
      figure: `${portion(count, visits)} leave at once`,
      isRepeat: 2 * visits < record.visits,
      filter: record.segment,
    };
  }
  const told = { ...describeOutcome(record), kind: record.type };
  const visits = record.support;
  if (record.type === "wrong-turn") {
    const about = { tree: `${record.from} ${record.page} -1`, deed: "took this link" };
    return { ...told, visits, figure: `${portion(visits, record.visits)} turn back`, about };
  }
  return record.type === "retry"
    ? {
        ...told,
        visits,
        figure: `${portion(visits, record.sent)} try again`,
        about: { requests: "forms", target: record.target },
      }
    : {
        ...told,
        visits,
        figure: `${counted(visits, "visit")} hit it`,
        aside: plainText(told.evidence),
        about: { requests: "errors", target: record.target },
      };
}

/** Pages that people click through to and never go on from. Without times, back-outs stand in for wrong turns. */
function pageProblems(analysis: Analysis): Problem[] {
  const { outcomes = [], pages } = analysis;
  const { deadEnds, backOuts } = landmarks({
    pages: pages.filter(({ visits }) => visits >= LEAST_VISITS),
    steps: analysis.steps,
  });
  // A visit may well end at its goal.
  const named = new Set(
    outcomes.flatMap((record) =>
      record.type === "goal"
        ? [record.goal, record.leadsTo]
        : record.type === "bounce"
          ? [record.landing, record.segment.landing]
          : [],
    ),
  );
  const about = (name: string): Item["about"] => ({ tree: name, deed: "saw the page" });
  const deadEnd = ({ page: name, visits, exits = 0, entries = 0 }: PageRecord): Problem => ({
    kind: "dead-end",
    title: "Dead end",
    claim: phrase`${someOf(exits, visits)} visits that reached ${page(name)} ended there.`,
    evidence: [`${formatCount(visits - entries)} had clicked through to it.`],
    visits: exits,
    figure: `${portion(exits, visits)} leave`,
    about: about(name),
  });
  const backOut = (record: PageRecord): Problem => {
    const [part, whole] = [record.backOuts ?? 0, arrivals(record)];
    return {
      kind: "wrong-turn",
      title: "Back-out",
      claim: phrase`${someOf(part, whole)} visits that clicked through to ${page(record.page)} went straight back and took another link.`,
      evidence: [],
      visits: part,
      figure: `${portion(part, whole)} turn back`,
      about: about(record.page),
    };
  };
  const isTimed = analysis.visits !== undefined && /[^A]/.test(analysis.visits.pageTimes);
  return [
    ...deadEnds
      .filter(({ page: name }) => !named.has(name) && name !== pages[0].page)
      .filter((each) => arrivals(each) >= LEAST_VISITS)
      .filter(standsOutAsEnd(analysis))
      .slice(0, MOST_PAGES)
      .map(deadEnd),
    ...(isTimed
      ? []
      : backOuts
          .filter((each) => arrivals(each) >= LEAST_VISITS)
          .slice(0, MOST_PAGES)
          .map(backOut)),
  ];
}

function someOf(part: number, whole: number): string {
  return part === whole ? `All ${formatCount(whole)}` : `${formatCount(part)} of the ${formatCount(whole)}`;
}

/** By the visits that they would help. */
export function bestSuggestions({ suggestions }: Analysis): SuggestionRecord[] {
  return worthShowing(suggestions).slice(0, MOST_LINKS);
}

export function linkItems(analysis: Analysis): Item[] {
  return bestSuggestions(analysis).map((suggestion) => ({
    ...describeSuggestion(suggestion),
    about: { tree: suggestion.from, deed: "saw the first page" },
  }));
}

export function ruleItems({ rules }: Analysis): Item[] {
  return selectTreeRules(rules.filter((rule) => rule.kind === "tree"))
    .slice(0, MOST_RULES)
    .map(({ rule, from, otherwise }) => {
      const against =
        otherwise === undefined
          ? [`${roughShare(rule.confidence / rule.lift)} of all visits`]
          : phrase`${roughShare(otherwise)} of the other visits to ${page(from)}`;
      return {
        title: "Rule",
        claim: tellRule(rule),
        evidence: phrase`${formatCount(rule.support)} of ${counted(rule.antecedentSupport, "visit")}, against ${against}.`,
        about: { tree: rule.pattern, deed: "did both" },
      };
    });
}

/** The exceptions and shapes of the site or, where those were not looked for, its frequent subgraphs. */
export function shapeItems({ structure, subgraphs }: Analysis): Item[] {
  if (structure) {
    return structure.map((record) => ({
      ...describeFinding(record),
      graph:
        record.type === "shape"
          ? {
              vertices: record.vertices,
              edges: record.edges.map(([from, to, visits]) => ({ from, to, visits })),
              directed: true,
            }
          : undefined,
    }));
  }
  const readable = subgraphs.filter(
    ({ vertices, edges }) => vertices.length <= MOST_VERTICES && edges.length > 0,
  );
  // A single step is no structure, but a small site may have nothing else.
  const larger = readable.filter(({ edges }) => edges.length > 1);
  return highlights(larger.length > 0 ? larger : readable, MOST_MOTIFS).map((motif) => ({
    title: "Motif",
    claim: tellMotif(motif),
    evidence: [
      `In ${counted(motif.support, motif.measure === "graphs" ? "visit" : "place")}.${motif.example ? " This is one." : ""}`,
    ],
    graph: {
      vertices: motif.example ?? motif.vertices,
      edges: motif.edges.map(([from, to]) => ({ from, to })),
      directed: motif.directed,
    },
  }));
}
