// Exact graph edit distance by branch and bound. The bound is an assignment of the vertices that are left, each
// with half of its edges among them and all of its edges to those that are already paired.

import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import { limitOptions } from "../../options/common.js";
import { checkGraph, type LabelledGraph } from "../../records/graph.js";
import { Budget, type Limits } from "../../search/budget.js";
import { bestPairs } from "./assignment.js";
import { Costs, NO_LINK, rounded, TOLERANCE } from "./costs.js";
import { LinkedGraph } from "./linked-graph.js";
import { DISTANCE_OPTIONS, type EditCosts } from "./options.js";

const MAX_COMPARED_VERTICES = 1000;
/** Without a time limit, a search may do this much: about 20 seconds. */
const DEFAULT_WORK = 1_500_000_000;
const REMOVED = -1;
/** Breaks ties in the bound's assignment. Summed over a whole graph, it stays below the tolerance. */
const NUDGE = 1e-13;

const EDIT_DISTANCE_OPTIONS = DISTANCE_OPTIONS.with({ "Limits:": { timeLimit: limitOptions().timeLimit } });

/** For `editDistance`. */
export interface EditDistanceOptions extends EditCosts, Pick<Limits, "timeLimit"> {
  /** Give infinity for graphs that are further apart than this, which is much quicker to tell. */
  maxDistance?: number;
}

/**
 * The least that it costs to turn one graph into the other, by adding, removing and relabelling vertices and
 * edges. It is exact, and throws a "limit" error for a pair that takes too long.
 * @example
 * const [a, b] = await readGraphs("shapes.lg");
 * console.log(editDistance(a, b));
 */
export function editDistance(a: LabelledGraph, b: LabelledGraph, given: EditDistanceOptions = {}): number {
  const options = EDIT_DISTANCE_OPTIONS.accept(given);
  checkGraph(a);
  checkGraph(b);
  if (Boolean(a.directed) !== Boolean(b.directed) && a.edges.length > 0 && b.edges.length > 0) {
    throw new ClicktreesError("input", "one graph is directed, and the other is not", {
      fix: 'Give both the same "directed".',
    });
  }
  const costs = new Costs(options, [a, b]);
  const wayOut = "Bound the distance with maxDistance";
  const budget = new Budget(options, wayOut);
  const search = new EditSearch(LinkedGraph.of(a, costs), LinkedGraph.of(b, costs), costs, budget);
  const work = options.timeLimit === undefined ? DEFAULT_WORK : Number.POSITIVE_INFINITY;
  const { distance, exact } = search.run(options.maxDistance ?? Number.POSITIVE_INFINITY, work);
  if (exact) return distance;
  throw new ClicktreesError("limit", "the graphs are too large and too unlike for an exact edit distance", {
    fix: `${wayOut}, or allow more time with timeLimit.`,
  });
}

/** @internal */
export function checkComparable(vertices: number): void {
  if (vertices <= MAX_COMPARED_VERTICES) return;
  throw new ClicktreesError("limit", `${formatCount(vertices)} vertices are too many for an edit distance`, {
    fix: `Give graphs of at most ${formatCount(MAX_COMPARED_VERTICES)}.`,
  });
}

/** @internal Pairs the vertices of `a`, one after another, with those of `b`. */
export class EditSearch {
  /** No edit costs less. */
  readonly lowerBound: number;
  private readonly a: LinkedGraph;
  private readonly b: LinkedGraph;
  private readonly costs: Costs;
  private readonly budget: Budget;
  private readonly order: number[];
  /** For the first vertices of `order`: their partners in `b`, or `REMOVED`. */
  private readonly partners: number[] = [];
  private best = Number.POSITIVE_INFINITY;
  private bound = Number.POSITIVE_INFINITY;
  private allowed = 0;
  private spent = 0;

  constructor(a: LinkedGraph, b: LinkedGraph, costs: Costs, budget: Budget) {
    checkComparable(Math.max(a.size, b.size));
    [this.a, this.b] = a.size <= b.size ? [a, b] : [b, a];
    this.costs = costs;
    this.budget = budget;
    this.order = tightOrder(this.a);
    this.lowerBound = this.estimate().least;
  }

  /** The distance, or infinity above `bound`. Once `work` is spent it gives the cheapest edit found, as not exact. */
  run(bound: number, work: number): { distance: number; exact: boolean; spent: number } {
    this.best = Number.POSITIVE_INFINITY;
    this.allowed = work;
    this.spent = 0;
    // A tight bound keeps the search from sinking into a poor start, so it is loosened only step by step.
    for (let slack = 0; ; slack = Math.max(0.5, 1.5 * slack)) {
      const target = Math.min(bound, this.lowerBound + slack);
      this.bound = Math.min(target + TOLERANCE, this.best - TOLERANCE);
      const exact = this.extend(0);
      if (exact && target < bound && this.best > target + TOLERANCE) continue;
      return {
        distance: this.best > bound + TOLERANCE ? Number.POSITIVE_INFINITY : rounded(this.best),
        exact,
        spent: this.spent,
      };
    }
  }

