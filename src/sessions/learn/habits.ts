// What people's browsers leave in this log. The want of a thing counts against a visitor only if it is usual.

import type { Event } from "../read/events.js";
import { addCounts } from "./counts.js";
import type { Evidence } from "./evidence.js";
import { type Buckets, Sketch, type SketchCounts } from "./sketch.js";
import type { Walk } from "./walks.js";

export interface Habits {
  sendAgents: boolean;
  sendReferrers: boolean;
  loadAssets: boolean;
  /** The user agents that many visitors share, and under which nothing is loaded while other browsers do load. */
  crowds: Buckets;
}

/** Counts of activities. */
interface Totals {
  agentLogged: number;
  agentSent: number;
  /** They follow links or load assets, with a referrer that names more than the origin. */
  namingPages: number;
  styled: number;
  /** They came from outside, and no asset followed: from a search engine, or from anywhere. */
  unloadedFromSearch: number;
  unloaded: number;
}

export interface HabitCounts {
  totals: Totals;
  byBrowser: SketchCounts;
}

/** The columns for each user agent. The last three count the activities that come from outside and follow links. */
const [VISITORS, LOADING, FOLLOWING, WITH_ASSETS, HAVING_LOADED] = [0, 1, 2, 3, 4];
/** Fewer activities that follow links than this do not show that every browser loads assets. */
export const LEAST_FOLLOWING = 20;
/** With this many, more of the log would hardly change what is learnt. */
export const ENOUGH_FOLLOWING = 2 * LEAST_FOLLOWING;
const LEAST_STYLED = 5;
const LEAST_LINKED = 3;
const LEAST_CROWD = 10;

function isCrowd(counts: Int32Array): boolean {
  return counts[VISITORS] >= LEAST_CROWD && counts[LOADING] <= 0.03 * counts[VISITORS];
}

/** Learns the habits from the activities that come from outside and follow links, which are mostly people's. */
export class HabitSurvey {
  private readonly byBrowser = new Sketch(5);
  private readonly totals: Totals = {
    agentLogged: 0,
    agentSent: 0,
    namingPages: 0,
    styled: 0,
    unloadedFromSearch: 0,
    unloaded: 0,
  };

  add(evidence: Evidence, views: Event[], walk: Walk, isNewVisitor: boolean, isFromSearch: boolean): void {
    const { totals, byBrowser } = this;
    const { hasLoaded, hasAssets, styled } = evidence;
    const { agent, browser } = views[0];
    if (agent !== "unlogged") totals.agentLogged++;
    if (agent !== "unlogged" && agent !== "blank") totals.agentSent++;
    if (
      evidence.candidates.some(
        ({ event: { url }, namedBy }) => namedBy && (url.page.length > 1 || url.variant),
      ) &&
      (hasAssets || walk.followsLinks)
    )
      totals.namingPages++;
    if (styled) totals.styled++;
    if (!hasLoaded) totals.unloaded++;
    if (!hasLoaded && isFromSearch) totals.unloadedFromSearch++;
    if (isNewVisitor) byBrowser.add(browser, VISITORS);
    if (hasLoaded) byBrowser.add(browser, LOADING);
    if (!walk.followsLinks || walk.startsInside) return;
    byBrowser.add(browser, FOLLOWING);
    if (hasAssets) byBrowser.add(browser, WITH_ASSETS);
    if (hasLoaded) byBrowser.add(browser, HAVING_LOADED);
  }

  toJSON(): HabitCounts {
    return { totals: this.totals, byBrowser: this.byBrowser.toJSON() };
  }

  merge({ totals, byBrowser }: HabitCounts): void {
    addCounts(this.totals, totals);
    this.byBrowser.merge(byBrowser);
  }

  /** The activities that came from outside, followed links and are in no crowd. */
  following(): number {
    return this.evidence().following;
  }

  /** Those that are in no crowd: how many follow links, how many of these have loaded assets, and how many style sheets came. */
  evidence(): { following: number; havingLoaded: number; styled: number } {
    // Where nobody loads assets, every common browser looks like a crowd.
    const hasCrowds = this.totals.styled >= LEAST_STYLED;
    const counts = this.byBrowser.totals((each) => !(hasCrowds && isCrowd(each)));
    return { following: counts[FOLLOWING], havingLoaded: counts[HAVING_LOADED], styled: this.totals.styled };
  }

  /** Behind a proxy, a page and its assets seem to come from different visitors, so few habits can be seen. */
  conclude(learn: boolean, isProxied: boolean): Habits {
    const { agentLogged, agentSent, namingPages, styled, unloaded, unloadedFromSearch } = this.totals;
    const all = this.byBrowser.totals(() => true);
    const rest = this.byBrowser.totals((counts) => !isCrowd(counts));
    // Where a CDN serves most assets, the few that are left reach only some of the people.
    const doLoad = (counts: number[]): boolean =>
      counts[WITH_ASSETS] * 2 >= counts[FOLLOWING] && counts[HAVING_LOADED] * 4 >= counts[FOLLOWING] * 3;
    const isPlain = all[FOLLOWING] >= LEAST_FOLLOWING && doLoad(all);
    const canTell = learn && !isProxied;
    // If the server has the style sheets, no first visit can do without them.
    const doubters = rest[FOLLOWING] - rest[HAVING_LOADED] + (all[FOLLOWING] - rest[FOLLOWING]) / LEAST_CROWD;
    const hasStyles =
      styled >= LEAST_STYLED &&
      unloaded >= LEAST_CROWD &&
      doubters * 3 <= styled &&
      unloadedFromSearch <= styled * 2;
    const loadAssets =
      isPlain || (canTell && (rest[FOLLOWING] >= LEAST_FOLLOWING ? doLoad(rest) : hasStyles));
    const othersLoad =
      rest[LOADING] >= LEAST_FOLLOWING && rest[LOADING] * 2 >= rest[VISITORS] && doLoad(rest);
    const following = (loadAssets ? rest : all)[FOLLOWING];
    return {
      sendAgents: agentSent * 2 >= agentLogged,
      sendReferrers: namingPages >= LEAST_LINKED && namingPages * 10 >= following,
      loadAssets,
      crowds: canTell && (loadAssets || othersLoad) ? this.byBrowser.where(isCrowd) : [],
    };
  }
}
