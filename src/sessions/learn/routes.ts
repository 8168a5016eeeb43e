// Monitors and scripts walk the same route at the same pace, again and again. People who take one route differ in pace.

import type { Event } from "../read/events.js";
import { type Buckets, Sketch, type SketchCounts } from "./sketch.js";

export interface RouteCounts {
  paces: SketchCounts;
  /** Whether any first click came after this many seconds. */
  gaps: number[];
}

export interface RepeatedRoutes {
  byVisitor: Buckets;
  byBrowser: Buckets;
  /** Other visitors differ in route or pace, so one who does not stands out. */
  othersDiffer: boolean;
}

/** Times are sorted into bins that are 6% wide, and at least a second. The bins wrap around. */
const BINS = 32;
const LEAST_REPEATS = 8;
/** A log that was replayed or generated may have one pace throughout, and then pace shows nothing. */
const LEAST_GAPS = 15;
const LONGEST_GAP = 120;

/** The keys of a route of three or more views: for its visitor, and for all who share the user agent. */
export function routeKeys(views: Event[]): [byVisitor: number, byBrowser: number] | undefined {
  const [first] = views;
  if (views.length < 3 || views.every(({ url }) => url.pageId === first.url.pageId)) return undefined;
  let key = first.browser | 0;
  for (const { url } of views) key = mix(key, url.pageId);
  return [mix(key, first.client), key];
}

function mix(hash: number, more: number): number {
  const mixed = Math.imul(hash ^ more, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
}

export class RouteSurvey {
  private readonly paces = new Sketch(BINS);
  private readonly gaps = new Set<number>();

  add(views: Event[], hasLoaded: boolean): void {
    const gap = views.length > 1 ? Math.round((views[1].time - views[0].time) / 1000) : Infinity;
    if (gap <= LONGEST_GAP) this.gaps.add(gap);
    const keys = routeKeys(views);
    if (!keys) return;
    // Over many clicks, people's times average out.
    const bin = Math.floor(Math.log((views[2].time - views[0].time) / 1000 + 16) / Math.log(1.06)) % BINS;
    this.paces.add(keys[0], bin);
    if (!hasLoaded) this.paces.add(keys[1], bin);
  }

  toJSON(): RouteCounts {
    return { paces: this.paces.toJSON(), gaps: [...this.gaps].sort((a, b) => a - b) };
  }

  merge({ paces, gaps }: RouteCounts): void {
    this.paces.merge(paces);
    for (const gap of gaps) this.gaps.add(gap);
  }

  conclude(): RepeatedRoutes {
    const repeated = this.paces.where(hasOnePace);
    if (this.gaps.size >= LEAST_GAPS) return { byVisitor: repeated, byBrowser: repeated, othersDiffer: true };
    const oneOffs = this.paces.totals((counts) => counts.reduce((a, b) => a + b) < 3).reduce((a, b) => a + b);
    const othersDiffer = oneOffs >= 2 * LEAST_REPEATS;
    return { byVisitor: othersDiffer ? repeated : [], byBrowser: [], othersDiffer };
  }
}

function hasOnePace(counts: Int32Array): boolean {
  let [all, most] = [0, 0];
  for (let bin = 0; bin < BINS; bin++) {
    all += counts[bin];
    most = Math.max(most, counts[bin] + counts[(bin + 1) % BINS] + (counts[(bin + 2) % BINS] >> 1));
  }
  return most >= LEAST_REPEATS && most >= 0.88 * all;
}
