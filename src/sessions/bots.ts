import type { BotSign } from "../records/session.js";
import type { Event } from "./events.js";
import type { Stay } from "./stays.js";

/** What people's browsers leave in this log. The want of a thing counts against a visitor only if it is usual. */
export interface Habits {
  sendAgents: boolean;
  sendReferrers: boolean;
  loadAssets: boolean;
}

/** Fewer stays than this show no habit. */
const LEAST_EVIDENCE = 20;
/** Nobody opens this many pages, one a second or faster; twice as many with links, for those who open tabs. */
const BURST_PAGES = 60;
/** Nobody reaches this many pages without following one link. */
const UNLINKED_PAGES = 8;

/** Learns the habits from the stays that follow links, which are mostly people's. */
export class HabitSurvey {
  private stays = 0;
  private withAgent = 0;
  private following = 0;
  private followingWithAssets = 0;

  add(stay: Stay): void {
    const { agent } = stay.views[0];
    if (agent === "bot") return;
    if (agent !== "unlogged") this.stays++;
    if (agent !== "unlogged" && agent !== "blank") this.withAgent++;
    if (!walkOf(stay.views).followsLinks) return;
    this.following++;
    if (stay.assets.length > 0) this.followingWithAssets++;
  }

  conclude(): Habits {
    const sendReferrers = this.following >= LEAST_EVIDENCE;
    return {
      sendAgents: this.withAgent * 2 >= this.stays,
      sendReferrers,
      loadAssets: sendReferrers && this.followingWithAssets * 2 >= this.following,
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
  if (followsLinks || views[0].referrerHost === undefined) return undefined;
  if (views[0].agent === "blank" && habits.sendAgents && !hasLoaded) return "noAgent";
  if (habits.loadAssets && !hasLoaded) return "noAssets";
  return habits.sendReferrers && pages >= UNLINKED_PAGES && !hasLoaded ? "noLinks" : undefined;
}

/** The different pages of a stay, and whether half or more of the later ones were reached from another of them. */
function walkOf(views: Event[]): { pages: number; followsLinks: boolean } {
  if (views[0].page === views[views.length - 1].page && views.every(({ page }) => page === views[0].page))
    return { pages: 1, followsLinks: false };
  const pages = new Set<string>();
  for (const { page } of views) pages.add(page);
  const linked = new Set<string>();
  for (const { page, referrerPage } of views)
    if (referrerPage !== page && pages.has(referrerPage)) linked.add(page);
  return { pages: pages.size, followsLinks: linked.size * 2 >= pages.size - 1 };
}

/** Whether `length` different pages came at one a second or faster. */
function hasBurst(views: Event[], pages: number, length: number): boolean {
  if (pages < length) return false;
  const seen = new Set<string>();
  const times = views.filter(({ page }) => !seen.has(page) && seen.add(page)).map(({ time }) => time);
  return times.some(
    (time, index) => index >= length - 1 && time - times[index - length + 1] <= length * 1000,
  );
}
