// A browser names the page on its screen as the referrer of all that it asks for. So the requests of an activity
// show of each candidate whether it was on the screen, and whether a click or a page asked for it.

import { type Activity, REDIRECT_TIME } from "../read/activities.js";
import { type Event, EventKind, isAsset, isCandidate, NO_CONTENT } from "../read/events.js";

/** A request that may be a page view. */
export interface Candidate {
  event: Event;
  /** The candidate that its referrer names. */
  parent: Candidate | undefined;
  /** The first later request that names it as referrer. */
  namedBy: Event | undefined;
  /** An asset names it. */
  rendered: boolean;
  /** It came with its referrer's page or that page's assets, too soon for a click. */
  automatic: boolean;
  /** The times of the last request, the last asset and the last click that name it; else -Infinity. */
  lastNamed: number;
  lastAsset: number;
  lastClick: number;
  /** The redirect or the form whose answer led to it. */
  via: Event | undefined;
  /** The candidate before it with the same page. */
  previous: Candidate | undefined;
}

/** An activity with what its requests show of one another. */
export interface Evidence extends Activity {
  candidates: Candidate[];
  /** Assets came as a browser asks for them: right after the first candidate, or naming a referrer. */
  rendered: boolean;
  hasAssets: boolean;
  /** A style sheet names a candidate. Tools that fetch images and scripts have no use for those. */
  styled: boolean;
  /** The failed requests that a click made. The others are for what a page lacks, such as an image. */
  failures: Set<Event> | undefined;
}

/** What a page asks for by itself comes within this time of it. */
export const AUTOMATIC_TIME = 2_000;
const SIBLING_TIME = 1_000;
const RENDERING_TIME = 10_000;
/** How far to look among a page's other requests. */
const NEIGHBOURS = 12;

export function examine(activity: Activity): Evidence {
  const { events, first, end, hasLoaded, readRobots, isCut } = activity;
  const candidates: Candidate[] = [];
  const evidence: Evidence = {
    events,
    first,
    end,
    hasLoaded,
    readRobots,
    isCut,
    candidates,
    rendered: false,
    hasAssets: false,
    styled: false,
    failures: undefined,
  };
  if (events.length === 1) {
    candidates.push(candidateOf(first, undefined, undefined));
    return evidence;
  }
  const latest = new Map<number, Candidate>();
  // Where referrers are cut to the origin, all requests share one, and that shows nothing.
  const namesPages = events.some(({ referrer }) => referrer.page.length > 1 || referrer.variant !== 0);
  let redirect: Event | undefined;
  for (let start = 0, stop = 0; start < events.length; start = stop) {
    // A request may be logged before its referrer's page of the same instant.
    let next = candidates.length;
    for (; stop < events.length && events[stop].time === events[start].time; stop++) {
      const event = events[stop];
      if (isCandidate(event.kind)) {
        const via = redirect && event.time - redirect.time <= REDIRECT_TIME ? redirect : undefined;
        const candidate = candidateOf(event, via, latest.get(event.url.pageId));
        candidates.push(candidate);
        if (!redirects(event)) latest.set(event.url.pageId, candidate);
        if (event.kind === EventKind.View) redirect = undefined;
      }
      // Of a chain of redirects, the first has the campaign.
      if (redirects(event) && !(redirect?.url.campaign && event.time - redirect.time <= REDIRECT_TIME))
        redirect = event;
    }
    for (let at = start; at < stop; at++) {
      const event = events[at];
      const own = isCandidate(event.kind) ? candidates[next++] : undefined;
      const parent = event.referrer.host ? namedCandidate(event, latest) : undefined;
      if (own || event.kind === EventKind.Failure) {
        const automatic =
          (parent !== undefined && event.time - parent.event.time <= AUTOMATIC_TIME && !own?.via) ||
          (namesPages && !!event.referrer.host && event.kind !== EventKind.Post && hasSibling(events, at));
        if (own) {
          own.parent = parent;
          own.automatic = automatic;
        } else if (!automatic) evidence.failures = (evidence.failures ?? new Set<Event>()).add(event);
      } else if (isAsset(event.kind)) {
        evidence.hasAssets = true;
        evidence.rendered ||= !!event.referrer.host || event.time - first.time <= RENDERING_TIME;
      }
      if (!parent) continue;
      parent.namedBy ??= event;
      parent.lastNamed = event.time;
      if (isAsset(event.kind)) {
        parent.rendered = true;
        parent.lastAsset = event.time;
      }
      // Only a browser runs the script that sends a beacon.
      evidence.hasLoaded ||= event.kind === EventKind.Beacon && event.status === NO_CONTENT;
      evidence.styled ||= event.kind === EventKind.Style;
      if (own && !own.automatic && event.kind !== EventKind.Call) parent.lastClick = event.time;
    }
  }
  return evidence;
}

function candidateOf(event: Event, via: Event | undefined, previous: Candidate | undefined): Candidate {
  return {
    event,
    parent: undefined,
    namedBy: undefined,
    rendered: false,
    automatic: false,
    lastNamed: -Infinity,
    lastAsset: -Infinity,
    lastClick: -Infinity,
    via,
    previous,
  };
}

export function redirects({ kind, status }: Event): boolean {
  return kind === EventKind.Redirect || (kind === EventKind.Post && status >= 300 && status < 400);
}

/** The last request for the very URL of an event's referrer, else one for its page, since scripts rewrite queries. */
function namedCandidate(event: Event, latest: Map<number, Candidate>): Candidate | undefined {
  const { page, pageId, variant } = event.referrer;
  let similar: Candidate | undefined;
  let candidate = latest.get(pageId);
  for (let steps = 0; candidate && steps < 4 * NEIGHBOURS; candidate = candidate.previous, steps++) {
    const { url, referrer, kind } = candidate.event;
    if (candidate.event === event) continue;
    if (url.variant === variant) return candidate;
    const isFromElsewhere = referrer.pageId !== pageId || referrer.host !== event.referrer.host;
    if (isFromElsewhere && (kind === EventKind.View || kind === EventKind.Data)) similar ??= candidate;
  }
  // A bare origin may be any page, and any site.
  return page === "/" && variant === 0 && !isAsset(event.kind) ? undefined : similar;
}

/** Whether an asset or another URL was asked for at the same moment, from the same page. A click may send a beacon too. */
function hasSibling(events: Event[], at: number): boolean {
  const { time, url, referrer } = events[at];
  for (const step of [-1, 1]) {
    for (let other = at + step; Math.abs(other - at) <= NEIGHBOURS; other += step) {
      const event = events[other];
      if (!event || Math.abs(event.time - time) > SIBLING_TIME) break;
      if (event.referrer.text !== referrer.text) continue;
      if (isAsset(event.kind)) return true;
      const isGet = isCandidate(event.kind) && event.kind !== EventKind.Post && event.kind !== EventKind.Call;
      if (isGet && event.url.id !== url.id) return true;
    }
  }
  return false;
}

/** Whether a candidate was first named so long after it came that it must have been fetched ahead. */
export function wasShownLater({ event, namedBy, automatic }: Candidate): boolean {
  return automatic && namedBy !== undefined && namedBy.time - event.time > AUTOMATIC_TIME;
}

/** The views that look like clicks before anything is known of the site. */
export function likelyViews({ candidates }: Evidence): Event[] {
  const views: Event[] = [];
  for (const { event, automatic, namedBy } of candidates)
    if (namedBy ? event.kind !== EventKind.Frame : event.kind === EventKind.View && !automatic)
      views.push(event);
  return views;
}
