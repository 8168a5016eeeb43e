import { join } from "node:path";
import { analyse } from "../../analysis/analyse.js";
import type { Analysis } from "../../analysis/analysis.js";
import { exportTables } from "../../export/export.js";
import { readForest } from "../../input/forest.js";
import { writeTo } from "../../io/output.js";
import type { AnyRecord } from "../../records/read.js";
import type { ReportOptions } from "../../report/options.js";
import { renderReport } from "../../report/report.js";
import { DEFAULT_TOP, type MineOptions } from "../../trees/mine-options.js";
import type { Context } from "../context.js";
import { publishDay, REPORT_FILE } from "./publish.js";
import type { DayOutput } from "./write-days.js";

export async function analyseDay({ day, sessions, earlier }: DayOutput, context: Context): Promise<Analysis> {
  const { pipeline, store, onProgress } = context;
  const { analysis, timezone, threads } = pipeline;
  return analyse(store.data.sessions(sessions), {
    ...analysis,
    mine: { ...bounded(analysis.mine), threads },
    miner: context.executor.miner,
    earlier: earlier && (await readForest(earlier.sessions.map((name) => store.data.path(name)))),
    names: earlier && [earlier.name, day],
    timezone,
    onProgress: onProgress && ((progress) => onProgress({ ...progress, stage: `${day}: ${progress.stage}` })),
  });
}

/** The first release's `init` wrote the default `top`, which lifts the bound on work when it is spelled out. */
function bounded({ top, ...options }: MineOptions = {}): MineOptions {
  const isDefault =
    top === DEFAULT_TOP && options.minSupport === undefined && options.timeLimit === undefined;
  return isDefault ? options : { ...options, top };
}

export function reportOptions({ day, summary }: DayOutput, { pipeline }: Context): ReportOptions {
  return { title: pipeline.title, day, timezone: pipeline.timezone, summary };
}

export async function writeDay(output: DayOutput, analysis: Analysis, context: Context): Promise<void> {
  const { pipeline, store } = context;
  const { day, sessions } = output;
  async function* records(): AsyncGenerator<AnyRecord> {
    const { patterns, pages, steps, subgraphs, rules, suggestions, differences } = analysis;
    yield* store.data.sessions(sessions);
    for (const list of [patterns, pages, steps, subgraphs, rules, suggestions, differences]) yield* list;
  }
  context.onProgress?.({ stage: `${day}: writing` });
  await publishDay(pipeline.output, day, async (folder) => {
    await exportTables(records(), folder, { ...pipeline.tables, day });
    const page = renderReport(analysis, { ...reportOptions(output, context), index: "../index.html" });
    await writeTo(join(folder, REPORT_FILE), (file) => file.write(page));
    store.lock.check();
  });
}
