import { type Cursor, type Event, EventKind, sameVisitor } from "./events.js";

export const DAY = 86_400_000;
/** How long a request for an asset speaks for its visitor. Nothing older bears on a stay. */
export const EVIDENCE_SPAN = 7 * DAY;
/** A browser asks for a page's assets within this time. */
const RENDERING_TIME = 10_000;
/** The most views of one stay or one visit. Only a machine, or a crowd behind one address, comes near it. */
export const MOST_VIEWS = 50_000;

/** A visitor's views between two long pauses, with the evidence about them. Bots are judged by the stay. */
export interface Stay {
  views: Event[];
  /** Requests for assets, one for each run with the same referrer. */
  assets: Event[];
  /** The visitor has lately loaded an asset or an icon, so a cache may explain the want of more. */
  hasLoaded: boolean;
  /** Assets came as a browser asks for them: right after the first view, or naming a referrer. */
  rendered: boolean;
  /** The visitor asked for robots.txt during the stay or in the day before it. */
  readRobots: boolean;
}

/** Cuts events, which are sorted by visitor and time, into stays. */
export function readStays(next: Cursor<Event>, timeout: number): Cursor<Stay> {
  let event = next();
  let previous: Event | undefined;
  let loadTime = -Infinity;
  let robotsTime = -Infinity;
  return () => {
    const views: Event[] = [];
    const assets: Event[] = [];
    let rendered = false;
    for (; event !== undefined; previous = event, event = next()) {
      const isNewVisitor = previous === undefined || !sameVisitor(previous, event);
      if (views.length > 0 && (isNewVisitor || endsStay(views, event, timeout))) break;
      if (isNewVisitor) {
        loadTime = -Infinity;
        robotsTime = -Infinity;
      }
      if (event.kind === EventKind.View) views.push(event);
      else if (event.kind === EventKind.Robots) robotsTime = event.time;
      else {
        loadTime = event.time;
        if (event.kind !== EventKind.Asset || views.length === 0) continue;
        rendered ||= !!event.referrerHost || event.time - views[0].time <= RENDERING_TIME;
        if (assets.length < MOST_VIEWS && !sameReferrer(event, assets.at(-1))) assets.push(event);
      }
    }
    if (views.length === 0) return undefined;
    const { time } = views[0];
    return {
      views,
      assets,
      hasLoaded: loadTime >= time - EVIDENCE_SPAN,
      rendered,
      readRobots: robotsTime >= time - DAY,
    };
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

/** When each page was first viewed. */
export function firstTimes(views: Event[]): Map<string, number> {
  const times = new Map<string, number>();
  for (const { page, time } of views) if (!times.has(page)) times.set(page, time);
  return times;
}
