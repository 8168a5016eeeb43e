import { counted, formatCount } from "../io/numbers.js";
import type { DifferenceRecord } from "../records/difference.js";
import { need } from "../records/fields.js";
import type { JourneyRecord } from "../records/journey.js";
import type { GoalRecord } from "../records/outcome.js";
import type { PatternRecord } from "../records/pattern.js";
import type { AnyRecord } from "../records/read.js";
import type { RuleRecord } from "../records/rule.js";
import type { SessionRecord } from "../records/session.js";
import type { PageRecord, StepRecord } from "../records/site.js";
import type { SubgraphRecord } from "../records/subgraph.js";
import type { SuggestionRecord } from "../records/suggestion.js";
import { parseTree } from "../records/tree.js";
import { siteGraph } from "../site/site-graph.js";
import type { Forest } from "../trees/forest.js";
import { type LineSinks, type RowSinks, rowSinks } from "./csv.js";
import { identifyGraph, identifyTree } from "./ids.js";
import { type IdentifiedPattern, type IdentifiedTrees, writeHolders } from "./long-tables.js";
import { edgeRows, graphPatternRow, siteEdgeRow, sitePageRow, vertexRows } from "./rows/graphs.js";
import { goalRow, journeyNodeRows, journeyRow } from "./rows/journeys.js";
import { ruleRow, suggestionRow } from "./rows/rules.js";
import { differenceRow, nodeRows, patternRow } from "./rows/trees.js";
import type { TableName } from "./tables.js";
import { VisitTables } from "./visit-tables.js";

export interface TabulatorOptions {
  day?: string;
  /** The records come straight from a command, so ids are unique and need not be remembered. */
  distinct?: boolean;
  onWarning?: (message: string) => void;
}

/** The table with a row for each record of a type. */
export const MAIN_TABLES = new Map<string, TableName>([
  ["session", "sessions"],
  ["pattern", "patterns"],
  ["page", "site_pages"],
  ["step", "site_edges"],
  ["subgraph", "graph_patterns"],
  ["rule", "rules"],
  ["suggestion", "suggestions"],
  ["difference", "differences"],
  ["journey", "journeys"],
  ["goal", "goals"],
]);

interface HeldPattern extends IdentifiedPattern {
  support: number;
}

/** Turns records into the rows of tables as they come. Only what joins two kinds of record waits for `finish`. */
export class Tabulator {
  /** The main table of each type of record that came. */
  readonly seen = new Set<TableName>();
  private readonly to: RowSinks;
  private readonly sinks: LineSinks;
  private readonly options: TabulatorOptions;
  private readonly visits: VisitTables;
  private readonly sessionIds = new Set<string>();
  private readonly patternIds = new Set<string>();
  private readonly patterns: HeldPattern[] = [];
  private readonly journeys: HeldPattern[] = [];
  private readonly journeyIds = new Set<string>();
  private journeyRank = 0;
  private sessions = 0;
  private renamedSessions = 0;
  private repeatedPatterns = 0;
  private readonly passedOver = new Map<string, number>();

  constructor(sinks: LineSinks, options: TabulatorOptions = {}) {
    this.sinks = sinks;
    this.options = options;
    this.to = rowSinks(sinks, options.day);
    const joins = sinks.session_patterns ?? sinks.session_journeys ?? sinks.site_pages ?? sinks.site_edges;
    this.visits = new VisitTables(sinks, options.day, joins !== undefined);
  }

  add(record: AnyRecord): void {
    const { to } = this;
    const table = MAIN_TABLES.get(record.type);
    if (table) this.seen.add(table);
    else this.passedOver.set(record.type, (this.passedOver.get(record.type) ?? 0) + 1);

    if (table === "sessions") this.addSession(record as SessionRecord);
    else if (table === "patterns") this.addPattern(record as PatternRecord);
    else if (table === "graph_patterns") this.addSubgraph(record as SubgraphRecord);
    else if (table === "site_pages") to.site_pages?.(sitePageRow(record as PageRecord));
    else if (table === "site_edges") to.site_edges?.(siteEdgeRow(record as StepRecord));
    else if (table === "rules") to.rules?.(ruleRow(record as RuleRecord));
    else if (table === "suggestions") to.suggestions?.(suggestionRow(record as SuggestionRecord));
    else if (table === "differences") to.differences?.(differenceRow(record as DifferenceRecord));
    else if (table === "journeys") this.addJourney(record as JourneyRecord);
    else if (table === "goals") to.goals?.(goalRow(record as GoalRecord));
  }

