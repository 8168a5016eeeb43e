import type { Analysis } from "../../../analysis/analysis.js";
import { ClicktreesError } from "../../../io/errors.js";
import { type DayFigures, type IndexOptions, renderIndex } from "../../../report/days.js";
import { type DigestOptions, renderDigest } from "../../../report/digest.js";
import type { DataFolder } from "../../store/data.js";
import { loadJson, NewFile, newPath } from "../../tasks/files.js";
import type { ReportPlan } from "../plan.js";
import type { Settings } from "../settings.js";
import { analysePlan, mostFor, type OnProgress, reportOptions } from "./analyse-plan.js";
import { givenSample } from "./sample.js";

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
  { settings, title, periods, format, ...input }: FrontPage,
  { folder }: DataFolder,
  onProgress?: OnProgress,
): Promise<{ page: string; digests: string[] }> {
  const recent = input.recent && (await analyseRecent(input.recent, settings, onProgress));
  const page = newPath(folder, "index");
  await NewFile.with(page, (file) =>
    file.write(renderIndex(input.days, { title, timezone: settings.timezone, periods, recent })),
  );
  const digests = input.digests.map(({ plan, analysis }) =>
    renderDigest(loadJson(analysis), { ...reportOptions(plan, settings), format, recent }),
  );
  return { page, digests };
}

async function analyseRecent(
  plan: ReportPlan,
  settings: Settings,
  onProgress: OnProgress,
): Promise<Analysis | undefined> {
  try {
    const given = await givenSample(settings.data, plan.sessions, mostFor(plan));
    return await analysePlan(given, plan, settings, { onProgress });
  } catch (error) {
    // The days that pass a limit are told of, and the list of the others must still be written.
    if (error instanceof ClicktreesError && (error.kind === "limit" || error.kind === "usage"))
      return undefined;
    throw error;
  }
}