  /** False if the work ran out. */
  private extend(paid: number): boolean {
    const { partners, order } = this;
    const { least, guess, free } = this.estimate();
    if (paid + least > this.bound) return true;
    this.tryGuess(paid, guess);
    const others = free.filter((vertex) => vertex !== guess[0]);
    const choices = guess[0] === REMOVED ? [REMOVED, ...others] : [guess[0], ...others, REMOVED];
    for (const partner of partners.length < order.length ? choices : []) {
      if (paid + least > this.bound) break;
      const cost = paid + this.costOfNext(partner);
      if (cost > this.bound) continue;
      if (this.spent > this.allowed) return false;
      partners.push(partner);
      const finished = this.extend(cost);
      partners.pop();
      if (!finished) return false;
    }
    return true;
  }

  /** Completes the edit as the bound suggests, and keeps it if it is the cheapest yet. */
  private tryGuess(paid: number, guess: number[]): void {
    const { partners } = this;
    const depth = partners.length;
    let cost = paid;
    for (const partner of guess) {
      cost += this.costOfNext(partner);
      partners.push(partner);
    }
    const free = this.free();
    const isFree = new Set(free);
    for (const vertex of free) cost += this.alone(this.b, vertex, isFree).cost;
    partners.length = depth;
    this.best = Math.min(this.best, cost);
    this.bound = Math.min(this.bound, cost - TOLERANCE);
  }

  private costOfNext(partner: number): number {
    return this.costOfPair(this.order[this.partners.length], partner);
  }

  /** The two vertices, and their edges to those that are paired or removed. */
  private costOfPair(vertex: number, partner: number): number {
    const { a, b, costs, order, partners } = this;
    const removed = partner === REMOVED;
    let cost = removed ? costs.vertex : costs.relabel(a.labels[vertex], b.labels[partner]);
    if (cost === Number.POSITIVE_INFINITY) return cost;
    cost += costs.relink(a.loops[vertex], removed ? NO_LINK : b.loops[partner]);
    for (let at = 0; at < partners.length; at++) {
      const theirs = removed || partners[at] === REMOVED ? NO_LINK : b.link(partner, partners[at]);
      cost += costs.relink(a.link(vertex, order[at]), theirs);
    }
    return cost;
  }

  /** What a vertex costs with no partner. An edge to another `open` vertex is half its own: that part is `shared`. */
  private alone(graph: LinkedGraph, vertex: number, open: Set<number>): { cost: number; shared: number } {
    const { costs } = this;
    let whole = costs.vertex + costs.relink(graph.loops[vertex], NO_LINK);
    let shared = 0;
    for (const other of graph.neighbours[vertex]) {
      const price = costs.relink(graph.link(vertex, other), NO_LINK);
      if (open.has(other)) shared += price / 2;
      else whole += price;
    }
    return { cost: whole + shared, shared };
  }

  /** The least that the rest can cost, and the partners that give it. */
  private estimate(): { least: number; guess: number[]; free: number[] } {
    const left = this.order.slice(this.partners.length);
    const free = this.free();
    const [isLeft, isFree] = [new Set(left), new Set(free)];
    const ours = left.map((vertex) => this.alone(this.a, vertex, isLeft));
    const theirs = free.map((vertex) => this.alone(this.b, vertex, isFree));
    const { saved, partners } = bestPairs(left.length, free.length, (row, column) => {
      const edges = Math.abs(ours[row].shared - theirs[column].shared);
      const cost = this.costOfPair(left[row], free[column]) + edges;
      if (cost === Number.POSITIVE_INFINITY) return 0;
      return (
        ours[row].cost + theirs[column].cost - cost + NUDGE * this.a.likeness(left[row], this.b, free[column])
      );
    });
    const size = Math.max(left.length, free.length);
    const work = 500 + size * size * (size / 4 + this.partners.length + 4);
    this.spent += work;
    this.budget.spend(work);
    return {
      least: [...ours, ...theirs].reduce((sum, { cost }) => sum + cost, -saved),
      guess: Array.from(partners, (column) => (column < 0 ? REMOVED : free[column])),
      free,
    };
  }

  private free(): number[] {
    const taken = new Set(this.partners);
    return [...this.b.labels.keys()].filter((vertex) => !taken.has(vertex));
  }
}

/** Each next vertex is the one with the most edges to those before it, so that wrong choices show early. */
function tightOrder({ neighbours, size }: LinkedGraph): number[] {
  const ranks = neighbours.map((others) => others.length);
  return neighbours.map(() => {
    const next = ranks.indexOf(Math.max(...ranks));
    ranks[next] = Number.NEGATIVE_INFINITY;
    for (const other of neighbours[next]) ranks[other] += size;
    return next;
  });
}
