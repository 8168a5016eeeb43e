// The tasks that see a large day as a whole. None holds more than `MOST_ANALYSED` of its visits.

import type { Analysis, Journey } from "../../../analysis/analysis.js";
import type { AnalyseOptions } from "../../../analysis/options.js";
import { identifyTree } from "../../../export/ids.js";
import type { TableName } from "../../../export/tables.js";
import { ALGORITHMS } from "../../../graphs/algorithms.js";
import type { JourneyRecord } from "../../../records/journey.js";
import type { AnyRecord } from "../../../records/read.js";
import type { SessionRecord } from "../../../records/session.js";
import { type SiteGraph, siteGraph } from "../../../site/site-graph.js";
import { GraphSource } from "../../../site/source.js";
import type { DataFolder } from "../../store/data.js";
import { loadJson, readStretch, saveJson } from "../../tasks/files.js";
import { revivedError } from "../../tasks/task.js";
import { MOST_ANALYSED, type ReportPlan } from "../plan.js";
import type { Settings } from "../settings.js";
import { analysePlan, type OnProgress } from "./analyse-plan.js";
import type { Counted, PartSample, Sought } from "./parts.js";
import type { Mined } from "./patterns.js";
import { givenSample } from "./sample.js";
import { analyseSubgraphs } from "./subgraphs.js";
import { loadAll } from "./tree-file.js";
import { journeysOf, type ReportInput, type Written, write } from "./whole.js";

export interface Analysed {
  /** Files with the analysis, and with the trees whose visits are to be found. */
  analysis: string;
  sought: string;
}

interface ToAnalyse {
  report: ReportPlan;
  settings: Settings;
  /** A file with what `mine` gave in other tasks. */
  mined?: string;
  /** None if the day is analysed whole. */
  samples: PartSample[];
}

/** Analyses a day whose tables other tasks write. */
export async function analyse(
  { report, settings, mined, samples }: ToAnalyse,
  { folder }: DataFolder,
  onProgress?: OnProgress,
): Promise<Analysed> {
  const given = await givenSample(settings.data, samples.length > 0 ? [] : report.sessions, MOST_ANALYSED);
  for (const records of [sessionsOf(samples), await siteOf(samples)])
    for (const record of records) given.add(record);
  const singlePage = samples.length > 0 ? samples.reduce((sum, part) => sum + part.singlePage, 0) : undefined;
  const miner = mined === undefined ? undefined : replay(loadJson(mined));
  const analysis = await analysePlan(given, { ...report, singlePage }, settings, { miner, onProgress });
  const sought: Sought = {
    patterns: analysis.patterns.map(({ tree, ordered, embedded }) => ({
      id: identifyTree({ tree, ordered, embedded }).id,
      tree,
      ordered,
      embedded,
    })),
    journeys: journeysOf(analysis).map(({ tree }) => ({ id: identifyTree({ tree }).id, tree })),
  };
  return { analysis: saveJson(folder, analysis), sought: saveJson(folder, sought) };
}

/** Gives a file with the day's subgraphs and their rules. Only a miner of single visits needs the sample. */
export async function subgraphs(
  { parts, settings }: { parts: Counted[]; settings: Settings },
  { folder }: DataFolder,
): Promise<string> {
  const samples = parts.flatMap(({ sample }) => sample ?? []);
  const { over } = ALGORITHMS[settings.analysis.graph?.algorithm ?? "fpminer"];
  const input =
    samples.length === 0
      ? new GraphSource("sessions", loadAll(parts.map(({ trees }) => trees)))
      : over === "site"
        ? await siteOf(samples)
        : sessionsOf(samples);
  return saveJson(folder, await analyseSubgraphs(input, settings.analysis));
}

interface ToRender extends ReportInput {
  tables: readonly TableName[];
  /** The files from `analyse` and `subgraphs`. */
  analysis: string;
  graphs?: string;
  /** For each part of a sampled day, the visits that take each journey. */
  supports?: number[][];
}

/** Writes the report, and the tables that have no row for each visit. */
export function render({ supports, tables, graphs, ...input }: ToRender): Promise<Written> {
  const analysis = loadJson<Analysis>(input.analysis);
  if (supports)
    for (const [at, journey] of analysis.journeys.filter(({ record }) => record).entries())
      recount(
        journey,
        supports.reduce((sum, part) => sum + part[at], 0),
      );
  return write({ analysis, graphs: graphs ? loadJson(graphs) : undefined, sessions: [], tables }, input);
}

function* sessionsOf(samples: PartSample[]): Generator<SessionRecord> {
  for (const { sessions } of samples)
    for (const line of readStretch(sessions).toString().split("\n").slice(0, -1)) yield JSON.parse(line);
}

async function siteOf(samples: PartSample[]): Promise<AnyRecord[]> {
  function* ofParts(): Generator<AnyRecord> {
    for (const { site } of samples) {
      const { pages, steps } = loadJson<SiteGraph>(site);
      yield* pages;
      yield* steps;
    }
  }
  const { pages, steps } = await siteGraph(ofParts());
  return [...pages, ...steps];
}

/** Stands in for the miner, and does what it did in other tasks. */
function replay({ patterns, warnings, error }: Mined): AnalyseOptions["miner"] {
  return async (_, { onWarning }) => {
    for (const warning of warnings) onWarning?.(warning);
    if (error) throw revivedError(error);
    return patterns;
  };
}

/** Gives a journey of the sample its exact support. Its other counts stay estimates, in proportion to that. */
function recount(journey: Journey, support: number): void {
  const record = journey.record as JourneyRecord;
  const scaled = (count: number): number => Math.round((count * support) / record.support);
  record.reach &&= record.reach.map((count) => Math.min(scaled(count), record.total));
  record.exits &&= scaled(record.exits);
  for (const list of [record.sources, record.devices, record.campaigns, record.endings, record.forms])
    for (const each of list ?? []) each.visits = scaled(each.visits);
  record.support = support;
  journey.pattern.support = support;
  journey.reach &&= record.reach;
}
