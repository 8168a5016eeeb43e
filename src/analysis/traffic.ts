import { VisitFacts } from "../compare/visit-facts.js";
import { DAY, type Offsets, QUARTER } from "../logs/calendar.js";
import type { Device, EntrySource, SessionRecord } from "../records/session.js";
import { compareText } from "../search/sort.js";
import type { Forest } from "../trees/forest.js";

const KEPT_REFERRERS = 20;
/** Offsets that change more often than this are those of several servers, and not of one clock. */
const DAYS_BETWEEN_CHANGES = 30;

function countUp<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function mostFirst(counts: Map<string, number>): [string, number][] {
  return [...counts].sort((a, b) => b[1] - a[1] || compareText(a[0], b[0]));
}

/** Adds up the fields of session records. A user's filter may have dropped any of them. */
export class TrafficTally {
  readonly facts = new VisitFacts();
  /** When each visit began. A hole or NaN where that is not known. */
  readonly starts: number[] = [];
  readonly seconds: number[] = [];
  readonly views: number[] = [];
  private readonly utcOffsets: number[] = [];
  private readonly sources = new Map<string, number>();
  private readonly devices = new Map<string, number>();
  private readonly referrers = new Map<string, number>();

  add(session: Partial<SessionRecord> & { utcOffset?: number }, tree: number): void {
    const { start = "", end = "", views, source, device, referrer, utcOffset = 0 } = session;
    this.facts.see(session, tree);
    this.starts[tree] = Date.parse(start);
    this.seconds[tree] = (Date.parse(end) - this.starts[tree]) / 1000;
    this.utcOffsets[tree] = Number.isInteger(utcOffset) && Math.abs(utcOffset) < 24 * 60 ? utcOffset : 0;
    if (Number(views) >= 1) this.views[tree] = Math.floor(Number(views));
    if (typeof source === "string") countUp(this.sources, source);
    if (typeof device === "string") countUp(this.devices, device);
    if (typeof referrer === "string") countUp(this.referrers, referrer);
  }

  /** The log's own zone, unless that is UTC. */
  offsets(): Offsets | undefined {
    const { starts, utcOffsets } = this;
    if (!utcOffsets.some((minutes) => minutes !== 0)) return undefined;
    const inTime = [...starts.keys()]
      .filter((tree) => Number.isFinite(starts[tree]))
      .sort((a, b) => starts[a] - starts[b]);
    if (inTime.length === 0) return undefined;
    const offsets: Offsets = inTime
      .filter((tree, at) => utcOffsets[tree] !== utcOffsets[inTime[at - 1]])
      .map((tree) => [QUARTER * Math.floor(starts[tree] / QUARTER), utcOffsets[tree]]);
    const days = (starts[inTime[inTime.length - 1]] - offsets[0][0]) / DAY;
    if (offsets.length <= 2 + days / DAYS_BETWEEN_CHANGES) return offsets;
    const counts = new Map<number, number>();
    for (const tree of inTime) countUp(counts, utcOffsets[tree]);
    return [[0, [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0][0]]];
  }

  finish(forest: Forest): Traffic {
    const { size, treeStart } = forest;
    const quarters = new Map<number, number>();
    const lengths: number[] = [];
    let views = 0;
    let singlePage = 0;
    for (let tree = 0; tree < size; tree++) {
      const nodes = treeStart[tree + 1] - treeStart[tree];
      views += this.views[tree] ?? nodes;
      if (nodes === 1) singlePage++;
      else if (this.seconds[tree] >= 0) lengths.push(this.seconds[tree]);
      if (Number.isFinite(this.starts[tree])) countUp(quarters, Math.floor(this.starts[tree] / QUARTER));
    }
    return {
      visits: size,
      views,
      singlePage,
      ...(lengths.length > 0 && { medianSeconds: Float64Array.from(lengths).sort()[lengths.length >> 1] }),
      quarters: [...quarters].sort(([a], [b]) => a - b).map(([at, visits]) => [at * QUARTER, visits]),
      sources: Object.fromEntries(mostFirst(this.sources)),
      devices: Object.fromEntries(mostFirst(this.devices)),
      referrers: mostFirst(this.referrers).slice(0, KEPT_REFERRERS),
    };
  }
}

/** What the visits add up to. Bare trees have no times, sources or devices, and count one view a node. */
export interface Traffic {
  visits: number;
  views: number;
  /** The visits that never left their first page. */
  singlePage: number;
  /** The median length of the other visits. */
  medianSeconds?: number;
  /** The visits that began in each quarter of an hour that had any, by its start in milliseconds. */
  quarters: [time: number, visits: number][];
  sources: Partial<Record<EntrySource, number>>;
  devices: Partial<Record<Device, number>>;
  /** The sites that sent the most visits. */
  referrers: [site: string, visits: number][];
}