  async finish(): Promise<void> {
    const trees = this.visits.finish();
    if (trees && trees.forest.size > 0) {
      this.join("session_patterns", "pattern", this.patterns, trees);
      this.join("session_journeys", "journey", this.journeys, trees);
      await this.mergeIntoSite(trees.forest);
    }
    const warn = this.options.onWarning ?? (() => {});
    if (this.renamedSessions > 0) {
      const sessions = counted(this.renamedSessions, "session");
      warn(`${sessions} had the id of an earlier one, and got a suffix. Was a file given twice?`);
    }
    if (this.repeatedPatterns > 0) {
      const patterns = counted(this.repeatedPatterns, "pattern");
      warn(`${patterns} came again, so pattern_id is not unique. Export each run by itself.`);
    }
    for (const [type, count] of this.passedOver)
      if (type !== "summary") warn(`No table holds the ${counted(count, "record")} of type "${type}".`);
  }

  private addSession(session: SessionRecord): void {
    need(session, "string", "tree");
    this.visits.add(session, this.uniqueId(session));
  }

  /** Joins count wrongly unless each session has an id of its own. One with none is known by its place. */
  private uniqueId(session: SessionRecord): string {
    const place = ++this.sessions;
    const given = String(session.id ?? place);
    if (this.options.distinct) return given;
    let id = given;
    while (this.sessionIds.has(id)) id += `~${place}`;
    if (id !== given) this.renamedSessions++;
    this.sessionIds.add(id);
    return id;
  }

  private addPattern(pattern: PatternRecord): void {
    const { patterns, pattern_nodes, session_patterns } = this.to;
    if (!patterns && !pattern_nodes && !session_patterns) return;
    need(pattern, "string", "tree");
    need(pattern, "number", "support");
    const { id, tree: form } = identifyTree(pattern);
    const tree = parseTree(form);
    patterns?.(patternRow(pattern, id, form, tree));
    if (!this.isNew(id, this.patternIds)) return;
    if (pattern_nodes) for (const row of nodeRows(id, tree)) pattern_nodes(row);
    const { support, ordered, embedded } = pattern;
    if (session_patterns) this.patterns.push({ id, tree: pattern.tree, support, ordered, embedded });
  }

  private addJourney(journey: JourneyRecord): void {
    const { journeys, journey_nodes, session_journeys } = this.to;
    need(journey, "string", "tree");
    need(journey, "number", "support");
    const { id } = identifyTree(journey);
    const tree = parseTree(journey.tree);
    journeys?.(journeyRow(journey, id, ++this.journeyRank, tree));
    if (!this.isNew(id, this.journeyIds)) return;
    if (journey_nodes) for (const row of journeyNodeRows(journey, id, tree)) journey_nodes(row);
    if (session_journeys) this.journeys.push({ id, tree: journey.tree, support: journey.support });
  }

  private addSubgraph(subgraph: SubgraphRecord): void {
    const { graph_patterns, graph_pattern_vertices, graph_pattern_edges } = this.to;
    if (!graph_patterns && !graph_pattern_vertices && !graph_pattern_edges) return;
    const graph = identifyGraph(subgraph);
    graph_patterns?.(graphPatternRow(subgraph, graph));
    if (!this.isNew(graph.id, this.patternIds)) return;
    if (graph_pattern_vertices) for (const row of vertexRows(subgraph, graph)) graph_pattern_vertices(row);
    if (graph_pattern_edges) for (const row of edgeRows(graph)) graph_pattern_edges(row);
  }

  private isNew(id: string, known: Set<string>): boolean {
    if (this.options.distinct) return true;
    const isNew = !known.has(id);
    if (isNew) known.add(id);
    else this.repeatedPatterns++;
    return isNew;
  }

  private join(table: TableName, what: string, patterns: HeldPattern[], trees: IdentifiedTrees): void {
    const sink = this.sinks[table];
    if (!sink) return;
    const holders = writeHolders(patterns, trees, sink);
    const disagreeing = patterns.filter(({ support }, at) => holders[at] !== support).length;
    if (disagreeing === 0) return;
    this.options.onWarning?.(
      `The ${what}s were mined from other sessions than these ${formatCount(trees.forest.size)}: for ` +
        `${counted(disagreeing, what)}, ${table} does not add up to the support.`,
    );
  }

  /** Records of a site graph win over the sessions: they may have groups, or a threshold. */
  private async mergeIntoSite(forest: Forest): Promise<void> {
    const { site_pages, site_edges } = this.to;
    if ((!site_pages && !site_edges) || this.seen.has("site_pages") || this.seen.has("site_edges")) return;
    const { pages, steps } = await siteGraph(forest);
    for (const page of pages) site_pages?.(sitePageRow(page));
    for (const step of steps) site_edges?.(siteEdgeRow(step));
  }
}
