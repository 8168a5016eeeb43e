import type { BotSign } from "../../records/session.js";
import { countSuspects, firefoxPrefetches, type PrefetchCounts } from "../learn/prefetches.js";
import { firstTimes, type Stay } from "../read/activities.js";
import type { Event } from "../read/events.js";

/** What people's browsers leave in this log. The want of a thing counts against a visitor only if it is usual. */
export interface Habits {
  sendAgents: boolean;
  sendReferrers: boolean;
  loadAssets: boolean;
  firefoxPrefetches: boolean;
}

/** Fewer stays than this do not show that every browser loads assets. */
const LEAST_EVIDENCE = 20;
/** This many stays show that referrers name pages. */
const LEAST_LINKED = 3;
/** Nobody opens this many pages, one a second or faster; twice as many with links, for those who open tabs. */
const BURST_PAGES = 60;
/** Nobody reaches this many pages without following one link. */
const UNLINKED_PAGES = 8;

/** Counts of stays. */
export interface HabitCounts extends PrefetchCounts {
  agentLogged: number;
  agentSent: number;
  following: number;
  /** Of those that follow links: with a referrer that names more than the origin, with assets, and with those or an icon lately. */
  namingPages: number;
  withAssets: number;
  havingLoaded: number;
}

/** Learns the habits from the stays that come from outside and follow links, which are mostly people's. */
export class HabitSurvey {
  readonly counts: HabitCounts = {
    agentLogged: 0,
    agentSent: 0,
    following: 0,
    namingPages: 0,
    withAssets: 0,
    havingLoaded: 0,
    firefox: 0,
    firefoxSuspect: 0,
    others: 0,
    othersSuspect: 0,
  };

  add(stay: Stay): void {
    const { views, assets, hasLoaded } = stay;
    const { counts } = this;
    const { agent } = views[0];
    if (agent === "bot") return;
    countSuspects(counts, stay);
    if (agent !== "unlogged") counts.agentLogged++;
    if (agent !== "unlogged" && agent !== "blank") counts.agentSent++;
    if (!walkOf(views).followsLinks || startsInside(views)) return;
    counts.following++;
    if (views.some(({ referrerPage }, index) => index > 0 && referrerPage.length > 1)) counts.namingPages++;
    if (assets.length > 0) counts.withAssets++;
    if (hasLoaded) counts.havingLoaded++;
  }

  merge(more: HabitCounts): void {
    for (const name of Object.keys(more) as (keyof HabitCounts)[]) this.counts[name] += more[name];
  }

  conclude(): Habits {
    const { agentLogged, agentSent, following, namingPages, withAssets, havingLoaded } = this.counts;
    return {
      firefoxPrefetches: firefoxPrefetches(this.counts),
      sendAgents: agentSent * 2 >= agentLogged,
      sendReferrers: namingPages >= LEAST_LINKED && namingPages * 10 >= following,
      // Where a CDN serves most assets, the few that are left reach only some of the people.
      loadAssets:
        following >= LEAST_EVIDENCE && withAssets * 2 >= following && havingLoaded * 4 >= following * 3,
    };
  }
}

/** What shows that a stay is a machine's, if anything does. */
export function botSign(stay: Stay, habits: Habits): BotSign | undefined {
  const { views, hasLoaded } = stay;
  if (views[0].agent === "bot") return "name";
  const { pages, followsLinks } = walkOf(views);
  if (hasBurst(views, pages, followsLinks ? 2 * BURST_PAGES : BURST_PAGES)) return "pace";
  if (stay.readRobots && (!hasLoaded || (pages >= UNLINKED_PAGES && !followsLinks))) return "robotsTxt";
  if (views[0].referrerHost === undefined) return undefined;
  // Following links shows a person, unless even the first page claims to have been reached from itself.
  if (followsLinks && !(startsInside(views) && views[0].referrerPage === views[0].page)) return undefined;
  if (views[0].agent === "blank" && habits.sendAgents && !hasLoaded) return "noAgent";
  if (habits.loadAssets && !hasLoaded) return "noAssets";
  return habits.sendReferrers && pages >= UNLINKED_PAGES && !followsLinks && !stay.rendered
    ? "noLinks"
    : undefined;
}

/** The different pages of a stay, and whether half or more of the later ones were reached from an earlier one. */
function walkOf(views: Event[]): { pages: number; followsLinks: boolean } {
  if (views[0].page === views[views.length - 1].page && views.every(({ page }) => page === views[0].page))
    return { pages: 1, followsLinks: false };
  const pages = firstTimes(views);
  const linked = new Set<string>();
  for (const { page, referrerPage, time } of views)
    if (referrerPage !== page && (pages.get(referrerPage) ?? Infinity) <= time) linked.add(page);
  return { pages: pages.size, followsLinks: linked.size * 2 >= pages.size - 1 };
}

/** Whether the first referrer is on the same host as the next page's. Scripts that forge referrers start so. */
function startsInside(views: Event[]): boolean {
  const [{ page, referrerHost }] = views;
  return !!referrerHost && referrerHost === views.find((view) => view.page !== page)?.referrerHost;
}

/** Whether `length` different pages came at one a second or faster. */
function hasBurst(views: Event[], pages: number, length: number): boolean {
  if (pages < length) return false;
  const times = [...firstTimes(views).values()];
  return times.some(
    (time, index) => index >= length - 1 && time - times[index - length + 1] <= length * 1000,
  );
}
