// Which bytes are new. Each file is one of three things: a known log, perhaps grown or edited; a copy of the start
// of another log; or a new log. A known log goes on in one file only, so two servers' files may begin alike.

import { dirname } from "node:path";
import { ClicktreesError } from "../../io/errors.js";
import { isContainer } from "../../logs/log.js";
import type { KnownLog } from "../store/state.js";
import type { LogFile } from "./find-logs.js";
import { type Fingerprint, fingerprint, marksOf, packedHash, WINDOW } from "./fingerprint.js";
import { agrees, KnownLogs, lengthOf } from "./known-logs.js";
import { findSampled, outlasts, overlap, sampleRequests } from "./request-sample.js";
import { logName } from "./rotated-names.js";

/** Some whole lines of a file, in bytes of its text. It is plain data. */
export interface NewRange {
  path: string;
  start: number;
  /** Not set for a document, which is read whole. */
  end?: number;
  firstLine: number;
}

export interface PlannedRead {
  range: NewRange;
  file: LogFile;
  /** The log once the range is in the store, but for its `lines` and `lastDay`; and as it was known before. */
  log: KnownLog;
  before?: KnownLog;
  /** What follows the range, and is accepted. */
  damage?: ClicktreesError;
}

export interface ReadPlan {
  reads: PlannedRead[];
  /** All the logs, as they will be known. */
  logs: KnownLog[];
  /** Those of them that no file holds. */
  gone: Set<KnownLog>;
  unreadable: { file: LogFile; error: ClicktreesError }[];
  /** The files that hold a known log in an edited form, with the lines that it has now and had then. */
  edited: { path: string; lines: number; linesBefore: number }[];
  /** The files that were changed past knowing, and so count as new logs. */
  rewritten: string[];
}

interface Examined {
  file: LogFile;
  packed: string | undefined;
  text: Fingerprint;
}

export async function planReads(
  files: LogFile[],
  known: readonly KnownLog[],
  secret: string,
  takesDamaged: (file: LogFile) => boolean,
): Promise<ReadPlan> {
  return new Planner(known, secret).plan(files, takesDamaged);
}

class Planner {
  private readonly secret: string;
  private readonly known: KnownLogs;
  /** The logs that some file is known to hold now, and the same by that file's path. */
  private readonly holders = new Map<KnownLog, LogFile>();
  private readonly held = new Map<string, KnownLog>();
  private readonly planned = new Set<KnownLog>();
  private readonly result: ReadPlan = {
    reads: [],
    logs: [],
    gone: new Set(),
    unreadable: [],
    edited: [],
    rewritten: [],
  };

  constructor(known: readonly KnownLog[], secret: string) {
    this.secret = secret;
    this.known = new KnownLogs(known, secret);
  }

  async plan(files: LogFile[], takesDamaged: (file: LogFile) => boolean): Promise<ReadPlan> {
    const byStamp = grouped(this.known.all, ({ path, stamp }) => `${stamp} ${path}`);
    const byPacked = grouped(this.known.all, ({ packed }) => packed ?? "");
    const changed = files.filter((file) => {
      const [log] = byStamp.get(`${file.stamp} ${file.path}`) ?? [];
      if (log) this.hold(log, file);
      return !log && file.size > 0;
    });

    const examined: Examined[] = [];
    for (const file of changed) {
      await this.unlessUnreadable(file, async () => {
        const packed = packedHash(file, this.secret);
        const same = packed && byPacked.get(packed)?.find((log) => this.isFree(log));
        if (same) return this.replace(same, { ...same, path: file.path, stamp: file.stamp }, file);
        const text = await fingerprint(file, this.secret, (head) =>
          this.known.beginningAs(head).map(lengthOf),
        );
        if (text.damage && !takesDamaged(file)) throw text.damage;
        if (text.length > 0) examined.push({ file, packed, text });
      });
    }
    // An original comes before its copies.
    examined.sort((a, b) => b.text.length - a.text.length || a.file.path.length - b.file.path.length);
    for (const each of examined) await this.unlessUnreadable(each.file, () => this.place(each));
    // Only now is it clear which logs no file holds in their old form.
    const free = grouped(
      [...this.known.all].filter((log) => this.isFree(log) && log.sample && !log.spare),
      ({ path }) => logName(path).stem,
    );
    for (const read of this.result.reads.filter(({ before }) => !before))
      await this.unlessUnreadable(read.file, () =>
        this.skipEdited(read, free.get(logName(read.file.path).stem) ?? []),
      );
    const logs = [...this.known.all];
    const reads = this.result.reads.filter(({ range }) => range.start !== range.end);
    return { ...this.result, reads, logs, gone: new Set(logs.filter((log) => this.isFree(log))) };
  }

  /** If a log that seems new is an edited form of one that has gone, the read starts where that ended. */
  private async skipEdited(read: PlannedRead, namesakes: KnownLog[]): Promise<void> {
    const { file, log, range } = read;
    if (!log.sample || range.end === undefined) return;
    for (const old of namesakes) {
      const sample = old.sample as string;
      if (!this.isFree(old) || !file.path.startsWith(dirname(old.path)) || !overlap(sample, log.sample))
        continue;
      const end = await findSampled(sample, file.path, range.end, this.secret);
      if (!end) continue;
      Object.assign(range, { start: end.offset, firstLine: end.lines + 1 });
      Object.assign(log, { lines: end.lines, lastDay: old.lastDay });
      read.before = old;
      this.known.all.delete(old);
      this.result.edited.push({ path: file.path, lines: end.lines, linesBefore: old.lines });
      this.result.rewritten = this.result.rewritten.filter((path) => path !== file.path);
      return;
    }
  }

