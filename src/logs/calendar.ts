import { fixedOffset, offsetsOf, type Zone, zoneNamed } from "./zone.js";

const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
/** Every time zone's hours and days begin on one. */
export const QUARTER = HOUR / 4;

/** The minutes by which a log's times are east of UTC, each from some time on. The first also holds before its time. */
export type Offsets = [from: number, minutes: number][];

/** A zone's name, its offset as in `+05:30`, or what a log shows of it. */
export type Timezone = string | Offsets;

/** A date such as `2025-03-06`. Dates sort as text. */
export type Day = string;

export function addDays(day: Day, count: number): Day {
  return dateOf(Date.parse(day) / DAY + count);
}

/** Gives what a clock in the zone shows at a time, counted as if it were UTC. */
export function wallClock(timezone: Timezone = "UTC"): (time: number) => number {
  if (typeof timezone !== "string")
    return (time) => time + MINUTE * (timezone.findLast(([from]) => from <= time) ?? timezone[0])[1];
  const fixed = fixedOffset(timezone);
  if (fixed !== undefined) return (time) => time + fixed;
  const offsetAt = offsetsOf(timezone);
  const offsets = new Map<number, number>();
  return (time) => {
    const quarter = Math.floor(time / QUARTER);
    if (!offsets.has(quarter)) offsets.set(quarter, offsetAt(time));
    return time + (offsets.get(quarter) as number);
  };
}

/** Days are numbered from 1 January 1970. Anything but a date such as `2025-03-06` gives NaN. */
export function dayNumber(date: string): number {
  const time = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) : Number.NaN;
  return Number.isFinite(time) && new Date(time).toISOString().startsWith(date) ? time / DAY : Number.NaN;
}

export function dateOf(day: number): Day {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

/** The days of one time zone, which are not all 24 hours long. */
export class Calendar {
  readonly timezone: string;
  private readonly zone: Zone;
  /** For each day of UTC, the local days that it may overlap, latest first. */
  private readonly overlaps = new Map<number, { day: Day; start: number }[]>();

  constructor(timezone: string) {
    this.timezone = timezone;
    this.zone = zoneNamed(timezone);
  }

  start(day: Day): number {
    return this.zone(Date.parse(day));
  }

  end(day: Day): number {
    return this.start(addDays(day, 1));
  }

  dayOf(time: number): Day {
    const number = Math.floor(time / DAY);
    let days = this.overlaps.get(number);
    if (!days) {
      days = [1, 0, -1].map((step) => dateOf(number + step)).map((day) => ({ day, start: this.start(day) }));
      this.overlaps.set(number, days);
    }
    return days[time >= days[0].start ? 0 : time >= days[1].start ? 1 : 2].day;
  }
}
