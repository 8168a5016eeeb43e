import { counted, formatCount } from "../../io/numbers.js";
import type {
  LinkSuggestionRecord,
  ShortcutSuggestionRecord,
  SuggestionRecord,
} from "../../records/suggestion.js";
import { HUB_NEIGHBOURS } from "../../suggest/ranking.js";
import type { Suggestions, SuggestSummary } from "../../suggest/suggest.js";
import { fit, type Style } from "../terminal.js";
import { drawGraphRule } from "./graph-rules.js";

const INDENT = "    ";
const CAVEAT = "Logs show only the links that were followed: a page may have a link that nobody took.";

export function drawSuggestions({ links, shortcuts, summary }: Suggestions, style: Style): string {
  const fromLogs = summary.input !== "graphs";
  const heading = (title: string, meaning: string): string =>
    `${style.bold(title)}  ${style.dim(meaning)}\n\n`;
  const parts = [
    heading(
      "Missing links",
      `${fromLogs ? "pages" : "vertices"} in the same position have this ${fromLogs ? "step" : "edge"}`,
    ),
    ...links.map((link) => drawLink(link, summary.directed, style)),
  ];
  if (links.length === 0) parts.push(`${INDENT}None: no recurring way of linking has a gap.\n\n`);
  if (summary.input === "sessions") {
    parts.push(heading("Shortcuts", "visitors get there, but never in one step"));
    parts.push(...shortcuts.map((shortcut) => drawShortcut(shortcut, style)));
    if (shortcuts.length === 0) parts.push(`${INDENT}None: too few visits share a detour.\n\n`);
  }
  if (links.length < summary.links || shortcuts.length < summary.shortcuts)
    parts.push(`${style.dim("--top N shows more.")}\n`);
  if (fromLogs) parts.push(`${CAVEAT}\n`);
  return parts.join("");
}

/** Two long names take a line each. */
function drawEntry(
  { rank, from, to }: SuggestionRecord,
  arrow: string,
  details: string[],
  style: Style,
): string {
  const width = style.columns - INDENT.length;
  const [start, end] = [fit(from, width), fit(to, width - 2)];
  const gap = start.length + end.length + 3 <= width ? " " : `\n${INDENT}`;
  const pair = `${style.bold(start)}${gap}${arrow} ${style.bold(end)}`;
  return `${`${rank}.`.padStart(INDENT.length - 1)} ${pair}\n${details.map((line) => `${INDENT}${line}\n`).join("")}\n`;
}

function drawLink(link: LinkSuggestionRecord, directed: boolean, style: Style): string {
  const { rule, match, pairs, linkedPairs, score, visits } = link;
  const details = [
    `${formatCount(linkedPairs)} of ${counted(pairs, "such pair")} ${linkedPairs === 1 ? "is" : "are"} linked. ${style.dim(`Score ${score.toFixed(2)}.`)}`,
    ...(visits ? [`${counted(visits, "visit")} got there the long way.`] : []),
    ...drawGraphRule({ ...rule, example: match }, style, INDENT.length, "here"),
  ];
  return drawEntry(link, directed ? "→" : "─", details, style);
}

function drawShortcut(shortcut: ShortcutSuggestionRecord, style: Style): string {
  const { visits, fromVisits, detours, backOuts, way, via } = shortcut;
  const others = visits - Math.max(detours, backOuts);
  const share = `${formatCount(visits - others)} of its ${counted(fromVisits, "visit")}`;
  const claim = `${share} ${way === "detour" ? "went round, most often by" : "backed out, most often to"} `;
  const room = Math.floor((style.columns - INDENT.length - claim.length) / via.length) - 3;
  const details = [claim + via.map((page) => style.accent(fit(page, room))).join(" → ")];
  if (others > 0)
    details.push(`${formatCount(others)} more ${way === "detour" ? "backed out" : "went round"}`);
  return drawEntry(shortcut, "→", details, style);
}

/** What was searched and found, for standard error. The text view has the caveat already. */
export function describeSuggestions(summary: SuggestSummary, drawn: boolean): string {
  const { input, vertices, edges, directed, hubs, thresholds, rules, rulesLeftOut, links, shortcuts } =
    summary;
  const graph =
    input === "graphs"
      ? `${counted(vertices, "vertex", "vertices")} and ${counted(edges, `${directed ? "" : "un"}directed edge`)}`
      : `${counted(vertices, "page")} and ${counted(edges, "step")}`;
  const found =
    counted(links, "possible link") + (input === "sessions" ? ` and ${counted(shortcuts, "shortcut")}` : "");
  const lines = [`Ranked ${found} among ${graph}, with ${counted(rules, "rule")}.`];
  if (thresholds.some(({ minSupport }) => minSupport > 2)) {
    const each = thresholds.map(
      ({ maxSize, minSupport }) => `${formatCount(minSupport)} for up to ${maxSize} vertices`,
    );
    lines.push(`The rules' least support is ${each.join(", and ")}.`);
  }
  if (hubs > 0)
    lines.push(`The rules leave out ${counted(hubs, "hub")} with more than ${HUB_NEIGHBOURS} neighbours.`);
  if (rulesLeftOut > 0)
    lines.push(`Left out ${counted(rulesLeftOut, "rule")} that would take too long to match.`);
  if (input !== "graphs" && !drawn) lines.push(CAVEAT);
  return lines.join("\n");
}
