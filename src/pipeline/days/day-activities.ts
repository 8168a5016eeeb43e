// An activity belongs to the day on which it begins, and may go on into the next. To see each activity whole and once,
// a day is read with the events of the days after it, and with the carry: what the days before it hand on.

import { DAY } from "../../logs/calendar.js";
import { type Activity, EVIDENCE_SPAN, readActivities } from "../../sessions/read/activities.js";
import type { EventSorter } from "../../sessions/read/event-order.js";
import { type Cursor, type Event, EventKind, isAsset, sameVisitor } from "../../sessions/read/events.js";
import { EventPacker } from "../../sessions/read/packed-events.js";
import { NOWHERE } from "../../sessions/urls/places.js";

/** The bounds of a day, and the idle time that ends an activity, in milliseconds. */
export interface DaySpan {
  start: number;
  end: number;
  timeout: number;
}

/** No later event bears on the day's activities. */
export function horizonOf({ end, timeout }: DaySpan): number {
  return end + DAY + timeout;
}

/** Gives `use` the activities that begin within the day. */
export function eachActivityOf(
  span: DaySpan,
  events: Cursor<Event>,
  use: (activity: Activity) => void,
  carry?: Carry,
): void {
  const next = readActivities(carry ? carry.watch(events) : events, span.timeout);
  for (let activity = next(); activity; activity = next()) {
    const { time } = activity.first;
    carry?.addIfOpen(activity);
    if (time >= span.start && time < span.end) use(activity);
  }
}

/**
 * Gathers, of the events before a day's end, the few that the following days need: those of the activities that
 * are still open, and each visitor's last request for an asset and for robots.txt while that counts as evidence.
 */
export class Carry {
  private readonly span: DaySpan;
  private readonly sorter: EventSorter;
  private readonly packer = new EventPacker();
  private load: Event | undefined;
  private robots: Event | undefined;

  constructor(span: DaySpan, sorter: EventSorter) {
    this.span = span;
    this.sorter = sorter;
  }

  watch(events: Cursor<Event>): Cursor<Event> {
    return () => {
      const event = events();
      const last = this.load ?? this.robots;
      if (last && !(event && sameVisitor(last, event))) this.endVisitor();
      if (!event || event.time >= this.span.end) return event;
      if (event.kind === EventKind.Robots) this.robots = event;
      else if (event.kind === EventKind.Icon || isAsset(event.kind)) this.load = event;
      return event;
    };
  }

  addIfOpen({ events, end: last }: Activity): void {
    const { end, timeout } = this.span;
    if (last + timeout < end) return;
    for (const event of events) if (event.time < end) this.add(event);
  }

  read(): Cursor<Event> {
    this.sorter.add(this.packer.take());
    return this.sorter.read();
  }

  private endVisitor(): void {
    const { load, robots, span } = this;
    if (load && load.time >= span.end - EVIDENCE_SPAN) this.add(bare(load, EventKind.Icon));
    if (robots && robots.time >= span.end - DAY) this.add(bare(robots, EventKind.Robots));
    this.load = undefined;
    this.robots = undefined;
  }

  private add(event: Event): void {
    this.packer.add(event);
    if (this.packer.bytes > this.sorter.runBytes) this.sorter.add(this.packer.take());
  }
}

/** Only who and when matter. */
function bare(event: Event, kind: number): Event {
  return { ...event, kind, log: 0, offset: 0, url: NOWHERE, referrer: NOWHERE };
}
