import { type Zone, zoneNamed } from "../logs/zone.js";

const DAY = 86_400_000;

/** A date such as `2025-03-06`. Dates sort as text. */
export type Day = string;

export function addDays(day: Day, count: number): Day {
  return utcDay(Date.parse(day) + count * DAY);
}

function utcDay(time: number): Day {
  return new Date(time).toISOString().slice(0, 10);
}

/** The days of one time zone, which are not all 24 hours long. */
export class Calendar {
  private readonly zone: Zone;
  /** For each day of UTC, the local days that it may overlap, latest first. */
  private readonly overlaps = new Map<number, { day: Day; start: number }[]>();

  constructor(timezone: string) {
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
      days = [1, 0, -1]
        .map((step) => utcDay((number + step) * DAY))
        .map((day) => ({ day, start: this.start(day) }));
      this.overlaps.set(number, days);
    }
    return days[time >= days[0].start ? 0 : time >= days[1].start ? 1 : 2].day;
  }
}
