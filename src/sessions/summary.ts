import type { BotSign } from "../records/session.js";

/** Why a readable line is no page view, no asset and no bot's. */
export const OTHER_REASONS = [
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
export type OtherReason = (typeof OTHER_REASONS)[number];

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
}

export function noOthers(): Record<OtherReason, number> {
  return Object.fromEntries(OTHER_REASONS.map((reason) => [reason, 0])) as Record<OtherReason, number>;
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
    botSigns: { name: 0, noAgent: 0, robotsTxt: 0, pace: 0, noAssets: 0, noLinks: 0 },
    otherReasons: noOthers(),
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
  for (const reason of OTHER_REASONS) whole.otherReasons[reason] += part.otherReasons[reason];
  for (const file of part.files) {
    const known = whole.files.find((each) => each.file === file.file);
    if (!known) whole.files.push({ ...file });
    else for (const name of ["lines", "unreadable"] as const) known[name] += file[name];
  }
  whole.rejects = [...whole.rejects, ...part.rejects].slice(0, SAMPLED_REJECTS);
  addWarnings(whole, part.warnings);
  addUp(whole);
}
