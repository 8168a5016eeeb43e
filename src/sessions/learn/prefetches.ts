// Firefox fetches the page that a `<link rel="next">` names, and most formats do not log the header that says so.

import { type Event, EventKind } from "../read/events.js";
import type { Evidence } from "./evidence.js";

/** Counts of the activities that loaded assets, and of those among them with a view that looks prefetched. */
export interface PrefetchCounts {
  firefox: number;
  firefoxSuspect: number;
  others: number;
  othersSuspect: number;
}

/** Firefox waits until the page has loaded. */
const PREFETCH_TIME = 30_000;
const LEAST_SUSPECTS = 10;
const LEAST_OTHERS = 20;
/** With this excess over other browsers, three in four of Firefox's suspects are no clicks. */
const EXCESS = 4;

/** The views that came soon after their referrer, and that no asset or view shows to have been on the screen. */
export function suspectViews({ candidates, events, hasAssets, first }: Evidence): Set<Event> {
  const suspects = new Set<Event>();
  if (!hasAssets || !candidates.some(({ namedBy, parent }) => parent && !namedBy)) return suspects;
  const shown = new Set<number>().add(first.url.pageId);
  for (const { referrer } of events) shown.add(referrer.pageId);
  for (const { event, parent } of candidates) {
    const isSoon = parent !== undefined && event.time - parent.event.time <= PREFETCH_TIME;
    if (event.kind === EventKind.View && isSoon && !shown.has(event.url.pageId)) suspects.add(event);
  }
  return suspects;
}

export function countSuspects(counts: PrefetchCounts, evidence: Evidence): void {
  if (!evidence.hasAssets) return;
  const browser = evidence.first.agent === "firefox" ? "firefox" : "others";
  counts[browser]++;
  if (suspectViews(evidence).size > 0) counts[browser === "firefox" ? "firefoxSuspect" : "othersSuspect"]++;
}

/** Whether the site makes Firefox prefetch. People click alike in every browser, so an excess shows it. */
export function firefoxPrefetches({
  firefox,
  firefoxSuspect,
  others,
  othersSuspect,
}: PrefetchCounts): boolean {
  if (firefoxSuspect < LEAST_SUSPECTS || others < LEAST_OTHERS) return false;
  return firefoxSuspect / firefox >= (EXCESS * (othersSuspect + 1)) / others;
}
