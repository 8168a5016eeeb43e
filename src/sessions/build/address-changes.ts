// Phones change networks and IPv6 addresses rotate, so a visit can go on under another address. Its second part
// begins with a referrer that the first part viewed. Parts are found in one pass over the visits, and joined in another.

import { WILDCARD } from "../../labels/wildcards.js";
import { DAY } from "../../logs/calendar.js";
import type { NodeRequest, SessionRecord } from "../../records/session.js";
import { parseTree } from "../../records/tree.js";
import type { Cursor } from "../read/events.js";
import { MOST_REQUESTS } from "./open-visit.js";
import { inPreorder, type Nodes, type Trail, type Visit } from "./visit.js";

/** A visit with the parts that were joined to it. */
interface Whole {
  first: Visit;
  start: number;
  end: number;
}

interface Sighting {
  whole: Whole;
  trail: Trail;
  /** When its part began, and when that viewed the URL. */
  start: number;
  time: number;
}

/** The later parts wait in memory. Only a CDN in front of the site makes so many. */
const MOST_JOINED_NODES = 100_000;
const SWEEP_EVERY = 20_000;

function firstReferrer(trail: Trail | undefined): number | undefined {
  return trail?.gaps[0]?.[0] === 0 ? trail.gaps[0][1] : undefined;
}

/** Whether a visit begins with a referrer that another may have viewed. */
export function mayContinue(trail: Trail): boolean {
  return firstReferrer(trail) !== undefined;
}

/** One number for a URL as one browser saw it from one network. */
function nearKey({ browser, network }: Trail, url: number): number {
  return Math.imul(browser ^ url, 0x9e3779b1) ^ network;
}

export class AddressChanges {
  private readonly timeout: number;
  /** The URLs that first referrers name, by their id and by `nearKey`. */
  private readonly sightings = new Map<number, Sighting[]>();

  constructor(timeout: number) {
    this.timeout = timeout;
  }

  /** Takes every visit, in any order, before `partsOf`. */
  notice({ trail }: Pick<Visit, "trail">): void {
    const url = firstReferrer(trail);
    if (!trail || url === undefined || this.sightings.size >= 4 * MOST_JOINED_NODES) return;
    this.sightings.set(nearKey(trail, url), []);
    if (!trail.isVague) this.sightings.set(url, []);
  }

  /** Whether a visit can be a part, or keep others from being joined. */
  concerns(trail: Trail): boolean {
    const { sightings } = this;
    return (
      mayContinue(trail) || trail.urls.some((id) => sightings.has(id) || sightings.has(nearKey(trail, id)))
    );
  }

  /** The parts of each visit that has several. `next` gives the visits in order of time. */
  partsOf(next: Cursor<Visit>): Visit[][] {
    if (this.sightings.size === 0) return [];
    const parts = new Map<Whole, Visit[]>();
    let nodes = 0;
    for (let visit = next(), place = 0; visit && nodes < MOST_JOINED_NODES; visit = next(), place++) {
      const { trail, times = [] } = visit;
      if (!trail) continue;
      let whole: Whole | undefined;
      let start = Number.NaN;
      const url = firstReferrer(trail);
      if (url !== undefined || place % SWEEP_EVERY === 0) start = Date.parse(visit.start);
      if (place % SWEEP_EVERY === 0) this.sweep(start);
      const earlier = url === undefined ? undefined : this.earlierPart(trail, url, start);
      if (earlier && Date.parse(visit.end) - earlier.start <= DAY) {
        whole = earlier;
        whole.end = Math.max(whole.end, Date.parse(visit.end));
        parts.set(whole, [...(parts.get(whole) ?? [whole.first]), visit]);
        nodes += times.length;
      }
      for (const [node, id] of trail.urls.entries()) {
        for (const key of [id, nearKey(trail, id)]) {
          const list = this.sightings.get(key);
          if (!list) continue;
          if (Number.isNaN(start)) start = Date.parse(visit.start);
          whole ??= { first: visit, start, end: Date.parse(visit.end) };
          if (list.at(-1)?.whole !== whole)
            list.push({ whole, trail, start, time: start + times[node] * 1000 });
        }
      }
    }
    return [...parts.values()];
  }

