// A stay belongs to the day on which it begins, and may go on into the next. To see each stay whole and once,
// a day is read with the events of the days after it, and with the carry: what the days before it hand on.

import { DAY, EVIDENCE_SPAN, readStays, type Stay } from "../../sessions/read/activities.js";
import type { EventSorter } from "../../sessions/read/event-order.js";
import { type Cursor, type Event, EventKind, EventPacker, sameVisitor } from "../../sessions/read/events.js";

/** The bounds of a day, and the idle time that ends a stay, in milliseconds. */
export interface DaySpan {
  start: number;
  end: number;
  timeout: number;
}

/** No later event bears on the day's stays. */
export function horizonOf({ end, timeout }: DaySpan): number {
  return end + DAY + timeout;
}

/** Gives `use` the stays that begin within the day. */
export function eachStayOf(
  span: DaySpan,
  events: Cursor<Event>,
  use: (stay: Stay) => void,
  carry?: Carry,
): void {
  const next = readStays(carry ? carry.watch(events) : events, span.timeout);
  for (let stay = next(); stay; stay = next()) {
    const { time } = stay.views[0];
    if (time >= span.end) continue;
    carry?.addIfOpen(stay);
    if (time >= span.start) use(stay);
  }
}

/**
 * Gathers, of the events before a day's end, the few that the following days need: the views of the stays that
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
      if (event && event.kind !== EventKind.View && event.time < this.span.end)
        this[event.kind === EventKind.Robots ? "robots" : "load"] = event;
      return event;
    };
  }

  addIfOpen({ views }: Stay): void {
    const { end, timeout } = this.span;
    if (views[views.length - 1].time + timeout < end) return;
    for (const view of views) if (view.time < end) this.add(view);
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
function bare({ client, browser, time }: Event, kind: number): Event {
  return {
    client,
    browser,
    time,
    kind,
    log: 0,
    offset: 0,
    agent: "unknown",
    host: "",
    page: "",
    referrerHost: "",
    referrerPage: "",
  };
}
