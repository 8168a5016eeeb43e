import type { Event } from "../read/events.js";

/** How a visitor moved between the pages of an activity. */
export interface Walk {
  /** When each URL was first viewed, by its id. */
  firstTimes: Map<number, number>;
  /** The number of different pages, not counting queries, since a machine's probes and a person's filters both vary those. */
  pages: number;
  /** Half or more of the later URLs were reached from an earlier one. */
  followsLinks: boolean;
  /** The first referrer is on the same host as the next page's. Scripts that forge referrers start so. */
  startsInside: boolean;
}

export function walkOf(views: Event[]): Walk {
  const [{ url, referrer, time }] = views;
  const second = views.find((view) => view.url.id !== url.id);
  if (!second)
    return { firstTimes: new Map([[url.id, time]]), pages: 1, followsLinks: false, startsInside: false };
  const firstTimes = new Map<number, number>();
  const pages = new Map<string, number>();
  for (const view of views) {
    if (!firstTimes.has(view.url.id)) firstTimes.set(view.url.id, view.time);
    if (!pages.has(view.url.page)) pages.set(view.url.page, view.time);
  }
  const linked = new Set<number>();
  for (const view of views) {
    const isElsewhere = view.referrer.page !== view.url.page;
    const seen = isElsewhere ? pages.get(view.referrer.page) : firstTimes.get(view.referrer.id);
    if (view.referrer.id !== view.url.id && (seen ?? Infinity) <= view.time) linked.add(view.url.id);
  }
  return {
    firstTimes,
    pages: pages.size,
    followsLinks: linked.size * 2 >= firstTimes.size - 1,
    startsInside: !!referrer.host && referrer.host === second.referrer.host,
  };
}

/** Whether nearly all the gaps between some times are the same, give or take the clock's second. */
export function isRegular(times: number[]): boolean {
  const gaps = times.slice(1).map((time, at) => time - times[at]);
  const median = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const slack = Math.max(1500, median * 0.05);
  return median > slack && gaps.filter((gap) => Math.abs(gap - median) <= slack).length >= 0.75 * gaps.length;
}
