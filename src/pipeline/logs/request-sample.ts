// Masking its addresses changes every byte count and hash of a log, but not when it was asked for what.
// So a log is also known by the times and paths of its first and last few requests.

import { readText } from "../../io/input.js";
import { keyedHash } from "../store/secret.js";

/** The requests that are sampled at each end. */
const SAMPLED = 8;
const HASH_CHARACTERS = 4;
/** A log's successor may begin in the second in which it ended, but not this much earlier. */
const OVERLAP_MS = 60_000;
/** The time and the path stand within this many bytes of a line's start. */
const LINE_START = 2048;

const APACHE_TIME = /(\d\d)\/([A-Za-z]{3})\/(\d{4}):(\d\d:\d\d:\d\d)/;
const ISO_TIME = /(\d{4})[-/](\d\d)[-/](\d\d)[T\s,;_](\d\d:\d\d:\d\d)/;
const UNIX_TIME = /(?<![\w.])1\d{9}(?=(?:\d{3})*(?!\w))/;
const PATH = /(?:^|[\s"',;=|])(?:https?:\/\/[^\s/]*)?(\\?\/[^\s"?,;|]*)/;

/** The sample of a text that begins with `head` and ends with `tail`, which may start in the middle of a line. */
export function sampleRequests(
  head: Buffer,
  tail: Buffer,
  length: number,
  secret: string,
): string | undefined {
  const timed = (lines: string[]): string[] => lines.filter((line) => timeOf(line) !== undefined);
  const linesOf = (bytes: Buffer): string[] => bytes.toString("latin1").split(/[\r\n]+/);
  const isWhole = tail.length === length;
  const last = timed(linesOf(tail).slice(isWhole ? 0 : 1));
  const first = isWhole ? last.splice(0, SAMPLED) : timed(linesOf(head).slice(0, -1)).slice(0, SAMPLED);
  return [...first, ...last.slice(-SAMPLED)].map((line) => keyOf(line, secret)).join(" ") || undefined;
}

/** Whether the logs of two samples were written at the same time, at least in part. */
export function overlap(a: string, b: string): boolean {
  const [first, second] = [timesOf(a), timesOf(b)];
  return Math.min(...first) <= Math.max(...second) && Math.min(...second) <= Math.max(...first);
}

/** Whether the first log has a later request than all of the second. */
export function outlasts(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && b !== undefined && Math.max(...timesOf(a)) > Math.max(...timesOf(b));
}

/** Where the requests of a sampled log end in the first `length` bytes of a file, if that is an edited form of it. */
export async function findSampled(
  sample: string,
  path: string,
  length: number,
  secret: string,
): Promise<{ offset: number; lines: number } | undefined> {
  const keys = sample.split(" ");
  const times = new Set(timesOf(sample));
  const latest = Math.max(...times);
  const missing = [...keys];
  const end = { offset: 0, lines: 0 };
  let [lines, earliest, isPast] = [0, Infinity, false];
  await eachLine(path, length, (line, offset) => {
    lines++;
    const time = timeOf(line);
    if (time === undefined) return;
    earliest = Math.min(earliest, time);
    // The last requests may have been deleted, so the lines before their time belong to the log too.
    isPast ||= time >= latest;
    const at = times.has(time) ? missing.indexOf(keyOf(line, secret)) : -1;
    if (at >= 0) missing.splice(at, 1);
    if (at >= 0 || !isPast) Object.assign(end, { offset, lines });
  });
  const found = keys.length - missing.length;
  return found * 2 > keys.length || (found >= 2 && earliest <= latest - OVERLAP_MS) ? end : undefined;
}

function timesOf(sample: string): number[] {
  return sample.split(" ").map((key) => Number.parseInt(key.slice(HASH_CHARACTERS), 36) * 1000);
}

function keyOf(line: string, secret: string): string {
  const path = PATH.exec(line.slice(0, LINE_START))?.[1] ?? "";
  const time = timeOf(line) as number;
  return keyedHash(secret, `${time} ${path}`).slice(0, HASH_CHARACTERS) + (time / 1000).toString(36);
}

/** As the clock showed it. It only has to put the lines of one log in order. */
function timeOf(line: string): number | undefined {
  const start = line.slice(0, LINE_START);
  const apache = APACHE_TIME.exec(start);
  const iso = apache ? null : ISO_TIME.exec(start);
  const time = apache
    ? Date.parse(`${apache[1]} ${apache[2]} ${apache[3]} ${apache[4]} GMT`)
    : iso
      ? Date.parse(`${iso[1]}-${iso[2]}-${iso[3]}T${iso[4]}Z`)
      : Number(UNIX_TIME.exec(start)?.[0]) * 1000;
  return Number.isNaN(time) ? undefined : time;
}

/** Gives `use` the start of each line, and the offset at which the next begins. */
async function eachLine(
  path: string,
  length: number,
  use: (line: string, end: number) => void,
): Promise<void> {
  let [line, offset] = ["", 0];
  for await (const chunk of readText(path)) {
    const text = chunk.toString("latin1", 0, Math.min(chunk.length, length - offset));
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      use(line + text.slice(start, end), offset + end + 1);
      [line, start] = ["", end + 1];
    }
    line = (line + text.slice(start)).slice(0, LINE_START);
    offset += text.length;
    if (offset >= length) break;
  }
  if (line) use(line, offset);
}
