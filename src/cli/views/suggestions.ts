import { counted, formatCount } from "../../io/numbers.js";
import type { LinkSuggestionRecord } from "../../records/suggestion.js";
import { describeSuggestion, ranked, worthShowing } from "../../suggest/describe.js";
import { HUB_NEIGHBOURS } from "../../suggest/ranking.js";
import type { Suggestions, SuggestSummary } from "../../suggest/suggest.js";
import type { Style } from "../terminal.js";
import { fit } from "../width.js";
import { drawFinding } from "./findings.js";
import { drawGraphRule } from "./graph-rules.js";

const SHOWN = 8;
const INDENT = "    ";
const CAVEAT = "Logs show only the links that were followed: a page may have a link that nobody took.";

/** Unless a number was `asked` for, it draws only what is worth a link. */
export function drawSuggestions(
  { links, shortcuts, summary }: Suggestions,
  style: Style,
  asked: boolean,
): string {
  if (summary.input === "graphs")
    return (
      links
        .slice(0, asked ? undefined : SHOWN)
        .map((link) => drawEdge(link, summary.directed, style))
        .join("") || "No recurring way of linking has a gap.\n"
    );
  const all = [...links, ...shortcuts];
  const shown = asked ? ranked(all) : worthShowing(all).slice(0, SHOWN);
  const more =
    shown.length < ranked(all).length ? `${style.dim("--top N shows weaker suggestions too.")}\n` : "";
  if (shown.length === 0)
    return `No link seems to be missing: no strong rule has a gap, and no detour is common.\n${more}`;
  const parts = shown.map((suggestion) =>
    drawFinding(
      describeSuggestion(suggestion),
      style,
      suggestion.kind === "link" ? drawRule(suggestion, style) : [],
    ),
  );
  return `${parts.join("")}${more}${CAVEAT}\n`;
}

function drawRule({ rule, match }: LinkSuggestionRecord, style: Style): string[] {
  return drawGraphRule({ ...rule, example: match }, style, INDENT.length, "here");
}

/** A missing edge of a graph file, which has no pages and no visits. */
function drawEdge(link: LinkSuggestionRecord, directed: boolean, style: Style): string {
  const { rank, from, to, score } = link;
  const [start, end] = [from, to].map((name) => style.bold(fit(name, style.columns / 2 - INDENT.length)));
  const details = [
    `${describeSuggestion(link).evidence.join("")} ${style.dim(`Score ${score.toFixed(2)}.`)}`,
    ...drawRule(link, style),
  ];
  const pair = `${`${rank}.`.padStart(INDENT.length - 1)} ${start} ${directed ? "→" : "─"} ${end}`;
  return `${pair}\n${details.map((line) => `${INDENT}${line}\n`).join("")}\n`;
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
  if (summary.chosenMinVisits)
    lines.push(
      `The rules know only the steps that ${formatCount(summary.chosenMinVisits)} or more visits took; --min-visits 1 takes all.`,
    );
  if (hubs > 0)
    lines.push(`The rules leave out ${counted(hubs, "hub")} with more than ${HUB_NEIGHBOURS} neighbours.`);
  if (rulesLeftOut > 0)
    lines.push(`Left out ${counted(rulesLeftOut, "rule")} that would take too long to match.`);
  if (input !== "graphs" && !drawn) lines.push(CAVEAT);
  return lines.join("\n");
}
