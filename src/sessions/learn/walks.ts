import type { Event } from "../read/events.js";

/** How a visitor moved between the pages of an activity. */
export interface Walk {
  /** The number of different URLs. */
  urls: number;
  /** The number of different pages, not counting queries, since a machine's probes and a person's filters both vary those. */
  pages: number;
  /** Half or more of the later URLs were reached from an earlier one. */
  followsLinks: boolean;
  /** The first referrer is on the same host as the next page's. Scripts that forge referrers start so. */
  startsInside: boolean;
}

const ONE_PAGE: Walk = { urls: 1, pages: 1, followsLinks: false, startsInside: false };
/** Among this few views, a search is quicker than a map. */
const FEW_VIEWS = 12;

export function walkOf(views: Event[]): Walk {
  const { url, referrer } = views[0];
  const second = views.find((view) => view.url.id !== url.id);
  if (!second) return ONE_PAGE;
  const firstOfUrl = firstPlaces(views.map((view) => view.url.id));
  const firstOfPage = firstPlaces(views.map((view) => view.url.page));
  const isLinked: boolean[] = [];
  let urls = 0;
  let pages = 0;
  let linked = 0;
  for (let at = 0; at < views.length; at++) {
    const view = views[at];
    const own = firstOfUrl(view.url.id);
    if (own === at) urls++;
    if (firstOfPage(view.url.page) === at) pages++;
    if (isLinked[own] || view.referrer.id === view.url.id) continue;
    const source =
      view.referrer.page === view.url.page ? firstOfUrl(view.referrer.id) : firstOfPage(view.referrer.page);
    isLinked[own] = source >= 0 && views[source].time <= view.time;
    if (isLinked[own]) linked++;
  }
  const startsInside = !!referrer.host && referrer.host === second.referrer.host;
  return { urls, pages, followsLinks: linked * 2 >= urls - 1, startsInside };
}

/** Makes `keys.indexOf`, in constant time. */
function firstPlaces<Key>(keys: Key[]): (key: Key) => number {
  if (keys.length <= FEW_VIEWS) return (key) => keys.indexOf(key);
  const places = new Map<Key, number>();
  for (let at = keys.length - 1; at >= 0; at--) places.set(keys[at], at);
  return (key) => places.get(key) ?? -1;
}

/** Whether nearly all the gaps between some times are the same, give or take the clock's second. */
export function isRegular(times: number[]): boolean {
  const gaps = times.slice(1).map((time, at) => time - times[at]);
  const median = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const slack = Math.max(1500, median * 0.05);
  return median > slack && gaps.filter((gap) => Math.abs(gap - median) <= slack).length >= 0.75 * gaps.length;
}
