// A page that visitors back out of is where they expected a link: Srikant and Yang, "Mining Web Logs to
// Improve Website Organization", WWW 2001.

import { compareText } from "../../graphs/sort.js";
import type { ShortcutSuggestionRecord } from "../../records/suggestion.js";
import type { Forest } from "../../trees/forest.js";
import { type Groups, groupBy } from "./groups.js";

export type Shortcut = Omit<ShortcutSuggestionRecord, "type" | "kind" | "rank">;

/** The ways to reach a node from an earlier one: by backing out of that, or in two or three steps down from it. */
const WAYS = 3;
const BACK_OUT = 0;
/** What a visit counts for when nothing shows that it was heading for the page it reached. */
const PLAIN_WEIGHT = 0.1;

/** The nodes of all visits, each visit in preorder. */
interface Nodes {
  pages: string[];
  page: Int32Array;
  parent: Int32Array;
  visit: Int32Array;
}

/** The pairs of pages that at least `least` visits join, and none by a step, the highest score first. */
export function findShortcuts(forests: Forest[], least: number): Shortcut[] {
  const nodes = joinForests(forests);
  const { pages, page, parent, visit } = nodes;
  // `routes[n]` groups the nodes by the last n steps that led to them.
  const routes = [groupBy(page, page, visit)];
  while (routes.length <= WAYS) {
    const shorter = routes[routes.length - 1].of;
    routes.push(
      groupBy(
        parent.map((above) => (above < 0 ? -1 : shorter[above])),
        page,
        visit,
      ),
    );
  }
  const isStep = new Set(
    Array.from(routes[1].item, (node) => page[parent[node]] * pages.length + page[node]),
  );

  // Item `WAYS * node + way` is one way in which a visit reached that node.
  const items = new Int32Array(WAYS * page.length).map((_, item) => item);
  const nodeOf = (item: number): number => Math.floor(item / WAYS);
  const origins = items.map((item) => originOf(parent, nodeOf(item), item % WAYS));
  const from = origins.map((origin) => (origin < 0 ? -1 : page[origin]));
  const to = items.map((item) => page[nodeOf(item)]);
  const pairs = groupBy(
    from,
    to,
    items.map((item) => visit[nodeOf(item)]),
  );

  const wanted = pairs.item.map((item, pair) =>
    Number(
      pairs.visits[pair] >= least &&
        from[item] !== to[item] &&
        !isStep.has(from[item] * pages.length + to[item]),
    ),
  );
  const tallies = new Map<number, Tally>();
  for (const item of items) {
    const pair = pairs.of[item];
    if (pair < 0 || !wanted[pair]) continue;
    const tally = tallies.get(pair) ?? new Tally(nodes, routes);
    tallies.set(pair, tally);
    tally.add(nodeOf(item), item % WAYS);
  }
  return Array.from(tallies, ([pair, tally]): Shortcut => {
    const item = pairs.item[pair];
    const fromVisits = routes[0].visits[routes[0].of[origins[item]]];
    const { score, ...ways } = tally.summary(fromVisits);
    return {
      from: pages[from[item]],
      to: pages[to[item]],
      score,
      visits: pairs.visits[pair],
      fromVisits,
      ...ways,
    };
  }).sort((a, b) => b.score - a.score || compareText(a.from, b.from) || compareText(a.to, b.to));
}

/** The node from which a way leads to `node`, or -1. */
function originOf(parent: Int32Array, node: number, way: number): number {
  if (way === BACK_OUT) return parent[node] >= 0 && parent[node] !== node - 1 ? node - 1 : -1;
  let origin = parent[node];
  for (let passed = 0; passed < way && origin >= 0; passed++) origin = parent[origin];
  return origin;
}

/** Counts visits, given in order, each once. */
class VisitCount {
  count = 0;
  private last = -1;

  add(visit: number): void {
    if (visit !== this.last) this.count++;
    this.last = visit;
  }
}

/** How visits got from one page to another. */
class Tally {
  private readonly nodes: Nodes;
  private readonly routes: Groups[];
  private readonly backOuts = new VisitCount();
  private readonly detours = new VisitCount();
  /** Each route taken, with one node at its end. */
  private readonly taken = new Map<number, { node: number; way: number; visits: VisitCount }>();

  constructor(nodes: Nodes, routes: Groups[]) {
    this.nodes = nodes;
    this.routes = routes;
  }

  add(node: number, way: number): void {
    const visit = this.nodes.visit[node];
    (way === BACK_OUT ? this.backOuts : this.detours).add(visit);
    const key = WAYS * this.routes[way + 1].of[node] + way;
    const route = this.taken.get(key) ?? { node, way, visits: new VisitCount() };
    this.taken.set(key, route);
    route.visits.add(visit);
  }

  summary(fromVisits: number): Pick<Shortcut, "score" | "detours" | "backOuts" | "way" | "via"> {
    const { pages, page, parent } = this.nodes;
    const [detours, backOuts] = [this.detours.count, this.backOuts.count];
    const way = detours >= backOuts ? "detour" : "backOut";
    const taken = [...this.taken.values()];
    const { via } = taken
      .filter((route) => (route.way === BACK_OUT) === (way === "backOut"))
      .map(({ node, way, visits }) => {
        const passed = way < 2 ? [parent[node]] : [parent[parent[node]], parent[node]];
        return { via: passed.map((above) => pages[page[above]]), count: visits.count };
      })
      .reduce((a, b) =>
        (a.count - b.count || b.via.length - a.via.length || compareText(b.via.join(), a.via.join())) >= 0
          ? a
          : b,
      );
    let score = backOuts * Math.max(backOuts / fromVisits, PLAIN_WEIGHT);
    for (const { node, way, visits } of taken)
      if (way !== BACK_OUT)
        score += Math.max(this.excess(node, way + 1), (PLAIN_WEIGHT * visits.count) / way);
    return { score: Number(score.toFixed(2)), detours, backOuts, way, via };
  }

  /**
   * The visits that took the route to `node`, less those expected of people who do not come from its first page.
   * That is about none for the stages of a checkout, and about all where people cross an index to one entry.
   */
  private excess(node: number, steps: number): number {
    const visitsOf = (end: number, length: number): number =>
      this.routes[length].visits[this.routes[length].of[end]];
    const above = this.nodes.parent[node];
    const lastStepShare = visitsOf(node, steps - 1) / visitsOf(above, steps - 2);
    return visitsOf(node, steps) - visitsOf(above, steps - 1) * lastStepShare;
  }
}

function joinForests(forests: Forest[]): Nodes {
  const pages = [...new Set(forests.flatMap(({ labels }) => labels))].sort(compareText);
  const numbers = new Map(pages.map((name, number) => [name, number]));
  const size = forests.reduce((sum, { label }) => sum + label.length, 0);
  const [page, parent, visit] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)];
  let node = 0;
  let visits = 0;
  for (const forest of forests) {
    const first = node;
    const renumbered = forest.labels.map((name) => numbers.get(name) as number);
    for (let own = 0; own < forest.label.length; own++, node++) {
      if (forest.parent[own] < 0) visits++;
      page[node] = renumbered[forest.label[own]];
      parent[node] = forest.parent[own] < 0 ? -1 : first + forest.parent[own];
      visit[node] = visits;
    }
  }
  return { pages, page, parent, visit };
}
