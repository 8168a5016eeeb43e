import { counted, formatCount } from "../io/numbers.js";
import type { DifferenceRecord } from "../records/difference.js";
import { need } from "../records/fields.js";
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
import { TreeIndex } from "../trees/match/tree-index.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { csvLines, type LineSink } from "./csv.js";
import { identifyGraph, identifyTree } from "./ids.js";
import { Cells, writeHoldings, writeSteps } from "./long-tables.js";
import { edgeRows, graphPatternRow, siteEdgeRow, sitePageRow, vertexRows } from "./rows/graphs.js";
import { ruleRow, suggestionRow } from "./rows/rules.js";
import { differenceRow, nodeRows, patternRow, sessionRow } from "./rows/trees.js";
import { type Row, TABLES, type TableName } from "./tables.js";

export interface TabulatorOptions {
  day?: string;
  /** The records come straight from a command, so ids are unique and need not be remembered. */
  distinct?: boolean;
  onWarning?: (message: string) => void;
}

/** Where the CSV lines of each table go. The tables that are left out cost nothing. */
export type LineSinks = Partial<Record<TableName, LineSink>>;
type RowSinks = { [Name in TableName]?: (row: Row<Name>) => void };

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
]);

interface HeldPattern extends Pick<PatternRecord, "tree" | "support" | "ordered" | "embedded"> {
  id: string;
}

/** Turns records into the rows of tables as they come. Only what joins two kinds of record waits for `finish`. */
export class Tabulator {
  /** The main table of each type of record that came. */
  readonly seen = new Set<TableName>();
  private readonly to: RowSinks = {};
  private readonly sinks: LineSinks;
  private readonly options: TabulatorOptions;
  private readonly forest: ForestBuilder | undefined;
  private readonly sessionIds = new Set<string>();
  private readonly patternIds = new Set<string>();
  private readonly patterns: HeldPattern[] = [];
  private sessions = 0;
  private renamedSessions = 0;
  private repeatedPatterns = 0;
  private readonly passedOver = new Map<string, number>();

  constructor(sinks: LineSinks, options: TabulatorOptions = {}) {
    this.sinks = sinks;
    this.options = options;
    for (const [name, sink] of Object.entries(sinks)) {
      const columns = TABLES[name as TableName];
      const line = csvLines(columns);
      const day = "day" in columns ? options.day : undefined;
      this.to[name as TableName] = (row: object) => sink(line(day ? Object.assign(row, { day }) : row));
    }
    if (sinks.session_steps || sinks.session_patterns || sinks.site_pages || sinks.site_edges)
      this.forest = new ForestBuilder();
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
  }

  async finish(): Promise<void> {
    const forest = this.forest?.finish();
    if (forest && forest.size > 0) {
      const { session_steps, session_patterns } = this.sinks;
      const ids = new Cells(session_steps || session_patterns ? [...this.sessionIds] : []);
      this.sessionIds.clear();
      if (session_steps) writeSteps(forest, ids, session_steps);
      if (session_patterns) writeHoldings(this.holdings(forest), ids, session_patterns);
      await this.mergeIntoSite(forest);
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
    if (!this.to.sessions && !this.forest) return;
    need(session, "string", "tree");
    const id = this.uniqueId(session);
    this.forest?.addText(session.tree);
    this.to.sessions?.(sessionRow(session, id));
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
    if (!this.isNewPattern(id)) return;
    if (pattern_nodes) for (const row of nodeRows(id, tree)) pattern_nodes(row);
    const { support, ordered, embedded } = pattern;
    if (session_patterns) this.patterns.push({ id, tree: pattern.tree, support, ordered, embedded });
  }

  private addSubgraph(subgraph: SubgraphRecord): void {
    const { graph_patterns, graph_pattern_vertices, graph_pattern_edges } = this.to;
    if (!graph_patterns && !graph_pattern_vertices && !graph_pattern_edges) return;
    const graph = identifyGraph(subgraph);
    graph_patterns?.(graphPatternRow(subgraph, graph));
    if (!this.isNewPattern(graph.id)) return;
    if (graph_pattern_vertices) for (const row of vertexRows(subgraph, graph)) graph_pattern_vertices(row);
    if (graph_pattern_edges) for (const row of edgeRows(graph)) graph_pattern_edges(row);
  }

  private isNewPattern(id: string): boolean {
    if (this.options.distinct) return true;
    const isNew = !this.patternIds.has(id);
    if (isNew) this.patternIds.add(id);
    else this.repeatedPatterns++;
    return isNew;
  }

  private *holdings(forest: Forest): Generator<[string, Int32Array]> {
    const indexes: TreeIndex[] = [];
    let disagreeing = 0;
    for (const { id, tree, support, ordered = false, embedded = false } of this.patterns) {
      const mode = (ordered ? 2 : 0) + (embedded ? 1 : 0);
      indexes[mode] ??= new TreeIndex(forest, { ordered, embedded });
      const holders = indexes[mode].holders(parseTree(tree));
      yield [id, holders];
      if (holders.length !== support) disagreeing++;
    }
    if (disagreeing === 0) return;
    this.options.onWarning?.(
      `The patterns were mined from other sessions than these ${formatCount(forest.size)}: for ` +
        `${counted(disagreeing, "pattern")}, session_patterns does not add up to the support.`,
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
