import { TABLE_NAMES, type TableName } from "../../export/tables.js";
import type { MineGraphsOptions } from "../../motifs/mine-graphs.js";
import { DEFAULT_TOP, type MineOptions } from "../../trees/mine-options.js";
import type { Context } from "../context.js";
import type { Pipeline } from "../file/pipeline.js";

/** Unlike the miner alone, a report holds all its patterns, and their rules besides. */
export const MOST_PATTERNS = 250_000;

const SMALL_SUBGRAPHS = { maxSize: 4, minVisits: 2 };

/** What the tasks that write reports need to know of the run. It is plain data. */
export interface Settings extends Pick<Pipeline, "analysis" | "tables" | "title"> {
  timezone: string;
  /** The store's folder of data. */
  data: string;
}

export function settingsOf({ pipeline, store, calendar }: Context, threads = pipeline.threads): Settings {
  const { analysis, tables, title } = pipeline;
  const { timezone } = calendar;
  const mine = { ...bounded(analysis.mine), threads };
  return {
    analysis: { ...analysis, mine, graph: small(analysis.graph) },
    tables,
    title,
    timezone,
    data: store.data.folder,
  };
}

/** The tables that are written for each day. */
export function tablesOf({ tables: { formats, tables = TABLE_NAMES } }: Settings): readonly TableName[] {
  return formats.length > 0 ? tables : [];
}

/** No report shows the frequent subgraphs, so they are mined only for their tables. */
export function needsSubgraphs(tables: readonly TableName[]): boolean {
  return tables.some((table) => table === "rules" || table.startsWith("graph_"));
}

/** Left to choose, the miner spends its whole budget on any day, and six visits can give ten thousand rules. */
function small(options: MineGraphsOptions = {}): MineGraphsOptions {
  const isDefault = options.algorithm === undefined && options.minSupport === undefined;
  return isDefault ? { ...SMALL_SUBGRAPHS, ...options } : options;
}

/** The first release's `init` wrote the default `top`, which lifts the bound on work when it is spelled out. */
function bounded({ top, ...options }: MineOptions = {}): MineOptions {
  const isDefault =
    top === DEFAULT_TOP && options.minSupport === undefined && options.timeLimit === undefined;
  return isDefault ? options : { ...options, top };
}
