// The tasks that see a large day as a whole. None holds more than `MOST_ANALYSED` of its visits.

import type { Analysis, Journey, Stage } from "../../../analysis/analysis.js";
import type { Given } from "../../../analysis/given.js";
import { journeysOf } from "../../../analysis/journeys.js";
import type { AnalyseOptions } from "../../../analysis/options.js";
import { scaler } from "../../../analysis/sample.js";
import { Stages } from "../../../analysis/stages.js";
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
import { MOST_ANALYSED, type ReportPlan, visitsIn } from "../plan.js";
import type { Settings } from "../settings.js";
import { analysePlan, type OnProgress } from "./analyse-plan.js";
import type { Counted, PartSample, Sought } from "./parts.js";
import type { Mined } from "./patterns.js";
import { givenSample } from "./sample.js";
import { analyseSubgraphs } from "./subgraphs.js";
import { loadAll } from "./tree-file.js";
import { journeyRecords, type ReportInput, type Written, write } from "./whole.js";

const BEFORE_JOURNEYS: Stage[] = ["read", "mine", "rules", "suggest"];

export interface Analysed {
  /** Files with the findings, and with the trees whose visits are to be found. */
  findings: string;
  sought: string;
}

interface ToAnalyse {
  report: ReportPlan;
  settings: Settings;
  /** A file with what `mine` gave in other tasks. */
  mined?: string;
  /** None if the day is analysed whole. */
  samples: PartSample[];
  withoutJourneys?: boolean;
}

/** Analyses a day whose tables other tasks write. */
export async function analyse(
  { report, settings, mined, samples, withoutJourneys }: ToAnalyse,
  { folder }: DataFolder,
  onProgress?: OnProgress,
): Promise<Analysed> {
  const given = await visitsOf({ report, settings, samples });
  for (const record of await siteOf(samples)) given.add(record);
  const singlePage = samples.length > 0 ? samples.reduce((sum, part) => sum + part.singlePage, 0) : undefined;
  const miner = mined === undefined ? undefined : replay(loadJson(mined));
  const analysis = await analysePlan(given, { ...report, singlePage }, settings, {
    miner,
    withoutJourneys,
    onProgress,
  });
  return saved(folder, analysis);
}

/** Finds a day's journeys, which take about as long as all else in its analysis. */
export async function journeys(input: ToAnalyse, { folder }: DataFolder): Promise<Analysed> {
  const given = await visitsOf(input);
  const stages = new Stages(undefined);
  const scaled = scaler(given.forest.size, visitsIn(input.report.sessions));
  const found = await journeysOf(given, [], stages);
  return saved(folder, {
    patterns: [],
    journeys: input.samples.length > 0 ? scaled(found) : found,
    notes: stages.notes,
  });
}

async function visitsOf({ report, settings, samples }: ToAnalyse): Promise<Given> {
  const given = await givenSample(settings.data, samples.length > 0 ? [] : report.sessions, MOST_ANALYSED);
  for (const session of sessionsOf(samples)) given.add(session);
  return given;
}

function saved(folder: string, analysis: Pick<Analysis, "patterns" | "journeys" | "notes">): Analysed {
  const sought: Sought = {
    patterns: analysis.patterns.map(({ tree, ordered, embedded }) => ({
      id: identifyTree({ tree, ordered, embedded }).id,
      tree,
      ordered,
      embedded,
    })),
    journeys: journeyRecords(analysis).map(({ tree }) => ({ id: identifyTree({ tree }).id, tree })),
  };
  return { findings: saveJson(folder, analysis), sought: saveJson(folder, sought) };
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
  /** The files from `analyse`, `journeys` and `subgraphs`. */
  analysis: string;
  journeys?: string;
  graphs?: string;
  /** For each part of a sampled day, the visits that take each journey. */
  supports?: number[][];
}

/** Writes the report, and the tables that have no row for each visit. */
export function render({ supports, tables, graphs, ...input }: ToRender): Promise<Written> {
  const analysis = loadJson<Analysis>(input.analysis);
  if (input.journeys) {
    const found = loadJson<Analysis>(input.journeys);
    const earlier = analysis.notes.filter(({ stage }) => BEFORE_JOURNEYS.includes(stage));
    analysis.journeys = found.journeys;
    analysis.notes.splice(earlier.length, 0, ...found.notes);
  }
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
