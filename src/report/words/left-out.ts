import type { Note, Stage } from "../../analysis/analysis.js";
import { BOT_SIGNS } from "../../sessions/bot-signs.js";
import type { IngestSummary, OtherReason } from "../../sessions/summary.js";

/** What became of some of the log's lines. */
export interface Fate {
  name: string;
  lines: number;
  why: string;
  causes: [cause: string, lines: number][];
}

const OTHER_REASONS: Record<OtherReason, string> = {
  method: "forms and other requests than GET",
  redirect: "redirects",
  error: "errors, such as 404",
  download: "downloads",
  feed: "feeds",
  background: "background calls",
  prefetch: "prefetches",
  filtered: "filtered out by your options",
  notice: "headers and notices",
  frame: "frames",
  staff: "pages that staff saw",
};

const STAGES: Record<Stage, string> = {
  read: "Input",
  mine: "Patterns",
  journeys: "Journeys",
  outcomes: "Goals and problems",
  graph: "Structure",
  rules: "Rules",
  suggest: "Suggested links",
  diff: "Changes",
};

/** Every line is in exactly one of these. The first is what the report counts. */
export function fates(summary: IngestSummary): Fate[] {
  const fate = (name: string, lines: number, why: string, causes: Fate["causes"] = []): Fate => ({
    name,
    lines,
    why,
    causes,
  });
  return [
    fate("Page views", summary.pageViews, "The report is made from these."),
    fate("Assets", summary.assets, "Images, styles, scripts and fonts."),
    fate("Bots", summary.bots, "", causesOf(summary.botSigns, BOT_SIGNS)),
    fate("Other requests", summary.other, "", causesOf(summary.otherReasons, OTHER_REASONS)),
    fate("Unreadable", summary.unreadable, "Lines that fit no known log format."),
  ];
}

function causesOf<Cause extends string>(
  counts: Record<Cause, number>,
  names: Record<Cause, string>,
): Fate["causes"] {
  return (Object.keys(names) as Cause[])
    .filter((cause) => counts[cause] > 0)
    .sort((a, b) => counts[b] - counts[a])
    .map((cause) => [names[cause], counts[cause]]);
}

/** A report gets passed around, so it quotes no part of a log line: that could hold an address or a cookie. */
export function safeWarnings({ warnings }: IngestSummary): string[] {
  return warnings.map((warning) => warning.replace(/: "(?:[^"\\]|\\.)*"/g, ""));
}

export function tellNote({ stage, message, skipped }: Note): string {
  return `${STAGES[stage]}${skipped ? " could not be worked out. " : ": "}${message}`;
}

/** Why there are no visits, as far as the summary shows. */
export function tellEmptiness(summary: IngestSummary | undefined): string {
  if (!summary) return "The input holds no visits.";
  if (summary.lines === 0) return "The log has no lines for this time.";
  if (summary.pageViews > 0) return "No visit began in this time.";
  return "The log has lines, but none is a page that a person opened.";
}
