// Rotation may give a log a name that no pattern matches. Its last lines would then be lost without a word.

import { type Dirent, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { ClicktreesError } from "../../io/errors.js";
import type { KnownLog } from "../store/state.js";
import { type FoundLogs, type LogFile, logAt, readStamp } from "./find-logs.js";
import { fingerprint } from "./fingerprint.js";
import { agrees, lengthOf } from "./known-logs.js";
import { logName } from "./rotated-names.js";

/** Copying and compressing keep a file's time, but some file systems round it. */
const ROUNDING_MS = 2000;
const MOST_CANDIDATES = 20;

export interface Whereabouts {
  /** The files outside the patterns that hold one of the logs now. */
  moved: { from: string; file: LogFile }[];
  /** The paths of live logs that were replaced, and whose old text is nowhere near. */
  replaced: string[];
}

/** Looks for logs that have just gone, in their folders and the folders within those. */
export async function lookFor(logs: KnownLog[], found: FoundLogs, secret: string): Promise<Whereabouts> {
  const matched = new Map(found.files.map((file) => [file.path, file]));
  const folders = new Map<string, LogFile[]>();
  const result: Whereabouts = { moved: [], replaced: [] };
  // A compressed log was complete.
  for (const log of logs.filter(({ packed, spare }) => !packed && !spare)) {
    const folder = dirname(log.path);
    if (!folders.has(folder))
      folders.set(
        folder,
        filesNear(folder, (path) => !matched.has(path) && !found.isLeftOut(path)),
      );
    const file = await holderOf(log, folders.get(folder) as LogFile[], secret);
    const successor = matched.get(log.path);
    const isLive = !logName(log.path).isRotated;
    if (file) {
      if (isLive || file.hasMore) result.moved.push({ from: log.path, file: file.file });
    } else if (
      isLive &&
      successor &&
      log.stamp &&
      readStamp(successor.stamp).inode !== readStamp(log.stamp).inode
    )
      result.replaced.push(log.path);
  }
  return result;
}

async function holderOf(
  log: KnownLog,
  files: LogFile[],
  secret: string,
): Promise<{ file: LogFile; hasMore: boolean } | undefined> {
  const { stem } = logName(log.path);
  const { inode, modified = 0 } = log.stamp ? readStamp(log.stamp) : {};
  const candidates = files
    .filter((file) => file.modified >= modified - ROUNDING_MS)
    .filter(({ path, stamp }) => logName(path).stem.includes(stem) || readStamp(stamp).inode === inode)
    .sort((a, b) => (modified ? a.modified - b.modified : b.modified - a.modified));
  for (const file of candidates.slice(0, MOST_CANDIDATES)) {
    try {
      const text = await fingerprint(file, secret, () => [lengthOf(log)]);
      if (text.length >= lengthOf(log) && agrees(text, log))
        return { file, hasMore: text.length > lengthOf(log) };
    } catch (error) {
      if (!(error instanceof ClicktreesError)) throw error;
    }
  }
  return undefined;
}

function filesNear(folder: string, isWanted: (path: string) => boolean): LogFile[] {
  const own = entriesOf(folder);
  const within = own.flatMap(({ path, entry }) => (entry.isDirectory() ? entriesOf(path) : []));
  return [...own, ...within].flatMap(({ path, entry }) => {
    try {
      return (entry.isFile() && isWanted(path) && logAt(path)) || [];
    } catch {
      return [];
    }
  });
}

/** These folders are only searched as a courtesy, so one that cannot be listed is no failure. */
function entriesOf(folder: string): { path: string; entry: Dirent }[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).map((entry) => ({
      path: join(folder, entry.name),
      entry,
    }));
  } catch {
    return [];
  }
}
