// A record's times and id, spelt by table, since `toISOString` and `toString(16)` took a tenth of the time of a visit.

import { DAY } from "../../logs/calendar.js";

const TWO_DIGITS = Array.from({ length: 100 }, (_, number) => String(number).padStart(2, "0"));
const TWO_HEX_DIGITS = Array.from({ length: 256 }, (_, number) => number.toString(16).padStart(2, "0"));
const dates = new Map<number, string>();

export function isoTime(time: number): string {
  const day = Math.floor(time / DAY);
  let date = dates.get(day);
  if (date === undefined) {
    date = new Date(day * DAY).toISOString().slice(0, -"00:00:00.000Z".length);
    dates.set(day, date);
  }
  const clock = Math.floor(time - day * DAY);
  const [seconds, rest] = [Math.floor(clock / 1000), clock % 1000];
  const hours = TWO_DIGITS[Math.floor(seconds / 3600)];
  const minutes = TWO_DIGITS[Math.floor(seconds / 60) % 60];
  return [
    date,
    hours,
    ":",
    minutes,
    ":",
    TWO_DIGITS[seconds % 60],
    ".",
    TWO_DIGITS[Math.floor(rest / 10)],
    rest % 10,
    "Z",
  ].join("");
}

/** The 14 hexadecimal digits of a 53-bit hash. */
export function hexOf(hash: number): string {
  const [high, low] = [Math.floor(hash / 2 ** 32), hash >>> 0];
  const bytes = [high >>> 16, high >>> 8, high, low >>> 24, low >>> 16, low >>> 8, low];
  return bytes.map((byte) => TWO_HEX_DIGITS[byte & 255]).join("");
}
