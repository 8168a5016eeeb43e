import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { arrivals, type Landmark, landmarks } from "../../site/landmarks.js";
import type { SiteGraph } from "../../site/site-graph.js";
import type { Style } from "../terminal.js";
import { fit, padEnd, widthOf } from "../width.js";

type Row = [subject: string, facts: string];

/** Two visits that went back say nothing about a page. */
const LEAST_GOING_BACK = 3;

/** The landmarks and the busiest steps, with at most `rows` of each. */
export function drawSite(site: SiteGraph, style: Style, rows: number): string {
  const { hubs, deadEnds, backOuts, wrongTurns } = landmarks(site);
  const leftAgain = [...new Set([...wrongTurns, ...backOuts])].filter(
    (page) => (page.backOuts ?? 0) >= LEAST_GOING_BACK,
  );
  const share = (part: number, whole: number): string =>
    `${formatCount(part)} of ${counted(whole, "visit")} (${formatShare(part / whole)})`;
  const pageWidth = Math.floor(style.columns / 2);
  const listed = (pages: Landmark[], facts: (page: Landmark) => string): Row[] =>
    pages.slice(0, rows).map((page) => [fit(page.page, pageWidth), facts(page)]);
  const stepWidth = Math.floor((style.columns - 22) / 2);

  function table(title: string, meaning: string, lines: Row[]): string {
    if (lines.length === 0) return "";
    const width = Math.max(...lines.map(([subject]) => widthOf(subject)));
    const body = lines.map(([subject, facts]) => `  ${style.accent(padEnd(subject, width))}  ${facts}\n`);
    return `${style.bold(title)}  ${style.dim(meaning)}\n${body.join("")}\n`;
  }

  return [
    table(
      "Hubs",
      "they lead on to the most pages",
      listed(hubs, ({ leadsTo, stepsOut }) => `${counted(leadsTo, "page")}, ${counted(stepsOut, "step")}`),
    ),
    table(
      "Dead ends",
      "visits end here",
      listed(deadEnds, ({ exits = 0, visits }) => share(exits, visits)),
    ),
    table(
      "Back-outs",
      "people open them, go back and take another link",
      listed(leftAgain, (page) => share(page.backOuts ?? 0, arrivals(page)) + verdictOn(page)),
    ),
    table(
      "Busiest steps",
      "from page to page",
      site.steps
        .slice(0, rows)
        .map(({ from, to, count }) => [
          `${fit(from, stepWidth)} → ${fit(to, stepWidth)}`,
          counted(count, "visit"),
        ]),
    ),
  ].join("");
}

function verdictOn({ backOuts = 0, wrongTurns }: Landmark): string {
  if (wrongTurns === undefined) return "";
  return 2 * wrongTurns >= backOuts ? ", a wrong turn" : ", after reading";
}
