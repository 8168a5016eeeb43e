import type { Budget } from "../../search/budget.js";
import { type Costs, NO_LINK, TOLERANCE } from "./costs.js";
import type { LinkedGraph } from "./linked-graph.js";

/** The image of a pattern vertex that has none, and the role of a graph vertex that stands for none. */
export const MISSING = -1;
export const EXTRA = -1;

/** A connected part of the graph, matched with a pattern. Extra vertices are there only to hold it together. */
export interface Occurrence {
  /** For each vertex of the pattern. */
  images: number[];
  /** The vertices of the graph, and for each the vertex of the pattern that it stands for. */
  members: number[];
  roles: number[];
  distance: number;
}

export interface Wanted {
  /** The pattern's vertex `anchor` has the image `at`. */
  anchor: number;
  at: number;
  /** A vertex that must have an image, and one that must not. */
  present?: number;
  absent?: number;
}

/** Vertices that can swap places are placed in one order only, and so share their state. */
interface Twins {
  /** The next is placed first. */
  waiting: number[];
  /** Their images touch none of this many first members, and so each lacks edges that cost `owed`. */
  passed: number;
  owed: number;
  tried: number[];
}

/**
 * Finds occurrences without storing them. A vertex of the pattern either takes a neighbour of the part found so
 * far, or passes and waits for later members. When all have passed they are missing, unless an extra vertex leads on.
 */
export class OccurrenceSearch {
  readonly graph: LinkedGraph;
  readonly costs: Costs;
  private readonly budget: Budget;
  private readonly isMember: Uint8Array;
  private readonly lastSeen: Float64Array;
  private scan = 0;
  private pattern!: LinkedGraph;
  private groups: Twins[] = [];
  private wanted!: Wanted;
  private images: number[] = [];
  private readonly members: number[] = [];
  private readonly roles: number[] = [];
  private bound = 0;
  private visit!: (occurrence: Occurrence) => number;

  constructor(graph: LinkedGraph, costs: Costs, budget: Budget) {
    this.graph = graph;
    this.costs = costs;
    this.budget = budget;
    this.isMember = new Uint8Array(graph.size);
    this.lastSeen = new Float64Array(graph.size);
  }

  /**
   * Shows `visit` the occurrences within `bound`, near ones first as a rule. It must copy what it keeps, and
   * answers with the bound from then on: a negative one ends the search.
   */
  run(
    pattern: LinkedGraph,
    firstTwins: number[],
    wanted: Wanted,
    bound: number,
    visit: (occurrence: Occurrence) => number,
  ): void {
    const { graph, costs } = this;
    const { anchor, at, present, absent } = wanted;
    this.budget.spend(4);
    const lacking = pattern.neighbours[anchor].length - graph.neighbours[at].length;
    this.bound = bound + TOLERANCE;
    if (lacking * costs.edge > this.bound) return;
    this.pattern = pattern;
    this.wanted = wanted;
    this.visit = visit;
    this.images = pattern.labels.map(() => MISSING);
    const groups: Twins[] = [];
    firstTwins.forEach((twin, vertex) => {
      if (vertex === anchor || vertex === absent) return;
      const group = vertex === present ? pattern.size : twin;
      groups[group] ??= { waiting: [], passed: 0, owed: 0, tried: [] };
      groups[group].waiting.unshift(vertex);
    });
    this.groups = groups.filter(Boolean);
    let owed = 0;
    if (absent !== undefined) {
      owed = costs.vertex;
      for (const other of pattern.neighbours[absent])
        owed += costs.relink(pattern.link(absent, other), NO_LINK);
    }
    this.add(at, anchor, this.costOf(anchor, at, 0), owed);
  }

  private add(vertex: number, role: number, paid: number, owed: number): void {
    if (paid + owed > this.bound) return;
    if (role !== EXTRA) this.images[role] = vertex;
    this.members.push(vertex);
    this.roles.push(role);
    this.isMember[vertex] = 1;
    this.step(paid, owed);
    this.isMember[vertex] = 0;
    this.members.pop();
    this.roles.pop();
    if (role !== EXTRA) this.images[role] = MISSING;
  }

  /** `paid` is for the members and the edges among them, and `owed` the least that the rest will cost. */
  private step(paid: number, owed: number): void {
    const next = this.nextGroup();
    if (!next) {
      if (this.roles.at(-1) !== EXTRA) this.finish(paid);
      this.leadOn(paid, owed);
      return;
    }
    const { group, hosts } = next;
    const { waiting, passed, tried, owed: owedByOne } = group;
    const role = waiting.pop() as number;
    const triedBefore = tried.length;
    const others = owed - owedByOne;
    for (const { vertex, cost } of this.candidates(role, group, hosts, this.bound - paid - owed)) {
      this.add(vertex, role, paid + cost, others);
      tried.push(vertex);
      if (paid + owed > this.bound) break;
    }
    while (tried.length > triedBefore) tried.pop();
    waiting.push(role);

    let lost = 0;
    for (const at of hosts) lost += this.costs.relink(this.pattern.link(role, this.roles[at]), NO_LINK);
    if (paid + owed + lost * waiting.length > this.bound) return;
    group.passed = this.members.length;
    group.owed += lost;
    this.step(paid, owed + lost * waiting.length);
    group.passed = passed;
    group.owed = owedByOne;
  }

