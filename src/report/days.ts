import type { Analysis } from "../analysis/analysis.js";
import { html } from "./html.js";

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
}

export function dayFigures(day: string, { total, traffic, patterns }: Analysis): DayFigures {
  const { views = 0, singlePage = 0 } = traffic ?? {};
  return { day, visits: total, views, singlePage, patterns: patterns.length };
}

/** The page that lists the days, given in any order. Each links to `DAY/report.html`. */
export function renderIndex(days: readonly DayFigures[], { title = "Visits" }: IndexOptions = {}): string {
  const newestFirst = days.toSorted((a, b) => (a.day < b.day ? 1 : -1));
  return html`<!doctype html><meta charset="utf-8"><title>${title}</title><h1>${title}</h1>
    <ul>${newestFirst.map(({ day, visits }) => html`<li><a href="${day}/report.html">${day}</a>: ${visits}</li>`)}</ul>`
    .text;
}
