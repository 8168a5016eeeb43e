import { copyFileSync, existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { TABLE_FORMATS, TABLE_NAMES } from "../../export/tables.js";
import { changing, makeFolder } from "../../io/disk.js";
import { syncFiles, syncFolder } from "../store/disk.js";
import type { Job } from "../tasks/job.js";

export const REPORT_FILE = "report.html";
export const INDEX_FILE = "index.html";

/** Its files lie two levels deep, so that a pattern for the days' files never matches one that is in the making. */
const STAGING = ".unfinished";
const TABLE_FILES = TABLE_NAMES.flatMap((table) => TABLE_FORMATS.map((format) => `${table}.${format}`));

export function clearStaging(output: string): void {
  const staging = join(output, STAGING);
  changing(staging, () => rmSync(staging, { recursive: true, force: true }));
}

/** Where the tasks of a job write files for the output, each in a new folder of its own. */
export function stagingOf(job: Job): string {
  return job.pool.workers.isRemote ? job.data.folder : join(job.context.pipeline.output, STAGING);
}

/** A folder of the output, and the folders that hold its new files. */
export interface Publication {
  folder: string;
  staged: string[];
}

/** Moves new files into place, each whole and on the disk. Files of the user's own stay. */
export async function publish(job: Job, publications: Publication[]): Promise<void> {
  const { pipeline, store } = job.context;
  const gathered = publications.map(({ folder, staged }) => ({
    target: join(pipeline.output, folder),
    source: gather(job, staged, join(pipeline.output, STAGING, folder.replace("/", "-"))),
  }));
  await syncFiles(gathered.flatMap(({ source }) => readdirSync(source).map((file) => join(source, file))));
  store.lock.check();
  for (const { source, target } of gathered) {
    makeFolder(dirname(target));
    changing(target, () => {
      if (!existsSync(target)) return renameSync(source, target);
      const files = readdirSync(source);
      for (const file of files) renameSync(join(source, file), join(target, file));
      for (const file of TABLE_FILES) if (!files.includes(file)) rmSync(join(target, file), { force: true });
    });
  }
  for (const folder of new Set(gathered.flatMap(({ target }) => [target, dirname(target)])))
    syncFolder(folder);
}

/** One folder beside the output with the files of all. */
function gather(job: Job, staged: string[], spare: string): string {
  // A copy gets the group and the permissions that files in the output get.
  const { isRemote } = job.pool.workers;
  const folder = isRemote ? spare : staged[0];
  makeFolder(folder);
  for (const source of staged.filter((each) => each !== folder))
    changing(folder, () => {
      for (const file of readdirSync(source))
        (isRemote ? copyFileSync : renameSync)(join(source, file), join(folder, file));
      rmSync(source, { recursive: true });
    });
  return folder;
}
