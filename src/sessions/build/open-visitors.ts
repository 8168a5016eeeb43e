import { type Activity, MOST_VIEWS, readActivities } from "../read/activities.js";
import { compareEvents, type Event, EventKind, isAsset, isCandidate } from "../read/events.js";

interface Visitor {
  events: Event[];
  /** No activity of the visitor can close before this time. */
  due: number;
}

const EVENT_BYTES = 600;

/** Holds the events of a live log until their activity has closed. */
export class OpenVisitors {
  /** Activities that were closed before their time, for want of memory. */
  cutShort = 0;
  private readonly timeout: number;
  private readonly mostEvents: number;
  private readonly open = new Map<string, Visitor>();
  /** Of those with no open activity: their last requests for an asset and for robots.txt, oldest visitor first. */
  private readonly evidence = new Map<string, Event[]>();
  private held = 0;

  constructor(timeout: number, bytes: number) {
    this.timeout = timeout;
    this.mostEvents = bytes / EVENT_BYTES;
  }

  add(event: Event): void {
    const key = `${event.client} ${event.browser}`;
    let visitor = this.open.get(key);
    if (!visitor) {
      visitor = { events: this.evidence.get(key) ?? [], due: Infinity };
      this.evidence.delete(key);
      this.open.set(key, visitor);
      this.held += visitor.events.length;
    }
    visitor.due =
      visitor.events.length > MOST_VIEWS ? -Infinity : Math.min(visitor.due, event.time + this.timeout);
    visitor.events.push(event);
    this.held++;
  }

  /** The first candidate of each open visitor. */
  firstRequests(): Event[] {
    return [...this.open.values()].flatMap(
      ({ events }) => events.find(({ kind }) => isCandidate(kind)) ?? [],
    );
  }

  /** Takes out the activities that no request from `watermark` on can belong to. */
  takeClosed(watermark: number): Activity[] {
    const closed: Activity[] = [];
    for (const [key, visitor] of this.open)
      if (visitor.due < watermark) this.close(key, visitor, watermark, closed);
    const inTime = closed.length;
    for (const [key, visitor] of this.open) {
      if (this.held <= this.mostEvents) break;
      this.close(key, visitor, Infinity, closed);
    }
    this.cutShort += closed.length - inTime;
    for (const key of this.evidence.keys()) {
      if (this.evidence.size <= this.mostEvents / 2) break;
      this.evidence.delete(key);
    }
    return closed;
  }

  private close(key: string, visitor: Visitor, watermark: number, closed: Activity[]): void {
    const events = visitor.events.sort(compareEvents);
    let index = 0;
    const next = readActivities(() => events[index++], this.timeout);
    let activity = next();
    while (activity) {
      visitor.due = activity.end + this.timeout;
      const following = next();
      if (Math.min(visitor.due, following?.first.time ?? Infinity) >= watermark) break;
      closed.push(activity);
      activity = following;
    }
    const firstOpen = activity ? events.indexOf(activity.events[0]) : events.length;
    // An asset may be logged before its page.
    const isPast = (event: Event, at: number): boolean =>
      at < firstOpen && (isCandidate(event.kind) || event.time < watermark);
    const past = events.filter(isPast);
    const lasting = [
      past.findLast(({ kind }) => isAsset(kind) || kind === EventKind.Icon),
      past.findLast(({ kind }) => kind === EventKind.Robots),
    ];
    visitor.events = events.filter((event, at) => !isPast(event, at) || lasting.includes(event));
    this.held -= events.length;
    if (past.length < events.length) this.held += visitor.events.length;
    else {
      this.open.delete(key);
      if (visitor.events.length > 0) this.evidence.set(key, visitor.events);
    }
  }
}