  private async place({ file, packed, text }: Examined): Promise<void> {
    const stamp = text.unfinished ? undefined : file.stamp;
    const sample = sampleRequests(text.head, text.tail, text.length, this.secret);
    const log: KnownLog = { marks: marksOf(text), lines: 0, path: file.path, stamp, packed, sample };
    const alike = this.known.beginningAs(text.head.subarray(0, text.length));
    const agreeing = alike.filter((other) => agrees(text, other));
    const oldSpare = agreeing.find(
      (other) => other.spare && this.isFree(other) && lengthOf(other) === text.length,
    );
    const keepAsSpare = (): void => this.replace(oldSpare, { ...log, spare: true }, file);
    if (await this.isCopy(file, text, agreeing)) return keepAsSpare();

    const before = agreeing.find((other) => this.mayContinue(other, file, text));
    if (!before) {
      // The zeros that truncation leaves at the start of a file are alike in all logs.
      const isOldStart = (other: KnownLog): boolean =>
        !other.spare &&
        this.isFree(other) &&
        lengthOf(other) > text.length &&
        text.head[0] !== 0 &&
        !outlasts(sample, other.sample);
      if (oldSpare || (text.length >= WINDOW && agreeing.some(isOldStart))) return keepAsSpare();
      const wasHere = (other: KnownLog): boolean =>
        !other.spare && this.isFree(other) && other.path === file.path;
      if (text.head[0] !== 0 && alike.some(wasHere)) this.result.rewritten.push(file.path);
    }

    const copy = before && this.holders.get(before);
    if (copy) this.replace(undefined, { ...before, spare: true }, copy);
    Object.assign(log, { lines: before?.lines ?? 0, lastDay: before?.lastDay });
    this.replace(before, log, file);
    this.planned.add(log);
    const start = before ? lengthOf(before) : 0;
    if (start === text.length) return;
    const end = isContainer(text.head) ? undefined : text.length;
    this.result.reads.push({
      range: { path: file.path, start, end, firstLine: log.lines + 1 },
      file,
      log,
      before,
      damage: text.damage,
    });
  }

  /** Whether the text is the start of a log that another file holds now. */
  private async isCopy(file: LogFile, text: Fingerprint, agreeing: KnownLog[]): Promise<boolean> {
    const byName = (): (KnownLog | undefined)[] =>
      [...file.path].map((_, at) => this.held.get(file.path.slice(0, at)));
    for (const other of text.length >= WINDOW ? agreeing : byName()) {
      const holder = other && !other.spare && lengthOf(other) >= text.length && this.holders.get(other);
      if (!holder || (text.length < WINDOW && !isNamedAsCopy(file, holder))) continue;
      const hash =
        other.marks.find(([offset]) => offset === text.length)?.[1] ??
        (await fingerprint(holder, this.secret, () => [text.length])).hashes.get(text.length);
      if (hash === text.hashes.get(text.length)) return true;
    }
    return false;
  }

  /** A log that another file holds can go on here only if that file is a copy of this one. */
  private mayContinue(log: KnownLog, file: LogFile, text: Fingerprint): boolean {
    if (log.spare || this.planned.has(log) || lengthOf(log) > text.length) return false;
    const holder = this.holders.get(log);
    return !holder || lengthOf(log) >= WINDOW || isNamedAsCopy(holder, file) || isNamedAsCopy(file, holder);
  }

  private isFree(log: KnownLog): boolean {
    return this.known.all.has(log) && !this.holders.has(log);
  }

  private hold(log: KnownLog, file: LogFile): void {
    this.holders.set(log, file);
    this.held.set(file.path, log);
  }

  private replace(old: KnownLog | undefined, log: KnownLog, file: LogFile): void {
    if (old) this.known.all.delete(old);
    this.known.add(log);
    this.hold(log, file);
  }

  private async unlessUnreadable(file: LogFile, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof ClicktreesError)) throw error;
      this.result.unreadable.push({ file, error });
    }
  }
}

/**
 * A few lines can be the same by chance, so a short file is a copy only where rotation would put one:
 * `access.log.1` made from `access.log`, which is older, or `access.log.1.gz` made from `access.log.1`.
 */
function isNamedAsCopy(copy: LogFile, original: LogFile): boolean {
  if (!copy.path.startsWith(original.path)) return false;
  const ending = copy.path.slice(original.path.length);
  return /^\.(gz|zst|bz2|xz)$/.test(ending) || (/^[._-][\d._-]+$/.test(ending) && copy.born >= original.born);
}

function grouped(logs: Iterable<KnownLog>, keyOf: (log: KnownLog) => string): Map<string, KnownLog[]> {
  const groups = new Map<string, KnownLog[]>();
  for (const log of logs) if (!groups.get(keyOf(log))?.push(log)) groups.set(keyOf(log), [log]);
  return groups;
}

/** Whether the file still holds what the plan found in it. Rotation does not wait for a run. */
export async function isStillThere(
  { file, log }: PlannedRead,
  now: LogFile | undefined,
  secret: string,
): Promise<boolean> {
  if (now === undefined || now.stamp === file.stamp) return now !== undefined;
  const text = await fingerprint(now, secret, () => [lengthOf(log)]).catch(() => undefined);
  return text !== undefined && text.length >= lengthOf(log) && agrees(text, log);
}
