import type { BotSign, SessionRecord } from "../records/session.js";
import { BOT_SIGNS } from "./bot-signs.js";

/** Why a readable line is no page view, no asset and no bot's, as far as the line alone tells. Stores count by these. */
export const LINE_REASONS = [
  "method",
  "redirect",
  "error",
  "download",
  "feed",
  "background",
  "prefetch",
  "filtered",
  "notice",
] as const;
export type LineReason = (typeof LINE_REASONS)[number];

const OTHER_REASONS = [...LINE_REASONS, "frame", "staff"] as const;
export type OtherReason = (typeof OTHER_REASONS)[number];

/** Something that was learnt from the log, or guessed. */
export interface Decision {
  topic: "pages" | "queries" | "people" | "staff" | "proxy" | "visits" | "types";
  /** A sentence, with the evidence. */
  text: string;
  /** The option that overrides it, or "" if there is nothing to override. */
  override: string;
}

/** Requests that `explain` asked about, and that were counted alike. */
export interface Explanation {
  /** The time of the first, in ISO 8601 and UTC. */
  first: string;
  page: string;
  requests: number;
  counter: "view" | "asset" | "bot" | OtherReason;
  why: string;
}

export const SAMPLED_REJECTS = 5;

/** An unreadable line. */
export interface Reject {
  file: string;
  line: number;
  problem: string;
  /** The line as it was, or the start of one that is too long. */
  bytes: Uint8Array;
}

/** `lines` is the sum of `pageViews`, `assets`, `bots`, `other` and `unreadable`. */
export interface IngestSummary {
  type: "summary";
  lines: number;
  pageViews: number;
  assets: number;
  bots: number;
  other: number;
  unreadable: number;
  /** `bots` and `other`, by cause. */
  botSigns: Record<BotSign, number>;
  otherReasons: Record<OtherReason, number>;
  sessions: number;
  edges: number;
  inferred: number;
  /** Visits that reached the limit of views, and went on as a new visit. */
  overlong: number;
  /** The hosts taken as the site's own, most used first, and where they came from. */
  sites: string[];
  sitesFrom: "option" | "log" | "referrers";
  files: { file: string; format: string; lines: number; unreadable: number }[];
  /** The first few unreadable lines. */
  rejects: { file: string; line: number; problem: string; text: string }[];
  warnings: string[];
  /** How often a visit went on under another address. */
  addressChanges?: number;
  decisions?: Decision[];
  /** The requests that are spelt like pages and showed none, by their kind of URL. */
  nonPages?: Record<string, number>;
  /** Only with `explain`. */
  explanations?: Explanation[];
}

function zeros<Name extends string>(names: readonly Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, 0])) as Record<Name, number>;
}

export function noLineReasons(): Record<LineReason, number> {
  return zeros(LINE_REASONS);
}

export function emptySummary(): IngestSummary {
  return {
    type: "summary",
    lines: 0,
    pageViews: 0,
    assets: 0,
    bots: 0,
    other: 0,
    unreadable: 0,
    botSigns: zeros(Object.keys(BOT_SIGNS) as BotSign[]),
    otherReasons: zeros(OTHER_REASONS),
    sessions: 0,
    edges: 0,
    inferred: 0,
    overlong: 0,
    sites: [],
    sitesFrom: "referrers",
    files: [],
    rejects: [],
    warnings: [],
  };
}

export function addNonPages(summary: IngestSummary, kind: string, requests: number): void {
  summary.nonPages ??= {};
  summary.nonPages[kind] = (summary.nonPages[kind] ?? 0) + requests;
}

export function countSession(summary: IngestSummary, { tree, inferred }: SessionRecord): void {
  let spaces = 0;
  for (let at = tree.indexOf(" "); at >= 0; at = tree.indexOf(" ", at + 1)) spaces++;
  summary.sessions++;
  summary.inferred += inferred;
  // An edge adds a label and a step back.
  summary.edges += spaces / 2;
}

/** Fills in the counters that are sums of others. */
export function addUp(summary: IngestSummary): void {
  const sum = (counts: object): number => Object.values(counts).reduce((a, b) => a + b, 0);
  summary.bots = sum(summary.botSigns);
  summary.other = sum(summary.otherReasons);
}

/** Rotated files share their faults, so of the warnings that start alike only the first is kept. */
export function addWarnings({ warnings }: IngestSummary, more: string[]): void {
  const kindOf = (warning: string): string => warning.split(":", 1)[0];
  for (const warning of more) if (!warnings.map(kindOf).includes(kindOf(warning))) warnings.push(warning);
}

/** Adds the summary of one part of the work to that of the whole. */
export function addSummary(whole: IngestSummary, part: IngestSummary): void {
  const counters = [
    "lines",
    "pageViews",
    "assets",
    "unreadable",
    "sessions",
    "edges",
    "inferred",
    "overlong",
  ] as const;
  for (const name of counters) whole[name] += part[name];
  for (const sign of Object.keys(part.botSigns) as BotSign[]) whole.botSigns[sign] += part.botSigns[sign];
  for (const reason of OTHER_REASONS) whole.otherReasons[reason] += part.otherReasons[reason] ?? 0;
  for (const [kind, requests] of Object.entries(part.nonPages ?? {})) addNonPages(whole, kind, requests);
  if (part.addressChanges) whole.addressChanges = (whole.addressChanges ?? 0) + part.addressChanges;
  // Of the decisions on one topic, those of the last part stand.
  if (part.decisions) {
    const older = whole.decisions?.filter(
      ({ topic }) => !part.decisions?.some((each) => each.topic === topic),
    );
    whole.decisions = [...(older ?? []), ...part.decisions];
  }
  for (const file of part.files) {
    const known = whole.files.find((each) => each.file === file.file);
    if (!known) whole.files.push({ ...file });
    else for (const name of ["lines", "unreadable"] as const) known[name] += file[name];
  }
  whole.rejects = [...whole.rejects, ...part.rejects].slice(0, SAMPLED_REJECTS);
  addWarnings(whole, part.warnings);
  addUp(whole);
}