  /** The group with the most edges to members that it has not passed. Those are its `hosts`. */
  private nextGroup(): { group: Twins; hosts: number[] } | undefined {
    const { pattern, roles } = this;
    this.budget.spend(30 + 2 * this.groups.length * roles.length);
    let best: { group: Twins; hosts: number[] } | undefined;
    for (const group of this.groups) {
      if (group.waiting.length === 0 || group.passed === roles.length) continue;
      const hosts: number[] = [];
      for (let at = group.passed; at < roles.length; at++)
        if (roles[at] !== EXTRA && pattern.link(group.waiting[0], roles[at]) !== NO_LINK) hosts.push(at);
      if (!best || hosts.length > best.hosts.length) best = { group, hosts };
    }
    return best;
  }

  /** The images that `role` can afford with `slack` beyond what it owes, the cheapest first. */
  private candidates(
    role: number,
    { passed, owed, tried }: Twins,
    hosts: number[],
    slack: number,
  ): { vertex: number; cost: number }[] {
    const { graph, members, costs } = this;
    // A vertex that touches no host lacks an edge to each, and has one too many elsewhere.
    let near =
      slack < (hosts.length + 1) * costs.edge ? hosts.map((at) => members[at]) : members.slice(passed);
    if (slack < costs.edge && near.length > 1)
      near = [near.reduce((a, b) => (graph.neighbours[b].length < graph.neighbours[a].length ? b : a))];
    const found: { vertex: number; cost: number }[] = [];
    for (const vertex of this.around(near, tried, role)) {
      const cost = this.costOf(role, vertex, passed);
      if (cost <= slack + owed) found.push({ vertex, cost });
    }
    return found.length > 1 ? found.sort((a, b) => a.cost - b.cost) : found;
  }

  /** The neighbours of `near`, each once, whose label suits the role. Members and those `excepted` are left out. */
  private around(near: number[], excepted: number[], role: number): number[] {
    const { lastSeen, isMember } = this;
    const { labels } = this.graph;
    const label = role === EXTRA ? -1 : this.pattern.labels[role];
    const anyLabel = role === EXTRA || this.costs.hasSimilar(label);
    const scan = ++this.scan;
    for (const vertex of excepted) lastSeen[vertex] = scan;
    const found: number[] = [];
    for (const member of near) {
      const others = this.graph.neighbours[member];
      this.budget.spend(others.length);
      for (const vertex of others) {
        if (!anyLabel && labels[vertex] !== label) continue;
        if (!isMember[vertex] && lastSeen[vertex] !== scan) found.push(vertex);
        lastSeen[vertex] = scan;
      }
    }
    this.budget.spend(4 * found.length * this.members.length);
    return found;
  }

  /** What `vertex` adds in this role. It is infinite if the vertex touches one of the first `passed` members. */
  private costOf(role: number, vertex: number, passed: number): number {
    const { pattern, graph, costs, members, roles } = this;
    const isExtra = role === EXTRA;
    let cost = isExtra ? costs.vertex : costs.relabel(pattern.labels[role], graph.labels[vertex]);
    if (cost > this.bound) return Number.POSITIVE_INFINITY;
    cost += costs.relink(isExtra ? NO_LINK : pattern.loops[role], graph.loops[vertex]);
    for (let at = 0; at < members.length; at++) {
      const link = graph.link(vertex, members[at]);
      if (at < passed && link !== NO_LINK) return Number.POSITIVE_INFINITY;
      cost += costs.relink(isExtra || roles[at] === EXTRA ? NO_LINK : pattern.link(role, roles[at]), link);
    }
    return cost;
  }

  /** Adds an extra vertex. Several in a row make a path, and each needs one more edge to be of use. */
  private leadOn(paid: number, owed: number): void {
    const { members, costs } = this;
    if (paid + owed + costs.vertex + 2 * costs.edge > this.bound) return;
    if (this.groups.every(({ waiting }) => waiting.length === 0)) return;
    const passed = this.roles.at(-1) === EXTRA ? members.length - 1 : 0;
    for (const vertex of this.around(members.slice(passed), [], EXTRA))
      this.add(vertex, EXTRA, paid + this.costOf(EXTRA, vertex, passed), owed);
  }

  private finish(paid: number): void {
    const { pattern, images, members, roles, costs } = this;
    const { present } = this.wanted;
    if (present !== undefined && images[present] === MISSING) return;
    let distance = paid;
    images.forEach((image, vertex) => {
      if (image !== MISSING) return;
      distance += costs.vertex + costs.relink(pattern.loops[vertex], NO_LINK);
      for (const other of pattern.neighbours[vertex])
        if (images[other] !== MISSING || other < vertex)
          distance += costs.relink(pattern.link(vertex, other), NO_LINK);
    });
    if (distance > this.bound || roles.some((role, at) => role === EXTRA && this.holdsWithout(at))) return;
    this.budget.spend(20 * pattern.size);
    this.bound = this.visit({ images, members, roles, distance }) + TOLERANCE;
  }

  /** Whether the images stay connected without the member at `spared`. */
  private holdsWithout(spared: number): boolean {
    const { members, roles, graph } = this;
    const reached = new Set([0]);
    for (const from of reached)
      members.forEach((vertex, at) => {
        if (at !== spared && graph.link(members[from], vertex) !== NO_LINK) reached.add(at);
      });
    return roles.every((role, at) => role === EXTRA || reached.has(at));
  }
}
