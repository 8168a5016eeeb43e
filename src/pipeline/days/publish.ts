import { existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { TABLE_FORMATS, TABLE_NAMES } from "../../export/tables.js";
import type { Day } from "../calendar.js";
import { changing, makeFolder, syncFolder } from "../store/disk.js";

export const REPORT_FILE = "report.html";
export const INDEX_FILE = "index.html";

/** Two levels deep, so that a pattern for the days' files never matches one that is in the making. */
const STAGING = ".unfinished";
const TABLE_FILES = TABLE_NAMES.flatMap((table) => TABLE_FORMATS.map((format) => `${table}.${format}`));

export function clearStaging(output: string): void {
  const staging = join(output, STAGING);
  changing(staging, () => rmSync(staging, { recursive: true, force: true }));
}

/** Lets `fill` write a day's files out of sight, and then moves them into place. Files of the user's own stay. */
export async function publishDay(
  output: string,
  day: Day,
  fill: (folder: string) => Promise<void>,
): Promise<void> {
  const [staged, target] = [join(output, STAGING, day), join(output, day)];
  try {
    makeFolder(staged);
    await fill(staged);
    changing(target, () => {
      if (!existsSync(target)) return renameSync(staged, target);
      const files = readdirSync(staged);
      for (const file of files) renameSync(join(staged, file), join(target, file));
      for (const file of TABLE_FILES) if (!files.includes(file)) rmSync(join(target, file), { force: true });
    });
    syncFolder(target);
    syncFolder(output);
  } finally {
    clearStaging(output);
  }
}
