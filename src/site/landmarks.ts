import type { PageRecord } from "../records/site.js";
import { lowerBound } from "../search/chance.js";
import type { SiteGraph } from "./site-graph.js";

/** A page with its steps to and from other pages. */
export interface Landmark extends PageRecord {
  /** The pages that it leads to, and the steps taken to them. */
  leadsTo: number;
  stepsOut: number;
  /** The pages that lead to it, and the steps taken from them. */
  reachedFrom: number;
  stepsIn: number;
}

/** The pages that shape a site, each list with the clearest case first. */
export interface Landmarks {
  /** They send visitors on to the most pages. */
  hubs: Landmark[];
  /** Nearly all visits that reach them end there. */
  deadEnds: Landmark[];
  /** Most visitors who click through to them go back and take another link. */
  backOuts: Landmark[];
  /** Many who click through to them go back within seconds, without reading. Only sessions with `times` tell. */
  wrongTurns: Landmark[];
}

const LEAST_HUB_LINKS = 2;
const DEAD_END_SHARE = 0.8;
const BACK_OUT_SHARE = 0.5;
const WRONG_TURN_SHARE = 0.25;
/** One visit says nothing about a page. */
const LEAST_VISITS = 2;

/**
 * The hubs, dead ends, back-outs and wrong turns of a site graph, the most marked first.
 * @example
 * const { hubs, deadEnds } = landmarks(await siteGraph(ingest("access.log")));
 */
export function landmarks({ pages, steps }: SiteGraph): Landmarks {
  const all = pages.map((page) => ({ ...page, leadsTo: 0, stepsOut: 0, reachedFrom: 0, stepsIn: 0 }));
  const byPage = new Map(all.map((landmark) => [landmark.page, landmark]));
  for (const { from, to, count } of steps) {
    const [source, target] = [byPage.get(from), byPage.get(to)];
    if (!source || !target || source === target) continue;
    source.leadsTo++;
    source.stepsOut += count;
    target.reachedFrom++;
    target.stepsIn += count;
  }

  function ranked(
    least: number,
    part: (page: Landmark) => number,
    whole: (page: Landmark) => number,
  ): Landmark[] {
    return all
      .filter((page) => part(page) >= LEAST_VISITS && part(page) >= least * whole(page))
      .sort((a, b) => lowerBound(part(b), whole(b)) - lowerBound(part(a), whole(a)));
  }

  return {
    hubs: all
      .filter(({ leadsTo }) => leadsTo >= LEAST_HUB_LINKS)
      .sort((a, b) => b.leadsTo - a.leadsTo || b.stepsOut - a.stepsOut),
    deadEnds: ranked(
      DEAD_END_SHARE,
      ({ exits = 0 }) => exits,
      ({ visits }) => visits,
    ),
    backOuts: ranked(BACK_OUT_SHARE, ({ backOuts = 0 }) => backOuts, arrivals),
    wrongTurns: ranked(WRONG_TURN_SHARE, ({ wrongTurns = 0 }) => wrongTurns, arrivals),
  };
}

/** The visits that came to a page from another. Only they can back out of it. */
export function arrivals({ visits, entries = 0, backOuts = 0 }: PageRecord): number {
  return Math.max(visits - entries, backOuts);
}
