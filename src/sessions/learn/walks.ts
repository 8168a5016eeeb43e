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
  const urls = new FirstPlaces();
  const pages = new FirstPlaces();
  for (let at = 0; at < views.length; at++) {
    urls.add(views[at].url.id, at);
    pages.add(views[at].url.pageId, at);
  }
  const isLinked = new Array<boolean>(views.length).fill(false);
  let linked = 0;
  for (const { url, referrer, time } of views) {
    const own = urls.of(url.id);
    if (isLinked[own] || referrer.id === url.id) continue;
    const source = referrer.pageId === url.pageId ? urls.of(referrer.id) : pages.of(referrer.pageId);
    isLinked[own] = source >= 0 && views[source].time <= time;
    if (isLinked[own]) linked++;
  }
  const startsInside = !!referrer.host && referrer.host === second.referrer.host;
  return { urls: urls.size, pages: pages.size, followsLinks: linked * 2 >= urls.size - 1, startsInside };
}

/** Where each key of a list stands first. */
class FirstPlaces {
  size = 0;
  private readonly few: number[] = [];
  private later: Map<number, number> | undefined;

  /** The places must come in order, from 0. */
  add(key: number, at: number): void {
    const isNew = this.of(key) < 0;
    if (isNew) this.size++;
    if (at < FEW_VIEWS) this.few.push(key);
    else if (isNew) this.later = (this.later ?? new Map<number, number>()).set(key, at);
  }

  /** -1 for a key that is not in the list. */
  of(key: number): number {
    const { few } = this;
    for (let at = 0; at < few.length; at++) if (few[at] === key) return at;
    return this.later?.get(key) ?? -1;
  }
}

/** Whether nearly all the gaps between some times are the same, give or take the clock's second. */
export function isRegular(times: number[]): boolean {
  const gaps = times.slice(1).map((time, at) => time - times[at]);
  const median = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const slack = Math.max(1500, median * 0.05);
  return median > slack && gaps.filter((gap) => Math.abs(gap - median) <= slack).length >= 0.75 * gaps.length;
}
