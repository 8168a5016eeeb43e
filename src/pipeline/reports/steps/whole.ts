// The tasks that see a report as a whole. None holds more than `MOST_ANALYSED` visits and those it compares them with.

import { join } from "node:path";
import { type AnalyseOptions, analyse } from "../../../analysis/analyse.js";
import type { Analysis, Journey } from "../../../analysis/analysis.js";
import { identifyTree } from "../../../export/ids.js";
import { withScratch } from "../../../export/scratch.js";
import { Spool } from "../../../export/spool.js";
import { TABLE_NAMES, TABLES, type TableName } from "../../../export/tables.js";
import { Tabulator } from "../../../export/tabulator.js";
import { ClicktreesError } from "../../../io/errors.js";
import type { JourneyRecord } from "../../../records/journey.js";
import type { AnyRecord } from "../../../records/read.js";
import type { SessionRecord } from "../../../records/session.js";
import { type DayFigures, dayFigures, type IndexOptions, renderIndex } from "../../../report/days.js";
import type { DigestOptions } from "../../../report/digest.js";
import type { ReportOptions } from "../../../report/options.js";
import { renderReport } from "../../../report/report.js";
import type { Progress } from "../../../search/budget.js";
import { type SiteGraph, siteGraph } from "../../../site/site-graph.js";
import type { Mined } from "../../cluster/steps/patterns.js";
import type { DataFolder } from "../../store/data.js";
import { revivedError } from "../../tasks/task.js";
import { folderOf } from "../periods.js";
import { MOST_ACROSS_DAYS, MOST_ANALYSED, type ReportPlan, visitsIn } from "../plan.js";
import { INDEX_FILE, REPORT_FILE } from "../publish.js";
import type { Settings } from "../settings.js";
import type { DueReport } from "../write-reports.js";
import { loadJson, NewFile, newFolder, newPath, readStretch, saveJson, saveTable } from "./files.js";
import type { PartSample, Sought } from "./parts.js";
import { readSample } from "./sample.js";

type OnProgress = ((progress: Progress) => void) | undefined;

interface Input {
  report: DueReport;
  settings: Settings;
}

export interface Written {
  /** The folders with the report's files. */
  staged: string[];
  figures: DayFigures;
  /** What the stages that ran out of work have to say. */
  shortfalls: string[];
  /** A file with the analysis, if the report has `keepIn`. */
  kept?: string;
}

/** Analyses and writes a report, with its tables if it is a day's. */
export async function report(
  input: Input & { staging: string },
  _: DataFolder,
  onProgress?: OnProgress,
): Promise<Written> {
  const { report: plan, settings } = input;
  const sessions = await readSample(settings.data, plan.sessions, mostFor(plan));
  const analysis = await analysePlan(sessions, input, { onProgress });
  const tables = plan.period.kind === "day" ? (settings.tables.tables ?? TABLE_NAMES) : [];
  return write(analysis, sessions, { ...input, tables });
}

export interface Analysed {
  /** Files with the analysis, and with the trees whose visits are to be found. */
  analysis: string;
  sought: string;
}