  /** The one open visit that can have shown a URL: in this network, or else in any. */
  private earlierPart(trail: Trail, url: number, time: number): Whole | undefined {
    const only =
      this.onlySighting(nearKey(trail, url), time) ??
      (trail.isVague ? undefined : this.onlySighting(url, time));
    return only?.trail.browser === trail.browser && only.trail.client !== trail.client
      ? only.whole
      : undefined;
  }

  private onlySighting(key: number, time: number): Sighting | undefined {
    const list = this.sightings.get(key) ?? [];
    let only: Sighting | undefined;
    for (let at = list.length - 1; at >= 0; at--) {
      const sighting = list[at];
      if (time - sighting.whole.end > this.timeout) list.splice(at, 1);
      // The times of nodes are rounded to seconds. Visits that begin together come in the order of a keyed hash.
      else if (sighting.start < time && sighting.time <= time + 500) {
        if (only && only.whole !== sighting.whole) return undefined;
        only ??= sighting;
      }
    }
    return only;
  }

  private sweep(time: number): void {
    for (const [key, list] of this.sightings)
      if (list.length > 0)
        this.sightings.set(
          key,
          list.filter(({ whole }) => time - whole.end <= this.timeout),
        );
  }
}

/** A node of one of the parts. */
interface PartNode {
  label: string;
  url: number;
  time: number;
  parent: PartNode | undefined;
  /** Its number in the whole. */
  node?: number;
}

/** Hangs each node whose referrer another part had viewed under that part's node. */
export function joinParts(parts: Visit[]): SessionRecord {
  const { trail: _, ...whole } = parts[0];
  const lists = parts.map((part) => nodesOf(part, (Date.parse(part.start) - Date.parse(whole.start)) / 1000));
  // Parents come before their children, also where times are equal.
  const inOrder = lists.flat().sort((a, b) => a.time - b.time);
  const wanted = new Map(
    parts.flatMap((part, at) => part.trail?.gaps.map(([node, url]) => [lists[at][node], url] as const) ?? []),
  );
  const nodes: Nodes = { labels: [], parents: [], times: [], urls: [], forms: [], errors: [], gaps: [] };
  const byUrl = new Map<number, number>();
  const children = new Map<string, number>();
  whole.inferred = parts.reduce((sum, part) => sum + part.inferred, 0);
  for (const each of inOrder) {
    const named = byUrl.get(wanted.get(each) ?? Number.NaN);
    if (named !== undefined && each.parent) whole.inferred--;
    const parent = named ?? each.parent?.node ?? (nodes.labels.length === 0 ? -1 : 0);
    // Pages of one group share a label.
    const page = each.label.includes(WILDCARD) ? each.url : each.label;
    const isReload = parent >= 0 && (page === nodes.labels[parent] || page === nodes.urls[parent]);
    each.node = isReload ? parent : children.get(`${parent} ${page}`);
    if (each.node === undefined) {
      each.node = nodes.labels.push(each.label) - 1;
      nodes.parents.push(parent);
      nodes.times.push(each.time);
      nodes.urls.push(each.url);
      children.set(`${parent} ${page}`, each.node);
    }
    byUrl.set(each.url, each.node);
  }
  for (const list of ["forms", "errors"] as const) {
    const moved = (at: number, request: NodeRequest): NodeRequest => ({
      ...request,
      node: lists[at][request.node].node ?? 0,
    });
    nodes[list] = parts
      .flatMap((part, at) => (part[list] ?? []).map((request) => moved(at, request)))
      .slice(0, MOST_REQUESTS);
  }
  const { tree, times, forms, errors } = inPreorder(nodes);
  return {
    ...whole,
    end: parts.map(({ end }) => end).sort()[parts.length - 1],
    views: parts.reduce((sum, part) => sum + part.views, 0),
    inferred: Math.min(whole.inferred, times.length - 1),
    tree,
    times,
    ...(forms.length > 0 && { forms }),
    ...(errors.length > 0 && { errors }),
    ...(parts.some(({ staff }) => staff) && { staff: true }),
  };
}

function nodesOf({ tree, times = [], trail }: Visit, delay: number): PartNode[] {
  const { labels, parents } = parseTree(tree);
  const nodes: PartNode[] = [];
  for (const [node, label] of labels.entries())
    nodes.push({
      label,
      url: trail?.urls[node] ?? 0,
      time: Math.round(delay + times[node]),
      parent: nodes[parents[node]],
    });
  return nodes;
}
