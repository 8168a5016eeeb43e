import type { Analysis } from "../analysis/analysis.js";
import { dayParts, spellDays } from "../analysis/calendar.js";
import { formatCount } from "../io/numbers.js";
import { masthead, wholePage } from "./document.js";
import { drawColumns } from "./draw/columns.js";
import { type Html, html } from "./html.js";
import type { Period } from "./options.js";
import { nothing } from "./sections/section.js";
import { dayColumns } from "./sections/timeline.js";
import { checkedDay, DEFAULT_TITLE } from "./subject.js";
import { largestChanges } from "./words/findings.js";
import { phrase, plainText, roughShare } from "./words/phrase.js";
import { sharesOf, tellTree } from "./words/trees.js";

/** What the index shows of a day. It is plain JSON, made to be stored: fields are only ever added, as optional. */
export interface DayFigures {
  /** As `2025-03-06`. */
  day: string;
  visits: number;
  views: number;
  singlePage: number;
  patterns: number;
  /** The day's clearest change against earlier days, as a sentence. */
  headline?: string;
}

export interface IndexOptions {
  title?: string;
  timezone?: string;
  /** The reports by week and by month. */
  periods?: readonly (Period & { href: string; figures: DayFigures })[];
  /** The last few weeks, which give the findings and the trends of goals and journeys. */
  recent?: Analysis;
}

type Dated = DayFigures & { number: number };

const CHARTED_DAYS = 120;

export function dayFigures(day: string, { total, traffic, patterns, differences }: Analysis): DayFigures {
  const { views = 0, singlePage = 0 } = traffic ?? {};
  const figures = { day, visits: total, views, singlePage, patterns: patterns.length };
  const [change] = largestChanges(differences);
  if (!change) return figures;
  const [before, after] = sharesOf(change);
  const words = phrase`${roughShare(after)} ${tellTree(change.tree)}, ${after > before ? "up" : "down"} from ${roughShare(before)}.`;
  return { ...figures, headline: plainText(words) };
}

/** The page that lists the days, given in any order. Each links to `DAY/report.html`. */
export function renderIndex(days: readonly DayFigures[], options: IndexOptions = {}): string {
  const { title = DEFAULT_TITLE, timezone = "UTC" } = options;
  const dated = days
    .map((day) => ({ ...day, number: checkedDay(day.day) }))
    .sort((a, b) => b.number - a.number);
  if (dated.length === 0)
    return wholePage(
      title,
      html`${masthead(title, "", [])}<main>${nothing("No day has a report yet.")}</main>`,
    );
  const [last, first] = [dated[0].number, dated[dated.length - 1].number];
  const visits = dated.reduce((sum, day) => sum + day.visits, 0);
  const top = masthead(
    title,
    html`${spellDays(first, last)} <a href="${dated[0].day}/report.html">Latest report</a>`,
    [
      [formatCount(dated.length), dated.length === 1 ? "day" : "days"],
      [formatCount(visits), visits === 1 ? "visit" : "visits"],
      [formatCount(Math.round(visits / dated.length)), "a day"],
    ],
  );

  const start = Math.max(first, last - CHARTED_DAYS + 1);
  const values: number[] = new Array(last - start + 1).fill(0);
  for (const { number, visits } of dated) if (number >= start) values[number - start] = visits;
  const chart = html`<div class="card timeline"><h3>Visits by day <small>${timezone}</small></h3>
    ${drawColumns(dayColumns(values, start, 1), "Visits by day, as in the tables below.")}</div>`;

  const months = new Map<string, Dated[]>();
  for (const day of dated) {
    const { month, year } = dayParts(day.number);
    months.set(`${month} ${year}`, [...(months.get(`${month} ${year}`) ?? []), day]);
  }
  return wholePage(
    title,
    html`${top}<main>${chart}${[...months].map((month) => drawMonth(...month))}</main>`,
  );
}

function drawMonth(name: string, days: Dated[]): Html {
  const rows = days.map(({ day, number, visits, views, singlePage, headline }) => {
    const { weekday, date } = dayParts(number);
    return html`<tr><th scope="row"><a href="${day}/report.html">${weekday.slice(0, 3)} ${date}</a></th>
      <td>${formatCount(visits)}</td><td class="minor">${formatCount(views)}</td>
      <td class="minor">${visits > 0 ? roughShare(singlePage / visits) : "–"}</td><td class="words">${headline}</td></tr>`;
  });
  return html`<section><h2>${name}</h2><div class="card listing days"><table>
    <thead><tr><th scope="col">Day</th><th scope="col">Visits</th><th scope="col" class="minor">Page views</th>
    <th scope="col" class="minor">One page only</th><th scope="col" class="words">Biggest change</th></tr></thead>
    <tbody>${rows}</tbody></table></div></section>`;
}
