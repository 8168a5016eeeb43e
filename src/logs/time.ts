import { quote } from "../io/errors.js";
import { fromByteText } from "./line.js";
import { Memo } from "./memo.js";
import { monthNumber } from "./months.js";
import { NoRequest } from "./request.js";
import { fixedOffset, type Zone, zoneNamed } from "./zone.js";

export interface TimeOptions {
  /** The zone of times that name none: an IANA name or an offset. The default is UTC. */
  timezone?: string;
  /** How to read a date such as 01/02/2024. */
  dateOrder?: "dmy" | "mdy";
  /** The year of dates that name none, as in old syslog headers. */
  year?: number;
}

/** Stands in for a year that nobody gave. It is a leap year, so every day exists in it. */
export const UNKNOWN_YEAR = 1972;
const LAST_TIME = Date.UTC(9999, 0);

const CLOCK =
  /^(.+?)(?:T|,? +(?:[@-] +|at +)?|[:_-])(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([AaPp])\.?[Mm]\.?)?(?: ?(\S.*))?$/;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)[T _-]?([0-2]\d)([0-5]\d)(?:(\d\d)(\.\d+)?)?(Z|[+-]\d{4})?$/;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +/i;

/** Reads times in the spellings of servers, databases and spreadsheets. */
export class TimeReader {
  /** The zone that the last time named, in milliseconds east of UTC; NaN if it named none. */
  offset = Number.NaN;
  private readonly options: TimeOptions;
  private readonly zone: Zone;
  private readonly days = new Memo((date) => this.readDay(fromByteText(date)));
  private readonly offsets = new Memo((zone) => fixedOffset(zone.replace(/ .*|\[.*/, "")) ?? Number.NaN);

  /** The last time that had whole seconds, as the text around them. Most lines lie in the minute of the one before. */
  private minute = { before: "", after: "", length: -1, time: Number.NaN, offset: Number.NaN };

  constructor(options: TimeOptions) {
    this.options = options;
    this.zone = zoneNamed(options.timezone);
  }

  /** Milliseconds since 1970, or why there are none. */
  read(logged: string): number | NoRequest {
    this.offset = Number.NaN;
    // Apache's %t brings its brackets wherever it is put.
    const text = logged[0] === "[" && logged.endsWith("]") ? logged.slice(1, -1) : logged;
    const time =
      text.length > 80 ? Number.NaN : text.includes(":") ? this.readClock(text) : this.readBare(text);
    if (typeof time !== "number" || Math.abs(time) < LAST_TIME) return time;
    return new NoRequest(`${quote(fromByteText(text))} is not a time`);
  }

  private readBare(text: string): number | NoRequest {
    const [, year, month, day, hour, minute, second = "00", fraction = "", zone = ""] =
      COMPACT.exec(text) ?? [];
    if (year) return this.readClock(`${year}-${month}-${day}T${hour}:${minute}:${second}${fraction}${zone}`);
    if (!/^\d+([.,]\d+)?(e\+?\d+)?$/.test(text)) return Number.NaN;
    if (/^(19|20)\d\d[01]\d[0-3]\d$/.test(text)) return new NoRequest(`${quote(text)} has no time of day`);
    if (/^[3-6]\d{4}[.,]\d{4,}$/.test(text))
      return new NoRequest(
        `${quote(text)} looks like a spreadsheet's day number; save it as a date and time`,
      );
    // The unit shows in the size: seconds, then thousandths, millionths and billionths of one.
    const count = Number(text.replace(",", "."));
    const microseconds = count * (count < 1e11 ? 1e6 : count < 1e14 ? 1e3 : count < 1e17 ? 1 : 1e-3);
    return Math.round(microseconds) / 1000;
  }

  private readClock(text: string): number | NoRequest {
    const { before, after, length, time, offset } = this.minute;
    if (text.length === length && text.startsWith(before) && text.endsWith(after)) {
      const tens = text.charCodeAt(before.length) - 0x30;
      const ones = text.charCodeAt(before.length + 1) - 0x30;
      if (tens >= 0 && tens < 6 && ones >= 0 && ones < 10) {
        this.offset = offset;
        return time + (10 * tens + ones) * 1000;
      }
    }
    const match = CLOCK.exec(text);
    if (!match) return Number.NaN;
    const result = this.timeOf(match);
    const [, date, , minute, second, fraction] = match;
    if (typeof result === "number" && second < "60" && fraction === undefined) {
      const at = text.indexOf(`:${minute}:${second}`, date.length + 1) + 4;
      const time = result - Number(second) * 1000;
      this.minute = {
        before: text.slice(0, at),
        after: text.slice(at + 2),
        length: text.length,
        time,
        offset: this.offset,
      };
    }
    return result;
  }

  private timeOf(match: RegExpExecArray): number | NoRequest {
    const [, date, hour, minute, second = "0", fraction = "0", half, rest] = match;
    if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59 || Number(second) > 60) return Number.NaN;
    // C's asctime puts the year last.
    const yearLast = rest !== undefined && /^\d{4}$/.test(rest);
    const day = this.days.get(yearLast ? `${date} ${rest}` : date);
    if (typeof day !== "number") return day;
    const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
    const seconds = (hours * 60 + Number(minute)) * 60 + Number(second);
    const wallTime = day + seconds * 1000 + Number(fraction.padEnd(6, "0").slice(0, 6)) / 1000;
    if (Number.isNaN(wallTime) || rest === undefined || yearLast) return wallTime && this.zone(wallTime);
    const offset = this.offsets.get(rest);
    this.offset = offset;
    if (!Number.isNaN(offset) || !/^[A-Z]{3,5}$/.test(rest)) return wallTime - offset;
    if (this.options.timezone) return this.zone(wallTime);
    return new NoRequest(`the zone ${rest} means several things; name it with --timezone`);
  }

  private readDay(date: string): number | NoRequest {
    const parts = date
      .replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3")
      .replace(WEEKDAY, "")
      .split(/[-/., ]+/)
      .filter(Boolean);
    if (parts.length === 2) parts.push(String(this.options.year ?? UNKNOWN_YEAR));
    if (parts.length !== 3) return Number.NaN;
    const [first, second, third] = parts;
    if (/^\d{4}$/.test(first)) return midnight(first, second, third);
    if (!/^\d/.test(first)) return midnight(third, first, second);
    const order = /^\d+$/.test(second) ? (this.options.dateOrder ?? (date.includes(".") && "dmy")) : "dmy";
    if (order) return order === "dmy" ? midnight(third, second, first) : midnight(third, first, second);
    return new NoRequest(`the date ${quote(date)} needs --date-order dmy or --date-order mdy`);
  }
}

function midnight(yearText: string, monthText: string, dayText: string): number {
  if (!/^(\d\d){1,2}$/.test(yearText)) return Number.NaN;
  const year = Number(yearText) + (yearText.length === 4 ? 0 : yearText < "70" ? 2000 : 1900);
  const month = monthNumber(monthText);
  const time = Date.UTC(year, month - 1, Number(dayText));
  return year >= 1900 && month <= 12 && new Date(time).getUTCMonth() === month - 1 ? time : Number.NaN;
}
