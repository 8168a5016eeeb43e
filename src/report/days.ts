import type { Analysis } from "../analysis/analysis.js";
import { formatDays } from "../analysis/dates.js";
import { formatCount } from "../io/numbers.js";
import { changeFindings } from "./data/findings/changes.js";
import { convertedOf } from "./data/findings/goals.js";
import { checkedDay, DEFAULT_TITLE } from "./data/heading.js";
import { reportData } from "./data/report-data.js";
import { wholePage } from "./document.js";
import type { Archive, ArchiveEntry, ReportData } from "./model/data.js";
import type { Period } from "./options.js";
import { perDay } from "./words/changes.js";
import { plainText } from "./words/plain-text.js";

/** What the front page shows of a day, a week or a month. It is plain JSON, made to be stored: fields are only ever added, as optional. */
export interface DayFigures {
  /** As `2025-03-06`. Of a week or a month, its first day. */
  day: string;
  visits: number;
  views: number;
  singlePage: number;
  patterns: number;
  /** The visits that reached a goal which is no routine. */
  converted?: number;
  /** Its clearest change against earlier days, as a sentence. */
  headline?: string;
  /** It was not over when it was analysed. */
  unfinished?: true;
}

export interface IndexOptions {
  title?: string;
  timezone?: string;
  /** The reports by week and by month. */
  periods?: readonly (Period & { href: string; figures: DayFigures })[];
  /** The last few weeks, which give the findings and the trends of goals and journeys. */
  recent?: Analysis;
}

const NO_RECORDS = {
  patterns: [],
  pages: [],
  steps: [],
  subgraphs: [],
  rules: [],
  suggestions: [],
  journeys: [],
  differences: [],
  notes: [],
};

export function dayFigures(day: string, analysis: Analysis): DayFigures {
  const { total, traffic: { views = 0, singlePage = 0 } = {}, patterns, unfinished } = analysis;
  const [change] = changeFindings(analysis);
  const converted = convertedOf(analysis);
  return {
    day,
    visits: total,
    views,
    singlePage,
    patterns: patterns.length,
    ...(converted > 0 && { converted }),
    ...(change && { headline: plainText(change.brief) }),
    ...(unfinished && { unfinished }),
  };
}

/**
 * The front page of a daily run: a report on the `recent` visits, with the trends of the whole run and its reports.
 * The days may come in any order. Each links to `DAY/report.html`.
 */
export function renderIndex(days: readonly DayFigures[], options: IndexOptions = {}): string {
  const { title, timezone, periods = [], recent } = options;
  const covered = days.map(({ day }) => day).sort();
  const entries = (kind: Period["kind"]): ArchiveEntry[] =>
    (kind === "day"
      ? days.map((figures) => ({
          first: figures.day,
          last: figures.day,
          href: `${figures.day}/report.html`,
          figures,
        }))
      : periods.filter((period) => period.kind === kind)
    )
      .map(({ first, last, href, figures: { visits, singlePage, converted, headline, unfinished } }) => ({
        first: checkedDay(first),
        last: checkedDay(last),
        href,
        visits,
        singlePage,
        converted,
        headline,
        isPart: unfinished || first < covered[0] || last > covered[covered.length - 1],
      }))
      .sort((a, b) => b.first - a.first);
  const archive: Archive = { days: entries("day"), weeks: entries("week"), months: entries("month") };
  const data = recent?.total
    ? reportData(recent, { title, timezone })
    : {
        ...reportData({ total: 0, ...NO_RECORDS }, { title: title ?? DEFAULT_TITLE, timezone }),
        ...wholeRun(archive.days),
      };
  return wholePage({ ...data, archive });
}

function wholeRun(days: ArchiveEntry[]): Partial<ReportData> {
  if (days.length === 0) return { emptiness: "No day has a report yet." };
  const visits = days.reduce((sum, day) => sum + day.visits, 0);
  return {
    period: formatDays(days[days.length - 1].first, days[0].first),
    figures: [
      [formatCount(days.length), days.length === 1 ? "day" : "days"],
      [formatCount(visits), visits === 1 ? "visit" : "visits"],
      [perDay(visits / days.length), "a day"],
    ],
  };
}
