import { DAY, dayParts, HOUR, spellDays, wallClock } from "../../analysis/calendar.js";
import { counted } from "../../io/numbers.js";
import { type Column, drawColumns } from "../draw/columns.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";

const MOST_DAYS_BY_HOUR = 4;
const MOST_COLUMNS = 120;
const TICKS = 4;

/** When visits began: by the hour, by the day or by several days. */
export function timeline({ traffic, timezone }: Subject): Html | undefined {
  if (!traffic?.quarters.length) return undefined;
  const clock = wallClock(timezone);
  const times = traffic.quarters.map(([time]) => clock(time));
  const first = Math.floor(times.reduce((a, b) => Math.min(a, b)) / DAY);
  const days = Math.floor(times.reduce((a, b) => Math.max(a, b)) / DAY) - first + 1;
  const width = days <= MOST_DAYS_BY_HOUR ? HOUR : DAY * Math.ceil(days / MOST_COLUMNS);
  const values: number[] = new Array(Math.ceil((days * DAY) / width)).fill(0);
  for (const [at, [, visits]] of traffic.quarters.entries())
    values[Math.floor((times[at] - first * DAY) / width)] += visits;

  const columns = width === HOUR ? hourColumns(values, first) : dayColumns(values, first, width / DAY);
  const heading = `Visits by ${width === HOUR ? "hour" : width === DAY ? "day" : `${width / DAY} days`}`;
  const peak = columns.reduce((most, column) => (column.value > most.value ? column : most));
  return html`<div class="timeline"><h3>${heading} <small>${timezone}</small></h3>
    ${drawColumns(columns, `${heading}. The most: ${peak.tooltip}.`)}</div>`;
}

function hourColumns(values: number[], first: number): Column[] {
  return values.map((value, at) => {
    const day = first + Math.floor(at / 24);
    const hour = `${String(at % 24).padStart(2, "0")}:00`;
    const tick = values.length === 24 ? at % 6 === 0 && hour : at % 24 === 0 && shortDate(day);
    return {
      value,
      tooltip: `${shortDate(day)}, ${hour}: ${counted(value, "visit")}`,
      tick: tick || undefined,
    };
  });
}

/** A column for each `span` days from the day `first` on. */
export function dayColumns(values: number[], first: number, span: number): Column[] {
  const every = Math.ceil(values.length / TICKS);
  return values.map((value, at) => {
    const day = first + at * span;
    const ticked = at % every === 0 && at + every / 2 <= values.length;
    const tooltip = `${spellDays(day, day + span - 1)}: ${counted(value, "visit")}`;
    return { value, tooltip, tick: ticked ? shortDate(day) : undefined };
  });
}

function shortDate(day: number): string {
  const { date, month } = dayParts(day);
  return `${date} ${month.slice(0, 3)}`;
}
