import { type Cursor, type Event, EventKind, sameVisitor } from "./events.js";

export const DAY = 86_400_000;
/** The most views of one stay or one visit. Only a machine, or a crowd behind one address, comes near it. */
export const MOST_VIEWS = 50_000;

/** A visitor's views between two long pauses, with the evidence about them. Bots are judged by the stay. */
export interface Stay {
  views: Event[];
  /** Requests for assets, one for each run with the same referrer. */
  assets: Event[];
  /** The visitor has loaded an asset or an icon by now, so a cache may explain the want of more. */
  hasLoaded: boolean;
  /** The visitor asked for robots.txt during the stay or in the day before it. */
  readRobots: boolean;
}

/** Cuts events, which are sorted by visitor and time, into stays. */
export function readStays(next: Cursor<Event>, timeout: number): Cursor<Stay> {
  let event = next();
  let previous: Event | undefined;
  let hasLoaded = false;
  let robotsTime = -Infinity;
  return () => {
    const views: Event[] = [];
    const assets: Event[] = [];
    for (; event !== undefined; previous = event, event = next()) {
      const isNewVisitor = previous === undefined || !sameVisitor(previous, event);
      if (views.length > 0 && (isNewVisitor || endsStay(views, event, timeout))) break;
      if (isNewVisitor) {
        hasLoaded = false;
        robotsTime = -Infinity;
      }
      if (event.kind === EventKind.View) views.push(event);
      else if (event.kind === EventKind.Robots) robotsTime = event.time;
      else {
        hasLoaded = true;
        const telling = event.kind === EventKind.Asset && views.length > 0 && assets.length < MOST_VIEWS;
        if (telling && !sameReferrer(event, assets.at(-1))) assets.push(event);
      }
    }
    if (views.length === 0) return undefined;
    return { views, assets, hasLoaded, readRobots: robotsTime >= views[0].time - DAY };
  };
}

function endsStay(views: Event[], event: Event, timeout: number): boolean {
  const pause = event.time - views[views.length - 1].time;
  if (pause > timeout) return true;
  if (event.kind !== EventKind.View) return false;
  return views.length === MOST_VIEWS || (pause > 0 && event.time - views[0].time > DAY);
}

function sameReferrer(a: Event, b: Event | undefined): boolean {
  return a.referrerPage === b?.referrerPage && a.referrerHost === b.referrerHost;
}
