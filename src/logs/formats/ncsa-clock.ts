import type { Line } from "../line.js";
import type { NoRequest } from "../request.js";
import { type TimeOptions, TimeReader } from "../time.js";

const LENGTH = "05/Mar/2024:10:00:00 +0000".length;
const COLON = 0x3a;
/** Where the words start that cover the day and the zone. */
const DAY_AND_ZONE = [0, 4, 8, 20, 22];

/** Reads `05/Mar/2024:10:00:00 +0000`. While the day and the zone stay the same, only the clock is read. */
export class ClfClock {
  readonly times: TimeReader;
  private readonly words = new Int32Array(DAY_AND_ZONE.length);
  private midnight = Number.NaN;

  constructor(options: TimeOptions) {
    this.times = new TimeReader(options);
  }

  read(line: Line, from: number, to: number): number | NoRequest {
    const at = line.start + from;
    const clock = to - from === LENGTH ? millisecondsOfDay(line.bytes, at + 12) : -1;
    if (clock >= 0 && this.isSameDay(line.view, at)) return this.midnight + clock;
    const text = line.text.slice(from, to);
    const time = this.times.read(text);
    if (clock >= 0 && typeof time === "number" && / [+-]\d{4}$/.test(text)) {
      this.midnight = time - clock;
      for (const [index, offset] of DAY_AND_ZONE.entries())
        this.words[index] = line.view.getInt32(at + offset, true);
    }
    return time;
  }

  private isSameDay(view: DataView, at: number): boolean {
    const { words } = this;
    return (
      view.getInt32(at, true) === words[0] &&
      view.getInt32(at + 4, true) === words[1] &&
      view.getInt32(at + 8, true) === words[2] &&
      view.getInt32(at + 20, true) === words[3] &&
      view.getInt32(at + 22, true) === words[4]
    );
  }
}

/** Reads `10:00:00`, or gives -1. */
function millisecondsOfDay(bytes: Buffer, at: number): number {
  const hour = twoDigits(bytes, at);
  const minute = twoDigits(bytes, at + 3);
  const second = twoDigits(bytes, at + 6);
  if (hour > 23 || minute > 59 || second > 59 || bytes[at + 2] !== COLON || bytes[at + 5] !== COLON)
    return -1;
  return ((hour * 60 + minute) * 60 + second) * 1000;
}

/** 100 if they are not digits. */
function twoDigits(bytes: Buffer, at: number): number {
  const tens = bytes[at] ^ 0x30;
  const ones = bytes[at + 1] ^ 0x30;
  return tens > 9 || ones > 9 ? 100 : tens * 10 + ones;
}
