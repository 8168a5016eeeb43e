import { ClicktreesError, quote } from "../io/errors.js";
import type { ReadOptions } from "../logs/read-options.js";
import { TimeReader } from "../logs/time.js";
import type { Progress } from "../search/budget.js";
import type { IngestSummary, Reject } from "./summary.js";

/** The options that decide what is kept of a request. Events that are stored cannot honour a change of them. */
export interface EventOptions extends ReadOptions {
  /** Use only the requests to these hosts. */
  onlyHost?: string[];
  /** Take the client from the forwarded-for field. */
  forwarded?: boolean;
  /** Which bots to drop: all, those known by name, or none. Only "keep" gives named bots events. */
  bots?: "drop" | "names" | "keep";
  /** Use requests from this time on, and before that one. */
  since?: string;
  until?: string;
  /** Patterns of paths that are pages, although they look like assets, feeds or background calls. */
  page?: string[];
  /** Query parameters that are part of a page, as `NAME` or `PATH?NAME`. By default they are learnt from the log. */
  keepQuery?: string[];
  keepSlash?: boolean;
  keepIndex?: boolean;
  /** False leaves e-mail addresses and one-time tokens in paths as they are. */
  mask?: boolean;
  /** An address, a page or a pattern. The summary's `explanations` say why its requests were counted as they were. */
  explain?: string;
  /** @internal For events that are to be stored: keys the hashes of clients, and has lines counted by their time. */
  storeSecret?: string;
}

/** The options that decide the result. They are plain data, so they can be stored or sent to a thread. */
export interface SessionOptions extends EventOptions {
  /** The site's own hosts. By default they are taken from the log. */
  site?: string[];
  /** False goes by conventions and options alone, and learns no pages, queries, crowds or proxy from the log. */
  learn?: boolean;
  /** Keep the visits that were let into the site's administration. */
  keepStaff?: boolean;
  /** The idle seconds that end a visit. The default is 1,800. */
  timeout?: number;
  /** What a view with no usable referrer does: join the tree by an inferred edge, or start a visit. */
  gaps?: "infer" | "split";
  /** Patterns of pages to use, and to leave out. */
  include?: string[];
  exclude?: string[];
  hostLabels?: boolean;
  /** Patterns that become the label of the pages that they match. */
  group?: string[];
  /** Write `*` for path segments that are numbers or UUIDs. */
  groupIds?: boolean;
}

/** For `ingest`. */
export interface IngestOptions extends SessionOptions {
  /** The memory to stay within, in MB. The default is 512. */
  memory?: number;
  /** The most threads to read with. By default, as many as pay. */
  threads?: number;
  /** Label each page with its type, learnt from all the labels. `group` wins over it. */
  groupTypes?: boolean;
  /** Give out each visit as it closes, and not in order of time at the end. */
  live?: boolean;
  /** With `live`, the seconds that a line may be late. The default is 60. */
  lateness?: number;
  /** With `live`, ends the input early. The visits that are open are still given out. */
  signal?: AbortSignal;
  /** Called for each unreadable line, in order. */
  onReject?: (reject: Reject) => void;
  /** Called after the last session, and before a damaged input is reported. */
  onSummary?: (summary: IngestSummary) => void;
  onProgress?: (progress: Progress) => void;
  /** @internal Lets tests spill a small log. */
  spillBytes?: number;
}

export const DEFAULT_MEMORY = 512;
export const LEAST_MEMORY = 256;

/** @internal The bytes of events to hold. The rest of the memory is for Node, the threads, the caches and garbage. */
export function heldBytes({ spillBytes, memory = DEFAULT_MEMORY }: IngestOptions): number {
  return spillBytes ?? ((memory - 180) * 2 ** 20) / 8;
}

/** @internal The bytes that are set aside for reading threads. */
export function threadBytes({ spillBytes, memory = DEFAULT_MEMORY }: IngestOptions): number {
  return spillBytes ? 0 : (memory - LEAST_MEMORY) * 2 ** 20;
}

/** @internal The bytes of visits to hold. They get much of what the reading threads had. */
export function visitBytes(options: IngestOptions): number {
  return heldBytes(options) / 2 + threadBytes(options) / 3;
}

export function timeoutMs({ timeout = 1800 }: SessionOptions): number {
  return timeout * 1000;
}

/** `since` and `until` in milliseconds. */
export function period(options: SessionOptions): [since: number, until: number] {
  function read(flag: string, text: string | undefined, otherwise: number): number {
    if (text === undefined) return otherwise;
    const spelled = /^\d{4}-\d\d-\d\d$/.test(text) ? `${text} 00:00` : text;
    const time = /^\d{1,8}$/.test(text) ? undefined : new TimeReader(options).read(spelled);
    if (typeof time === "number") return time;
    throw wrong(flag, text, "Give a day or a time, such as 2024-03-05 or 2024-03-05T10:00+01:00.");
  }
  return [read("--since", options.since, -Infinity), read("--until", options.until, Infinity)];
}

function wrong(flag: string, value: unknown, fix: string): ClicktreesError {
  return new ClicktreesError("usage", `${flag} cannot be ${quote(String(value))}`, { fix });
}
