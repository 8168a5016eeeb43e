import { counted, formatCount } from "../../io/numbers.js";
import { printable } from "../../io/printable.js";
import type { Explanation } from "../../sessions/summary.js";

const SHOWN_PAGES = 30;

const COUNTED_AS: Record<Explanation["counter"], string> = {
  view: "page view",
  asset: "asset",
  bot: "bot",
  method: "not GET",
  redirect: "redirect",
  error: "error",
  download: "download",
  feed: "feed",
  background: "background",
  prefetch: "prefetch",
  filtered: "filtered out",
  notice: "notice",
  frame: "frame",
  staff: "staff",
};

function requestsIn(rows: Explanation[]): number {
  return rows.reduce((sum, { requests }) => sum + requests, 0);
}

/** The answer to `--explain`: each page in order of its first request, with how its requests were counted. */
export function showExplanations(rows: Explanation[], subject: string, format: string | undefined): string {
  if (format === "ndjson")
    return rows.map((row) => `${JSON.stringify({ type: "explanation", ...row })}\n`).join("");
  if (rows.length === 0)
    return `No request is from or for ${printable(subject)}. Give an address as the log has it, a path, or a pattern such as '/item/*'.\n`;
  const byPage = new Map<string, Explanation[]>();
  for (const row of rows) byPage.set(row.page, [...(byPage.get(row.page) ?? []), row]);
  const total = requestsIn(rows);
  const width = formatCount(total).length + 2;
  const lines = [`${counted(total, "request")} from or for ${printable(subject)}:`];
  const busiest = new Set(
    [...byPage.values()].sort((a, b) => requestsIn(b) - requestsIn(a)).slice(0, SHOWN_PAGES),
  );
  for (const [page, own] of byPage) {
    if (!busiest.has(own)) continue;
    lines.push(
      "",
      `${printable(page === "*" ? "Other URLs" : page)}, first at ${own[0].first.slice(0, 19)}Z`,
    );
    for (const { requests, counter, why } of own.sort((a, b) => b.requests - a.requests))
      lines.push(`${formatCount(requests).padStart(width)} ${COUNTED_AS[counter]}: ${printable(why)}`);
  }
  if (byPage.size > SHOWN_PAGES)
    lines.push("", `… and ${counted(byPage.size - SHOWN_PAGES, "rarer URL")}, which --format ndjson lists.`);
  return `${lines.join("\n")}\n`;
}
