import { type BigIntStats, statSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve, sep } from "node:path";
import { fileError } from "../../io/errors.js";
import type { Pipeline } from "../file/pipeline.js";

export interface LogFile {
  path: string;
  size: number;
  modified: number;
  /** 0 where the file system does not tell. */
  born: bigint;
  /** Changes whenever the file does. */
  stamp: string;
}

export interface FoundLogs {
  files: LogFile[];
  /** The patterns that match no file. */
  unmatched: string[];
}

/** The files that the patterns name, each once however many names it has. A folder stands for all that is in it. */
export function findLogs(pipeline: Pick<Pipeline, "logs" | "folder">, own: string[] = []): FoundLogs {
  const { logs, folder } = pipeline;
  const excluded = new Set(logs.flatMap((each) => (each[0] === "!" ? match(each.slice(1), folder) : [])));
  const files = new Map<string, LogFile>();
  const unmatched: string[] = [];
  for (const pattern of logs.filter((each) => each[0] !== "!")) {
    // A pattern may reach into the store or the output by chance, but one that starts there means to.
    const avoided = own.filter((each) => !liesIn(resolve(folder, pattern), each));
    const isWanted = (path: string): boolean =>
      !excluded.has(path) && !avoided.some((each) => liesIn(path, each));
    const paths = match(pattern, folder).filter(isWanted);
    if (paths.length === 0) unmatched.push(pattern);
    for (const path of paths.sort()) {
      const stats = statsOf(path);
      const identity = stats?.ino ? `${stats.dev}:${stats.ino}` : path;
      if (stats?.isFile() && !files.has(identity)) files.set(identity, describe(path, stats));
    }
  }
  return { files: [...files.values()], unmatched };
}

/** The file that is at a path now. */
export function logAt(path: string): LogFile | undefined {
  const stats = statsOf(path);
  return stats && describe(path, stats);
}

function liesIn(path: string, place: string): boolean {
  return path === place || path.startsWith(place + sep);
}

function match(pattern: string, folder: string): string[] {
  const path = resolve(folder, pattern);
  const stats = /[*?]/.test(pattern) ? undefined : statsOf(path);
  if (stats && !stats.isDirectory()) return [path];
  // The search starts at the last folder that is spelled out, so that a failure to enter it can be told.
  const [, start = "", rest] = stats ? ["", path, "**"] : (/^([^*?[{(\\]*\/)?(.*)$/s.exec(pattern) ?? []);
  const cwd = resolve(folder, start);
  if (!rest || !statsOf(`${cwd}${sep}.`)) return [];
  const { globSync }: typeof import("tinyglobby") = createRequire(import.meta.url)("tinyglobby");
  return globSync(rest, { cwd, expandDirectories: false }).map((found) => resolve(cwd, found));
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    throw fileError(error, "input", path);
  }
}

function describe(path: string, { ino, size, mtimeMs, mtimeNs, ctimeNs, birthtimeNs }: BigIntStats): LogFile {
  const stamp = [ino, size, mtimeNs, ctimeNs].map((number) => number.toString(36)).join(".");
  return { path, size: Number(size), modified: Number(mtimeMs), born: birthtimeNs, stamp };
}
