// The task that makes a whole report, and what it shares with the last task of a large day.

import { join } from "node:path";
import type { Analysis, Note } from "../../../analysis/analysis.js";
import { Given } from "../../../analysis/given.js";
import { withScratch } from "../../../export/scratch.js";
import { Spool } from "../../../export/spool.js";
import { TABLES, type TableName } from "../../../export/tables.js";
import { Tabulator } from "../../../export/tabulator.js";
import type { JourneyRecord } from "../../../records/journey.js";
import type { AnyRecord } from "../../../records/read.js";
import type { SessionRecord } from "../../../records/session.js";
import { type DayFigures, dayFigures } from "../../../report/days.js";
import { renderReport } from "../../../report/report.js";
import { GraphSource } from "../../../site/source.js";
import type { DataFolder } from "../../store/data.js";
import { NewFile, newFolder, saveJson } from "../../tasks/files.js";
import type { DueReport } from "../plan.js";
import { INDEX_FILE, REPORT_FILE } from "../publish.js";
import { needsSubgraphs, type Settings, tablesOf } from "../settings.js";
import { analysePlan, mostFor, type OnProgress, reportOptions } from "./analyse-plan.js";
import { eachInSample } from "./sample.js";
import { saveTable } from "./save-table.js";
import { analyseSubgraphs, type SubgraphFindings } from "./subgraphs.js";

export interface ReportInput {
  report: DueReport;
  settings: Settings;
  staging: string;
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

/** What a report's files are made of. */
interface Contents {
  analysis: Analysis;
  graphs?: SubgraphFindings;
  sessions: SessionRecord[];
  tables: readonly TableName[];
}

/** Analyses and writes a report, with its tables if it is a day's. */
export async function report(input: ReportInput, _: DataFolder, onProgress?: OnProgress): Promise<Written> {
  const { report: plan, settings } = input;
  const sessions: SessionRecord[] = [];
  await eachInSample(settings.data, plan.sessions, mostFor(plan), (session) => sessions.push(session));
  const given = await Given.from(sessions);
  const analysis = await analysePlan(given, plan, settings, { onProgress });
  const tables = plan.period.kind === "day" ? tablesOf(settings) : [];
  const graphs = needsSubgraphs(tables)
    ? await analyseSubgraphs(new GraphSource("sessions", given.forest), { ...settings.analysis, onProgress })
    : undefined;
  return write({ analysis, graphs, sessions, tables }, input);
}

export async function write(
  contents: Contents,
  { report: plan, settings, staging }: ReportInput,
): Promise<Written> {
  const { analysis, graphs, tables } = contents;
  const { period, keepIn } = plan;
  const folder = newFolder(staging);
  if (tables.length > 0)
    await withScratch(async (scratch) => {
      const spools = tables.map((table) => [table, new Spool(TABLES[table], scratch)] as const);
      const sinks = Object.fromEntries(spools.map(([table, spool]) => [table, spool.add]));
      const tabulator = new Tabulator(sinks, { day: period.first, distinct: true });
      for (const records of recordsOf(contents)) for (const record of records ?? []) tabulator.add(record);
      await tabulator.finish();
      for (const [table, spool] of spools) await saveTable(folder, table, spool, settings.tables);
    });
  const toIndex = `${period.kind === "day" ? ".." : "../.."}/${INDEX_FILE}`;
  const page = renderReport(analysis, { ...reportOptions(plan, settings), index: toIndex });
  await NewFile.with(join(folder, REPORT_FILE), (file) => file.write(page));
  return {
    staged: [folder],
    figures: dayFigures(period.first, analysis),
    shortfalls: shortfallsOf([...analysis.notes, ...(graphs?.notes ?? [])]),
    kept: keepIn && saveJson(keepIn, analysis),
  };
}

export function journeyRecords({ journeys }: Pick<Analysis, "journeys">): JourneyRecord[] {
  return journeys.flatMap(({ record }) => record ?? []);
}

function recordsOf({ analysis, graphs, sessions }: Contents): (AnyRecord[] | undefined)[] {
  const { patterns, pages, steps, rules, suggestions, differences, outcomes } = analysis;
  const mined = [patterns, pages, steps, graphs?.subgraphs, rules, graphs?.rules];
  return [sessions, ...mined, suggestions, differences, journeyRecords(analysis), outcomes];
}

/** A table has fewer rows than it should where a stage gave up, or its work ran out. */
function shortfallsOf(notes: Note[]): string[] {
  return notes
    .filter(({ skipped, message }) => skipped ?? /stopped there|too large to mine/.test(message))
    .map(
      ({ stage, skipped, message }) => `\`${stage}\` ${skipped ? "gave up" : "stopped short"}. ${message}`,
    );
}
