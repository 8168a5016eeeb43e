// Firefox fetches the page that a `<link rel="next">` names, and most formats do not log the header that says so.

import type { Stay } from "../read/activities.js";
import type { Event } from "../read/events.js";

/** Counts of the stays that loaded assets, and of those among them with a view that looks prefetched. */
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
export function suspectViews({ views, assets }: Stay): Set<Event> {
  const suspects = new Set<Event>();
  if (views.length === 1 || assets.length === 0) return suspects;
  const shown = new Set([views[0].page, ...[...views, ...assets].map(({ referrerPage }) => referrerPage)]);
  const lastViewed = new Map<string, number>();
  for (const view of views) {
    const delay = view.time - (lastViewed.get(view.referrerPage) ?? -Infinity);
    if (delay <= PREFETCH_TIME && !shown.has(view.page)) suspects.add(view);
    lastViewed.set(view.page, view.time);
  }
  return suspects;
}

export function countSuspects(counts: PrefetchCounts, stay: Stay): void {
  if (stay.assets.length === 0) return;
  const browser = stay.views[0].agent === "firefox" ? "firefox" : "others";
  counts[browser]++;
  if (suspectViews(stay).size > 0) counts[`${browser}Suspect`]++;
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
