import { ClicktreesError, quote } from "../io/errors.js";

const MINUTE = 60_000;
const DAY = 86_400_000;
/** Clocks change on a quarter of an hour. */
const STEP = 15 * MINUTE;

/** Turns what a clock on the wall showed, counted as if it were UTC, into the true time. */
export type Zone = (wallTime: number) => number;

/** Milliseconds east of UTC for `Z`, `+0530`, `-03:30` or `UTC+2`; undefined for anything else. */
export function fixedOffset(text: string): number | undefined {
  if (/^(Z|UTC?|GMT)$/i.test(text)) return 0;
  const [, sign, hours, minutes = "0"] = /^(?:UTC|GMT)?([+-])(\d\d?):?([0-5]\d)?$/.exec(text) ?? [];
  if (!sign || Number(hours) > 23) return undefined;
  return (sign === "-" ? -MINUTE : MINUTE) * (Number(hours) * 60 + Number(minutes));
}

/** A zone by its IANA name or its offset. An hour that a clock shows twice is taken as the first. */
export function zoneNamed(name = "UTC"): Zone {
  const fixed = fixedOffset(name);
  if (fixed !== undefined) return (wallTime) => wallTime - fixed;
  const offsetAt = offsetsOf(name);
  const offsets = new Map<number, number>();
  return (wallTime) => {
    const step = Math.floor(wallTime / STEP) * STEP;
    let offset = offsets.get(step);
    if (offset === undefined) {
      const [before, after] = [offsetAt(step - DAY), offsetAt(step + DAY)];
      offset = offsetAt(step - before) !== before && offsetAt(step - after) === after ? after : before;
      if (offsets.size > 100_000) offsets.clear();
      offsets.set(step, offset);
    }
    return wallTime - offset;
  };
}

/** A format takes milliseconds to make, and each day of a run asks for one. */
const zoneFormats = new Map<string, Intl.DateTimeFormat>();

/** The milliseconds by which a named zone is east of UTC at each time. */
export function offsetsOf(timeZone: string): (time: number) => number {
  try {
    // Only Intl holds the rules of the zones. The locale is fixed, so the machine's does not matter.
    const format =
      zoneFormats.get(timeZone) ?? new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
    zoneFormats.set(timeZone, format);
    return (time) => fixedOffset(/GMT([+-]\d\d:\d\d)?/.exec(format.format(time))?.[0] ?? "Z") ?? 0;
  } catch (cause) {
    throw new ClicktreesError("usage", `${quote(timeZone)} is no time zone`, {
      fix: "Give --timezone a name such as Europe/Berlin, or an offset such as +05:30.",
      cause,
    });
  }
}
