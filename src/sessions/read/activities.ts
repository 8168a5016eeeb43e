import { DAY } from "../../logs/calendar.js";
import { type Cursor, type Event, EventKind, isAsset, isCandidate, sameVisitor } from "./events.js";

/** How long a request for an asset speaks for its visitor. Nothing older bears on an activity. */
export const EVIDENCE_SPAN = 7 * DAY;
/** A redirect leads to its page within this time. */
export const REDIRECT_TIME = 5_000;
/** The most candidates of one activity and views of one visit. Only a machine, or a crowd behind one address, comes near it. */
export const MOST_VIEWS = 50_000;
/** The most characters in the URLs of one activity, for the sake of memory. */
const MOST_TEXT = 4 << 20;

/** A visitor's requests between two long pauses. It is judged as a whole, and may hold several visits. */
export interface Activity {
  /** In order, from just before the first candidate for a page view. */
  events: Event[];
  /** The first candidate, and the time of the last. */
  first: Event;
  end: number;
  /** The visitor has lately loaded an asset or an icon, so a cache may explain the want of more. */
  hasLoaded: boolean;
  /** The visitor asked for robots.txt during the activity or in the day before it. */
  readRobots: boolean;
  /** It reached a limit of size, and goes on as the next activity. */
  isCut: boolean;
}

/** Cuts events, which are sorted by visitor and time, into activities. */
export function readActivities(next: Cursor<Event>, timeout: number): Cursor<Activity> {
  let event = next();
  let previous: Event | undefined;
  let loadTime = -Infinity;
  let robotsTime = -Infinity;
  return () => {
    const events: Event[] = [];
    let first: Event | undefined;
    let end = 0;
    let candidates = 0;
    let text = 0;
    let isCut = false;
    for (; event !== undefined; previous = event, event = next()) {
      const { kind, time } = event;
      const isNewVisitor = previous === undefined || !sameVisitor(previous, event);
      if (first && (isNewVisitor || time - end > timeout)) break;
      if (isNewVisitor) {
        loadTime = -Infinity;
        robotsTime = -Infinity;
      }
      if (!first && events.length > 0 && (isNewVisitor || time - events[0].time > REDIRECT_TIME))
        events.length = 0;

      if (isCandidate(kind)) {
        isCut = first !== undefined && (candidates === MOST_VIEWS || text > MOST_TEXT);
        if (isCut || (first && time > end && time - first.time > DAY)) break;
        first ??= event;
        end = time;
        candidates++;
      } else {
        if (kind === EventKind.Robots) robotsTime = time;
        else if (kind === EventKind.Icon || isAsset(kind)) loadTime = time;
        if (kind === EventKind.Robots || kind === EventKind.Icon || (!first && kind !== EventKind.Redirect))
          continue;
        if (events.length - candidates >= MOST_VIEWS || text > MOST_TEXT || repeats(event, events.at(-1)))
          continue;
      }
      events.push(event);
      text += event.url.text.length + event.referrer.text.length;
    }
    if (!first) return undefined;
    const { time } = first;
    return {
      events,
      first,
      end,
      hasLoaded: loadTime >= time - EVIDENCE_SPAN,
      readRobots: robotsTime >= time - DAY,
      isCut,
    };
  };
}

/** A page loads many assets at once, and one tells as much as all of them. */
function repeats(a: Event, b: Event | undefined): boolean {
  return (
    a.time === b?.time &&
    a.kind === b.kind &&
    (a.kind !== EventKind.Beacon || a.status === b.status) &&
    a.referrer.text === b.referrer.text &&
    a.url.text === b.url.text
  );
}
