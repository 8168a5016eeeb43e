import { counted } from "../io/numbers.js";
import { wallClock } from "../logs/calendar.js";
import { GRAPH_OPTIONS, mineGraphs } from "../motifs/mine-graphs.js";
import type { PatternRecord } from "../records/pattern.js";
import type { AnyRecord } from "../records/read.js";
import type { RuleRecord } from "../records/rule.js";
import type { SubgraphRecord } from "../records/subgraph.js";
import type { SuggestionRecord } from "../records/suggestion.js";
import { formatTree, parseTree } from "../records/tree.js";
import { collectPatterns } from "../rules/rules.js";
import { addSummary, emptySummary, type IngestSummary } from "../sessions/summary.js";
import { siteGraph } from "../site/site-graph.js";
import { GraphSource, toGraphSource } from "../site/source.js";
import { suggest } from "../suggest/suggest.js";
import { mine } from "../trees/mine.js";
import { MINE_OPTIONS } from "../trees/mine-options.js";
import type { Trees } from "../trees/to-forest.js";
import type { Analysis } from "./analysis.js";
import { findChanges } from "./changes.js";
import { Given } from "./given.js";
import { journeysOf } from "./journeys.js";
import type { AnalyseOptions } from "./options.js";
import { scaledUp } from "./sample.js";
import { Stages } from "./stages.js";
import { visitFindings } from "./visit-findings.js";

/** Unlike the miners alone, an analysis holds all its patterns, and their rules besides. */
const MOST_PATTERNS = { tree: 250_000, graph: 50_000 };

/** Refuses a wrong call, before any input is read. */
export function checkAnalyseOptions({ mine = {}, graph = {}, timezone }: AnalyseOptions): void {
  MINE_OPTIONS.check(mine);
  GRAPH_OPTIONS.check(graph);
  wallClock(timezone);
}

/**
 * Works out all that follows from some visits or patterns. Records that are given are not made again.
 * @example
 * const analysis = await analyse(ingest("access.log"));
 * console.log(renderDigest(analysis));
 */
export async function analyse(records: Trees, options: AnalyseOptions = {}): Promise<Analysis> {
  checkAnalyseOptions(options);
  return analyseGiven(
    await Given.from(records),
    options,
    options.earlier && (await Given.from(options.earlier)),
  );
}

/** @internal */
export async function analyseGiven(
  given: Given,
  options: AnalyseOptions,
  earlier?: Given,
): Promise<Analysis> {
  const { forest, tally, passedOver } = given;
  const stages = new Stages(options.onProgress);
  if (passedOver > 0) stages.note("read", `${counted(passedOver, "record")} of other types went unused.`);

  const patterns = await patternsOf(given, options, stages);
  const siteRecords = [...given.ofType("page"), ...given.ofType("step")];
  const source =
    forest.size > 0
      ? new GraphSource("sessions", forest, tally.facts)
      : await toGraphSource(siteRecords.length > 0 ? siteRecords : patterns, (message) =>
          stages.note("graph", message),
        );
  const site = await siteGraph(siteRecords.length > 0 ? siteRecords : source, {
    group: options.graph?.group,
  });
  const subgraphs = await subgraphsOf(given, source, options, stages);
  const rules = [
    ...(await rulesOf("tree", patterns, given, options, stages)),
    ...(await rulesOf("graph", subgraphs, given, options, stages)),
  ];
  const suggestions = await suggestionsOf(given, source, options, stages);
  const journeys = options.withoutJourneys ? [] : await journeysOf(given, patterns, stages);
  const { timezone, whole } = options;
  const offsets = timezone === undefined ? tally.offsets() : undefined;
  const changes = await findChanges(given, earlier, options, timezone ?? offsets, stages);

  const summaries = given.ofType<IngestSummary>("summary");
  const mined = [patterns, journeys, siteRecords, subgraphs, rules, suggestions, changes.differences];
  const hasVisits = forest.size > 0 || mined.every(({ length }) => length === 0);
  const analysis: Analysis = {
    total: forest.size || ((patterns[0] ?? journeys[0]?.pattern)?.total ?? 0),
    ...(hasVisits && (await visitFindings(given, options, timezone ?? offsets, stages))),
    patterns,
    journeys,
    ...site,
    subgraphs,
    rules,
    suggestions,
    ...changes,
    ...(timezone !== undefined && { timezone }),
    ...(options.unfinished && { unfinished: true }),
    ...(offsets && { offsets }),
    ...(summaries.length > 0 && { summary: sumOf(summaries) }),
    notes: stages.notes,
  };
  return whole ? scaledUp(analysis, whole) : analysis;
}

async function patternsOf(given: Given, options: AnalyseOptions, stages: Stages): Promise<PatternRecord[]> {
  const patterns = given.ofType<PatternRecord>("pattern");
  if (patterns.length > 0) return patterns.map(respelled);
  const mined = await stages.run("mine", options.mine ?? {}, async (own) => [
    ...(await (options.miner ?? mine)(given.forest, {
      ...own,
      maxPatterns: own.maxPatterns ?? MOST_PATTERNS.tree,
    })),
  ]);
  return mined ?? [];
}

/** A user's own program may have closed the root, or put other white space between the labels. */
function respelled(pattern: PatternRecord): PatternRecord {
  const parsed = parseTree(pattern.tree);
  const [tree, size] = [formatTree(parsed), parsed.labels.length];
  return tree === pattern.tree && size === pattern.size ? pattern : { ...pattern, tree, size };
}

/** @internal */
export async function subgraphsOf(
  given: Given,
  source: GraphSource,
  options: AnalyseOptions,
  stages: Stages,
): Promise<SubgraphRecord[]> {
  const subgraphs = given.ofType<SubgraphRecord>("subgraph");
  if (subgraphs.length > 0 || (options.shownOnly && given.forest.size > 0)) return subgraphs;
  const mined = await stages.run("graph", options.graph ?? {}, async (own) => {
    const { algorithm = "fpminer", maxPatterns = MOST_PATTERNS.graph } = own;
    return [...(await mineGraphs(source, { ...own, algorithm, maxPatterns }))];
  });
  return mined ?? [];
}

/** @internal */
export async function rulesOf(
  kind: RuleRecord["kind"],
  patterns: AnyRecord[],
  given: Given,
  options: AnalyseOptions,
  stages: Stages,
): Promise<RuleRecord[]> {
  const rules = given.ofType<RuleRecord>("rule").filter((rule) => rule.kind === kind);
  if (rules.length > 0) return rules;
  const made = await stages.run("rules", options.rules ?? {}, async (own) => {
    const makers = await collectPatterns(patterns, { ...own, maxConsequent: own.maxConsequent ?? 1 });
    return makers.flatMap((maker) => [...maker.rules()]);
  });
  return made ?? [];
}

async function suggestionsOf(
  given: Given,
  source: GraphSource,
  options: AnalyseOptions,
  stages: Stages,
): Promise<SuggestionRecord[]> {
  const suggestions = given.ofType<SuggestionRecord>("suggestion");
  if (suggestions.length > 0) return suggestions;
  const found = await stages.run("suggest", options.suggest ?? {}, (own) =>
    suggest(source, { ...own, group: own.group ?? options.graph?.group }),
  );
  return found ? [...found.links, ...found.shortcuts] : [];
}

function sumOf(summaries: IngestSummary[]): IngestSummary {
  const sum = emptySummary();
  for (const summary of summaries) addSummary(sum, summary);
  const sites = [...new Set(summaries.flatMap(({ sites }) => sites))];
  return { ...sum, sites, sitesFrom: summaries[0].sitesFrom };
}