/** Analyses a day whose tables other tasks write. */
export async function analyseParts(
  { mined, samples, ...input }: Input & { mined?: string; samples: PartSample[] },
  { folder }: DataFolder,
  onProgress?: OnProgress,
): Promise<Analysed> {
  const { report: plan, settings } = input;
  const records: AnyRecord[] =
    samples.length > 0 ? [] : await readSample(settings.data, plan.sessions, MOST_ANALYSED);
  for (const { sessions } of samples)
    for (const line of readStretch(sessions).toString().split("\n").slice(0, -1))
      records.push(JSON.parse(line));
  if (samples.length > 0) plan.singlePage = samples.reduce((sum, { singlePage }) => sum + singlePage, 0);
  const { pages, steps } = await siteGraph(siteRecords(samples));
  const miner = mined === undefined ? undefined : replay(loadJson(mined));
  const analysis = await analysePlan(records.concat(pages, steps), input, { miner, onProgress });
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

function* siteRecords(samples: PartSample[]): Generator<AnyRecord> {
  for (const { site } of samples) {
    const { pages, steps } = loadJson<SiteGraph>(site);
    yield* pages;
    yield* steps;
  }
}

/** Stands in for the miner, and does what it did in other tasks. */
function replay({ patterns, warnings, error }: Mined): AnalyseOptions["miner"] {
  return async (_, { onWarning }) => {
    for (const warning of warnings) onWarning?.(warning);
    if (error) throw revivedError(error);
    return patterns;
  };
}

/** Writes what `analyseParts` found. `supports` has for each part of a sampled day the visits that take each journey. */
export function render(
  input: Input & { staging: string; tables: readonly TableName[]; analysis: string; supports?: number[][] },
): Promise<Written> {
  const analysis = loadJson<Analysis>(input.analysis);
  const { supports } = input;
  if (supports)
    for (const [at, journey] of analysis.journeys.filter(({ record }) => record).entries())
      recount(
        journey,
        supports.reduce((sum, part) => sum + part[at], 0),
      );
  return write(analysis, [], input);
}

/** Gives a journey of the sample its exact support. Its other counts stay estimates, in proportion to that. */
function recount(journey: Journey, support: number): void {
  const record = journey.record as JourneyRecord;
  const scaled = (count: number): number => Math.round((count * support) / record.support);
  record.reach &&= record.reach.map((count) => Math.min(scaled(count), record.total));
  record.exits &&= scaled(record.exits);
  for (const list of [record.sources, record.devices, record.campaigns, record.endings, record.forms])
    for (const each of list ?? []) each.visits = scaled(each.visits);
  record.support = journey.pattern.support = support;
  journey.reach &&= record.reach;
}

export interface DayToDigest {
  plan: ReportPlan;
  /** A file. */
  analysis: string;
}

interface FrontPage extends Pick<IndexOptions, "title" | "periods">, Pick<DigestOptions, "format"> {
  days: DayFigures[];
  recent?: ReportPlan;
  digests: DayToDigest[];
  settings: Settings;
}

/** Gives a file with the front page, and the digests. */
export async function index(
  input: FrontPage,
  { folder }: DataFolder,
  onProgress?: OnProgress,
): Promise<{ page: string; digests: string[] }> {
  const { settings, title, periods, format } = input;
  const recent = input.recent && (await analyseRecent(input.recent, settings, onProgress));
  const page = newPath(folder, "index");
  await NewFile.with(page, (file) =>
    file.write(renderIndex(input.days, { title, timezone: settings.timezone, periods, recent })),
  );
  const digests: string[] = [];
  for (const { plan, analysis } of input.digests) {
    const { renderDigest } = await import("../../../report/digest.js");
    digests.push(renderDigest(loadJson(analysis), { ...reportOptions(plan, settings), format, recent }));
  }
  return { page, digests };
}

async function analyseRecent(
  plan: ReportPlan,
  settings: Settings,
  onProgress: OnProgress,
): Promise<Analysis | undefined> {
  try {
    return await analysePlan(
      await readSample(settings.data, plan.sessions, mostFor(plan)),
      { report: plan, settings },
      { onProgress },
    );
  } catch (error) {
    // The days that pass a limit are told of, and the list of the others must still be written.
    if (error instanceof ClicktreesError && (error.kind === "limit" || error.kind === "usage"))
      return undefined;
    throw error;
  }
}

function mostFor({ period }: ReportPlan): number {
  return period.kind === "day" ? MOST_ANALYSED : MOST_ACROSS_DAYS;
}

async function analysePlan(
  records: AnyRecord[],
  { report: plan, settings }: Input,
  { miner, onProgress }: Pick<AnalyseOptions, "miner" | "onProgress">,
): Promise<Analysis> {
  const { period, earlier, unfinished, summary, singlePage = singlePageOf(records) } = plan;
  const name = folderOf(period).replace(/.*\//, "");
  const visits = visitsIn(plan.sessions);
  const earlierVisits = earlier && visitsIn(earlier.sessions);
  const { mine, ...stages } = settings.analysis;
  return analyse(records, {
    ...stages,
    // A threshold that suits a day could make the search of a month endless, and only days have tables of patterns.
    mine: period.kind === "day" ? mine : { threads: mine?.threads },
    miner,
    earlier: earlier && (await readSample(settings.data, earlier.sessions, mostFor(plan))),
    names: earlier && [earlier.name, name],
    unfinished,
    ...(Math.max(visits, earlierVisits ?? 0) > mostFor(plan) && {
      whole: { visits, views: summary.pageViews, singlePage, earlierVisits },
    }),
    shownOnly: period.kind !== "day" || settings.tables.formats.length === 0,
    timezone: settings.timezone,
    onProgress:
      onProgress && ((progress) => onProgress({ ...progress, stage: `${name}: ${progress.stage}` })),
  });
}

function singlePageOf(records: AnyRecord[]): number {
  return records.filter(
    (record) => record.type === "session" && !(record as SessionRecord).tree.includes(" "),
  ).length;
}

function reportOptions({ period, summary }: ReportPlan, { title, timezone }: Settings): ReportOptions {
  return { title, timezone, summary, ...(period.kind === "day" ? { day: period.first } : { period }) };
}

async function write(
  analysis: Analysis,
  sessions: SessionRecord[],
  { report: plan, settings, staging, tables }: Input & { staging: string; tables: readonly TableName[] },
): Promise<Written> {
  const { period, keepIn } = plan;
  const folder = newFolder(staging);
  if (settings.tables.formats.length > 0 && tables.length > 0)
    await withScratch(async (scratch) => {
      const spools = tables.map((table) => [table, new Spool(TABLES[table], scratch)] as const);
      const sinks = Object.fromEntries(spools.map(([table, spool]) => [table, spool.add]));
      const tabulator = new Tabulator(sinks, { day: period.first, distinct: true });
      for (const records of [sessions, ...recordsOf(analysis)])
        for (const record of records) tabulator.add(record);
      await tabulator.finish();
      for (const [table, spool] of spools) await saveTable(folder, table, spool, settings.tables);
    });
  const toIndex = `${period.kind === "day" ? ".." : "../.."}/${INDEX_FILE}`;
  const page = renderReport(analysis, { ...reportOptions(plan, settings), index: toIndex });
  await NewFile.with(join(folder, REPORT_FILE), (file) => file.write(page));
  return {
    staged: [folder],
    figures: dayFigures(period.first, analysis),
    shortfalls: shortfallsOf(analysis),
    kept: keepIn && saveJson(keepIn, analysis),
  };
}

function recordsOf(analysis: Analysis): AnyRecord[][] {
  const { patterns, pages, steps, subgraphs, rules, suggestions, differences } = analysis;
  return [
    patterns,
    pages,
    steps,
    subgraphs,
    rules,
    suggestions,
    differences,
    journeysOf(analysis),
    analysis.outcomes ?? [],
  ];
}

function journeysOf({ journeys }: Analysis): JourneyRecord[] {
  return journeys.flatMap((journey) => journey.record ?? []);
}

/** A table has fewer rows than it should where a stage gave up, or its work ran out. */
function shortfallsOf({ notes }: Analysis): string[] {
  return notes
    .filter(({ skipped, message }) => skipped ?? /stopped there|too large to mine/.test(message))
    .map(
      ({ stage, skipped, message }) => `\`${stage}\` ${skipped ? "gave up" : "stopped short"}. ${message}`,
    );
}
