import { PairTable } from "../search/pair-table.js";
import { compareText } from "../search/sort.js";
import type { Forest } from "../trees/forest.js";

export const NONE = -1;
/** The most steps in a route. */
const LONGEST = 3;

/** The short ways down the trees of some visits, and the ways back, each with the visits that took it. */
export class Routes {
  /** In order, so that comparing two numbers compares the pages. */
  readonly pages: string[];
  readonly numbers: Map<string, number>;
  /** A route is a shorter route, or `NONE`, and the page that comes next. */
  readonly down = new PairTable();
  /** The page that was backed out of, and the route of the one step that was taken next. */
  readonly back = new PairTable();
  /** Pairs of pages that are joined by a detour, by a back-out, and by either. */
  readonly detours = new PairTable();
  readonly backOuts = new PairTable();
  readonly joined = new PairTable();
  private visit = 0;

  constructor(forests: Forest[]) {
    this.pages = [...new Set(forests.flatMap(({ labels }) => labels))].sort(compareText);
    this.numbers = new Map(this.pages.map((page, number) => [page, number]));
    for (const forest of forests) this.addForest(forest);
  }

  pagesOf(route: number): number[] {
    const pages: number[] = [];
    for (let at = route; at !== NONE; at = this.down.first.items[at]) pages.push(this.down.second.items[at]);
    return pages.reverse();
  }

  /** The visits that went down through these pages. */
  visitsAlong(pages: number[]): number {
    let route = NONE;
    for (const page of pages) {
      route = this.down.find(route, page);
      if (route === NONE) return 0;
    }
    return this.down.support.items[route];
  }

  private addForest({ labels, label, parent }: Forest): void {
    const { down, back, detours, backOuts, joined } = this;
    const pageOf = labels.map((name) => this.numbers.get(name) as number);
    /** For each node of the current tree, the routes of 0 to `LONGEST` steps that end at it. */
    const ending: number[] = [];
    const width = LONGEST + 1;
    for (let node = 0, root = 0; node < label.length; node++) {
      if (parent[node] < 0) {
        root = node;
        this.visit++;
      }
      const { visit } = this;
      const page = pageOf[label[node]];
      const own = width * (node - root);
      ending[own] = down.add(NONE, page, visit);
      for (let steps = 1, start = parent[node]; steps <= LONGEST; steps++) {
        ending[own + steps] =
          start < 0 ? NONE : down.add(ending[width * (parent[node] - root) + steps - 1], page, visit);
        if (start < 0) continue;
        if (steps > 1) {
          detours.add(pageOf[label[start]], page, visit);
          joined.add(pageOf[label[start]], page, visit);
        }
        start = parent[start];
      }
      if (parent[node] < 0 || parent[node] === node - 1) continue;
      const left = pageOf[label[node - 1]];
      back.add(left, ending[own + 1], visit);
      backOuts.add(left, page, visit);
      joined.add(left, page, visit);
    }
  }
}
