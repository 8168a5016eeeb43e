import type { ClicktreesError } from "../../io/errors.js";
import type { Calendar, Day } from "../../logs/calendar.js";
import type { Layout } from "../../logs/detect.js";
import type { IngestOptions } from "../../sessions/options.js";
import { EventSorter } from "../../sessions/read/event-order.js";
import type { Event } from "../../sessions/read/events.js";
import { Ledger } from "../../sessions/read/ledger.js";
import { addLines, noLines } from "../../sessions/read/quarters.js";
import { readEvents } from "../../sessions/read/read-events.js";
import type { LineCounts, Tally } from "../../sessions/read/tally.js";
import type { IngestSummary } from "../../sessions/summary.js";
import type { DataFolder, DataWriter } from "../store/data.js";
import type { DataName } from "../store/state.js";
import type { NewRange } from "./plan-reads.js";

/** What became of the lines of one range. */
export interface RangeCounts {
  all: LineCounts;
  /** A line without a time goes with the request before it. */
  days: Record<Day, LineCounts>;
  /** The lines before the range's first request, whose day an earlier range knows. */
  leading: LineCounts;
  /** The days of the first and the last request. */
  firstDay?: Day;
  lastDay?: Day;
  firstReject?: { line: number; problem: string };
  damage?: ClicktreesError;
}

export interface ReadResult {
  /** For each range. */
  counts: RangeCounts[];
  /** A new file of events for each day that has any, and the times that it spans. */
  events: { day: Day; name: DataName; earliest: number; latest: number }[];
  summary: IngestSummary;
}

/** Reads ranges of logs into new event files. It changes nothing that the store counts on. */
export async function readRanges(
  ranges: readonly NewRange[],
  options: IngestOptions & { storeSecret: string },
  calendar: Calendar,
  data: DataFolder,
): Promise<ReadResult> {
  const ledger = new DayLedger(options, calendar);
  const sorter = new EventSorter(options);
  try {
    const parts = ranges.map(({ path, start, end, firstLine }) => ({
      input: path,
      range: { start, end },
      firstLine,
    }));
    await readEvents(parts, options, ledger, sorter);
    ledger.addWarnings();
    const days = new Map<Day, { writer: DataWriter<Event>; earliest: number; latest: number }>();
    const next = sorter.read();
    for (let event = next(); event; event = next()) {
      const day = calendar.dayOf(event.time);
      let open = days.get(day);
      if (!open) {
        open = { writer: data.eventWriter(day, "events"), earliest: event.time, latest: event.time };
        days.set(day, open);
      }
      open.writer.add(event);
      if (event.time < open.earliest) open.earliest = event.time;
      if (event.time > open.latest) open.latest = event.time;
    }
    const events = [...days].map(([day, { writer, earliest, latest }]) => ({
      day,
      name: writer.finish() as DataName,
      earliest,
      latest,
    }));
    return { counts: ledger.ranges, events, summary: ledger.summary };
  } finally {
    sorter.close();
  }
}

class DayLedger extends Ledger {
  readonly ranges: RangeCounts[] = [];
  private readonly calendar: Calendar;
  private nextLine = 1;

  constructor(options: IngestOptions, calendar: Calendar) {
    super(options);
    this.calendar = calendar;
  }

  override openFile(file: string, layout: Layout, firstLine = 1): void {
    super.openFile(file, layout, firstLine);
    this.ranges.push({ all: noLines(), days: {}, leading: noLines() });
    this.nextLine = firstLine;
  }

  override add(tally: Tally): void {
    super.add(tally);
    const range = this.ranges[this.ranges.length - 1];
    for (const [time, counts] of tally.quarters ?? []) {
      const day = Number.isNaN(time) ? range.lastDay : this.calendar.dayOf(time);
      range.firstDay ??= day;
      if (day !== undefined) range.days[day] ??= noLines();
      addLines(day === undefined ? range.leading : range.days[day], counts);
      addLines(range.all, counts);
    }
    if (!Number.isNaN(tally.lastTime)) range.lastDay = this.calendar.dayOf(tally.lastTime);
    const [reject] = tally.rejects;
    if (reject) range.firstReject ??= { line: this.nextLine + reject.line, problem: reject.problem };
    this.nextLine += tally.lines;
  }

  override closeFile(damage?: ClicktreesError): void {
    this.ranges[this.ranges.length - 1].damage = damage;
  }
}
