import { quote } from "../../io/errors.js";
import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { printable } from "../../io/printable.js";
import type { BotSign } from "../../records/session.js";
import type { IngestSummary, OtherReason } from "../../sessions/summary.js";
import { wrapped } from "./wording.js";

const BOT_SIGNS: Record<BotSign, string> = {
  name: "known by name",
  noAgent: "sent no user agent",
  robotsTxt: "read robots.txt",
  pace: "too fast for a person",
  noAssets: "loaded no assets",
  noLinks: "followed no links",
  crowd: "in crowds that load nothing",
  formSpam: "form spam",
  referrerSpam: "referrer spam",
  repeats: "repeated a route",
};

const OTHER_REASONS: Record<OtherReason, string> = {
  method: "not GET",
  redirect: "redirected",
  error: "failed",
  download: "downloads",
  feed: "feeds",
  background: "in the background",
  prefetch: "prefetched",
  filtered: "filtered out",
  notice: "headers and notices",
  frame: "frames",
  staff: "seen by staff",
};

const SITES_FROM = {
  option: "as given",
  log: "from the host field",
  referrers: "inferred; set it with --site",
};
const SHOWN_SITES = 5;
const WIDTH = 80;

/** What became of every line, for standard error. */
export function describeIngest(summary: IngestSummary, flags: { quiet?: boolean; rejects?: string }): string {
  const warnings = summary.warnings.map((warning) => `Warning: ${warning}`);
  const rejects = describeRejects(summary, flags.rejects);
  return (
    flags.quiet
      ? [...rejects, ...warnings]
      : [...counters(summary), ...outcome(summary), ...decisions(summary), ...rejects, ...warnings]
  ).join("\n");
}

function counters(summary: IngestSummary): string[] {
  const { lines, files } = summary;
  const formats = [...new Set(files.filter((file) => file.lines > 0).map((file) => file.format))]
    .sort()
    .join("; ");
  const width = formatCount(lines).length + 2;
  function row(count: number, name: string, details: string[] = []): string[] {
    const head = `${formatCount(count).padStart(width)} ${name}`;
    const indent = width + 17;
    const rows = [details.length > 0 ? head.padEnd(indent) : head];
    for (const [index, detail] of details.entries()) {
      if (index > 0 && rows[rows.length - 1].length + detail.length + 2 > WIDTH)
        rows.push(" ".repeat(indent));
      rows[rows.length - 1] += ` ${detail}${index < details.length - 1 ? "," : ""}`;
    }
    return rows;
  }
  const bots = causes(summary.botSigns, BOT_SIGNS);
  return [
    `Read ${counted(lines, "line")}${files.length > 1 ? ` in ${files.length} files` : ""}${formats && ` (${formats})`}:`,
    ...row(summary.pageViews, "page views"),
    ...row(summary.assets, "assets"),
    ...row(summary.bots, "from bots", bots.length > 0 ? [...bots, "which --keep-bots keeps"] : []),
    ...row(summary.other, "other requests", causes(summary.otherReasons, OTHER_REASONS)),
    ...row(summary.unreadable, "unreadable"),
  ];
}

function causes<Cause extends string>(counts: Record<Cause, number>, names: Record<Cause, string>): string[] {
  return (Object.entries(counts) as [Cause, number][])
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1])
    .map(([cause, count]) => `${formatCount(count)} ${names[cause]}`);
}

function outcome({ sessions, edges, inferred, sites, sitesFrom }: IngestSummary): string[] {
  const doubt = edges > 0 ? `, ${formatShare(inferred / edges)} of them inferred` : "";
  const lines = [`${counted(sessions, "visit")} with ${counted(edges, "edge")}${doubt}.`];
  const more = sites.length > SHOWN_SITES ? ` and ${formatCount(sites.length - SHOWN_SITES)} more` : "";
  if (sites.length > 0)
    lines.push(`Own site: ${sites.slice(0, SHOWN_SITES).join(", ")}${more} (${SITES_FROM[sitesFrom]}).`);
  else if (sessions > 0)
    lines.push("Own site: no referrer shows it. If the log has referrers, name it with --site.");
  return lines;
}

function decisions({ decisions = [] }: IngestSummary): string[] {
  const lines = decisions.flatMap(({ text, override }) =>
    listItem(override ? `${text} (${override})` : text),
  );
  return lines.length > 0 ? ["Learnt from the log, with the option that overrides each:", ...lines] : [];
}

function listItem(text: string): string[] {
  // An option stays on one line with its value.
  const words = printable(text).match(/\(--.*\)$|\S+/g) ?? [];
  return wrapped(words, WIDTH - 4).map((line, at) => `${at === 0 ? "  - " : "    "}${line}`);
}

function describeRejects({ rejects, unreadable }: IngestSummary, saved: string | undefined): string[] {
  const lines = rejects.map(({ file, line, problem, text }) => `${file}:${line}: ${problem}: ${quote(text)}`);
  if (unreadable <= rejects.length) return lines;
  const where = saved ? `All are in ${saved}.` : "--rejects FILE saves them all.";
  return [...lines, `… and ${counted(unreadable - rejects.length, "more unreadable line")}. ${where}`];
}
