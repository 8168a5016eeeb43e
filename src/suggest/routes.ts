import { PairTable } from "../search/pair-table.js";
import { TimeOnPage } from "../site/time-on-page.js";
import type { VisitTimes } from "../site/visit-times.js";
import type { Forest } from "../trees/forest.js";

export const NONE = -1;
/** The most steps in a route. */
const LONGEST = 3;

/** The short ways down the trees of some visits, and the ways back, each with the visits that took it. */
export class Routes {
  readonly forest: Forest;
  /** A route is a shorter route, or `NONE`, and the page that comes next. */
  readonly down = new PairTable();
  /** The page that was backed out of, and the route of the one step that was taken next. */
  readonly back = new PairTable();
  /** Pairs of pages that are joined by a detour, by a back-out, and by either. */
  readonly detours = new PairTable();
  readonly backOuts = new PairTable();
  readonly joined = new PairTable();
  /** The same, by the visits that read nothing on the way, and stopped at the second page. */
  readonly hurried = new PairTable();

  /** Pairs are kept only of pages with `leastViews`, which on a large site are few. */
  constructor(forest: Forest, times: VisitTimes, leastViews: number) {
    this.forest = forest;
    const views = new Int32Array(forest.labels.length);
    for (const page of forest.label) views[page]++;
    const isWanted = (page: number): boolean => views[page] >= leastViews;
    for (let visit = 0; visit < forest.size; visit++) this.addVisit(visit, times, isWanted);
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

  private addVisit(visit: number, times: VisitTimes, isWanted: (page: number) => boolean): void {
    const { down, back, detours, backOuts, joined, hurried } = this;
    const { label, parent, treeStart } = this.forest;
    const root = treeStart[visit];
    const time = new TimeOnPage(times, visit, treeStart[visit + 1] - root);
    /** For each node, the routes of 0 to `LONGEST` steps that end at it. */
    const ending: number[] = [];
    const width = LONGEST + 1;
    for (let node = root; node < treeStart[visit + 1]; node++) {
      const page = label[node];
      const own = width * (node - root);
      ending[own] = down.add(NONE, page, visit);
      let quick = time.stoppedAt(node - root);
      for (let steps = 1, below = node, start = parent[node]; steps <= LONGEST; steps++) {
        ending[own + steps] =
          start < 0 ? NONE : down.add(ending[width * (parent[node] - root) + steps - 1], page, visit);
        if (start < 0) continue;
        if (steps > 1 && isWanted(page) && isWanted(label[start])) {
          detours.add(label[start], page, visit);
          joined.add(label[start], page, visit);
          if (quick) hurried.add(label[start], page, visit);
        }
        quick &&= time.passedThrough(start - root, below - root);
        below = start;
        start = parent[start];
      }
      if (node === root || parent[node] === node - 1) continue;
      const left = label[node - 1];
      if (!isWanted(page) || !isWanted(left)) continue;
      back.add(left, ending[own + 1], visit);
      backOuts.add(left, page, visit);
      joined.add(left, page, visit);
      if (time.turnedBack(node - 1 - root) && time.stoppedAt(node - root)) hurried.add(left, page, visit);
    }
  }
}
