import fs, { type BigIntStats } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve, sep } from "node:path";
import { ClicktreesError, fileError } from "../../io/errors.js";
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
  /** The folders and files that a pattern reaches, and that this user may not look at. */
  closed: ClicktreesError[];
  /** Whether a pattern with `!` names the path, or it is the pipeline's own. */
  isLeftOut(path: string): boolean;
}

/** Told of a path that a search could not look at. */
type OnFailure = (path: string, error: unknown) => void;

/** The files that the patterns name, each once however many names it has. A folder stands for all that is in it. */
export function findLogs(pipeline: Pick<Pipeline, "logs" | "folder">, own: string[] = []): FoundLogs {
  const { logs, folder } = pipeline;
  const exclusions = logs.flatMap((each) => (each[0] === "!" ? each.slice(1) : []));
  const excluded = new Set(exclusions.flatMap((pattern) => match(pattern, folder, () => {})));
  const files = new Map<string, LogFile>();
  const failures = new Map<string, unknown>();
  const unmatched: string[] = [];
  for (const pattern of logs.filter((each) => each[0] !== "!")) {
    // A pattern may reach into the store or the output by chance, but one that starts there means to.
    const avoided = own.filter((each) => !liesIn(resolve(folder, pattern), each));
    const isWanted = (path: string): boolean =>
      !excluded.has(path) && !avoided.some((each) => liesIn(path, each));
    const failedBefore = failures.size;
    const onFailure: OnFailure = (path, error) => isWanted(path) && failures.set(path, error);
    const paths = match(pattern, folder, onFailure).filter(isWanted);
    if (paths.length === 0 && failures.size === failedBefore) unmatched.push(pattern);
    for (const path of paths.sort()) {
      const stats = statsOf(path, onFailure);
      const identity = stats?.ino ? `${stats.dev}:${stats.ino}` : path;
      if (stats?.isFile() && !files.has(identity)) files.set(identity, describe(path, stats));
    }
  }
  const leftOut = failures.size > 0 ? exclusions.flatMap((pattern) => foldersOf(pattern, folder)) : [];
  const closed = [...failures]
    .filter(([path]) => basename(path) !== "lost+found" && !leftOut.some((each) => liesIn(path, each)))
    .map(([path, error]) => closedError(path, error));
  const isLeftOut = (path: string): boolean => excluded.has(path) || own.some((each) => liesIn(path, each));
  return { files: [...files.values()], unmatched, closed, isLeftOut };
}

/** A pipeline's logs, among which are none of its own files. */
export function logsOf(pipeline: Pipeline): FoundLogs {
  const { path, store, output, secret = store } = pipeline;
  return findLogs(pipeline, [path, store, output, secret]);
}

/** The file that is at a path now. */
export function logAt(path: string): LogFile | undefined {
  const stats = statsOf(path, (_, error) => {
    throw fileError(error, "input", path);
  });
  return stats && describe(path, stats);
}

export function readStamp(stamp: string): { inode?: string; modified?: number } {
  const [inode, , nanoseconds] = stamp.split(".");
  return { inode, modified: Number.parseInt(nanoseconds, 36) / 1e6 };
}

function describe(path: string, { ino, size, mtimeMs, mtimeNs, ctimeNs, birthtimeNs }: BigIntStats): LogFile {
  const stamp = [ino, size, mtimeNs, ctimeNs].map((number) => number.toString(36)).join(".");
  return { path, size: Number(size), modified: Number(mtimeMs), born: birthtimeNs, stamp };
}

function closedError(path: string, cause: unknown): ClicktreesError {
  const { problem } = fileError(cause, "input", path) as ClicktreesError;
  const fix = `Logs there are not counted until this user may read them. If it holds none, add ${JSON.stringify(`!${path}`)} to \`logs\`.`;
  return new ClicktreesError("input", problem, { file: path, fix, cause });
}

function liesIn(path: string, place: string): boolean {
  return path === place || path.startsWith(place + sep);
}

/** The folders of which a pattern takes everything. */
function foldersOf(pattern: string, folder: string): string[] {
  const whole = pattern.replace(/(\/\*{0,2})+$/, "");
  return [resolve(folder, whole), ...search(whole, folder, () => {}, true)];
}

function match(pattern: string, folder: string, onFailure: OnFailure): string[] {
  const path = resolve(folder, pattern);
  const stats = /[*?]/.test(pattern) ? undefined : statsOf(path, onFailure);
  if (!stats) return search(pattern, folder, onFailure);
  return stats.isDirectory() ? search("**", path, onFailure) : [path];
}

function search(pattern: string, folder: string, onFailure: OnFailure, onlyDirectories = false): string[] {
  const [, start = "", rest] = /^([^*?[{(\\]*\/)?(.*)$/s.exec(pattern) ?? [];
  if (!rest) return [];
  const cwd = resolve(folder, start);
  const { globSync }: typeof import("tinyglobby") = createRequire(import.meta.url)("tinyglobby");
  // The search itself passes over what it cannot read.
  const watched = {
    readdirSync: reporting(fs.readdirSync, onFailure),
    realpathSync: reporting(fs.realpathSync, onFailure),
    statSync: reporting(fs.statSync, onFailure),
  };
  const options = { cwd, expandDirectories: false, onlyDirectories, fs: watched };
  return globSync(rest, options).map((found) => resolve(cwd, found));
}

function statsOf(path: string, onFailure: OnFailure): BigIntStats | undefined {
  try {
    return fs.statSync(path, { bigint: true });
  } catch (error) {
    if (!isAbsence(error)) onFailure(path, error);
    return undefined;
  }
}

function reporting<Call extends (path: string, ...rest: never[]) => unknown>(
  call: Call,
  onFailure: OnFailure,
): Call {
  return ((path, ...rest) => {
    try {
      return call(path, ...rest);
    } catch (error) {
      if (!isAbsence(error)) onFailure(resolve(path), error);
      throw error;
    }
  }) as Call;
}

function isAbsence(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "ELOOP"].includes((error as NodeJS.ErrnoException).code ?? "");
}
