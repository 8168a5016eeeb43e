// A page that visitors back out of is where they expected a link: Srikant and Yang, "Mining Web Logs to
// Improve Website Organization", WWW 2001.

import type { ShortcutSuggestionRecord } from "../records/suggestion.js";
import { LOG_ALPHA, poissonEvidence } from "../search/chance.js";
import type { VisitTimes } from "../site/visit-times.js";
import type { Forest } from "../trees/forest.js";
import { Routes } from "./routes.js";

/** What a visit counts for when nothing shows that it was heading for the page it reached. */
const PLAIN_WEIGHT = 0.1;

/** The pages passed through or gone back to, and the visits that went that way. */
interface Way {
  via: number[];
  visits: number;
}

interface Candidate {
  from: number;
  to: number;
  score: number;
  /** The same, without what counts in any case or chance explains. */
  helps: number;
  /** The commonest way of each kind. */
  detour?: Way;
  backOut?: Way;
}

/** The pairs of pages that enough visits join, and none by a step. */
export class Shortcuts {
  private readonly routes: Routes;
  /** By their number in `routes.joined`. */
  private readonly candidates = new Map<number, Candidate>();

  constructor(forest: Forest, times: VisitTimes, leastVisits: number) {
    this.routes = new Routes(forest, times, leastVisits);
    const { joined, backOuts, hurried } = this.routes;
    for (let pair = 0; pair < joined.size; pair++) {
      const from = joined.first.items[pair];
      const to = joined.second.items[pair];
      if (hurried.supportOf(from, to) < leastVisits || from === to || this.routes.visitsAlong([from, to]) > 0)
        continue;
      const backed = backOuts.supportOf(from, to);
      const helps = (backed * backed) / this.routes.visitsAlong([from]);
      this.candidates.set(pair, { from, to, score: Math.max(helps, backed * PLAIN_WEIGHT), helps });
    }
    this.addDetours();
    this.addBackOuts();
    for (const [pair, candidate] of this.candidates) {
      const share = hurried.supportOf(candidate.from, candidate.to) / joined.support.items[pair];
      const most = hurried.supportOf(candidate.from, candidate.to);
      candidate.score = Math.round(100 * share * candidate.score) / 100;
      candidate.helps = Math.round(100 * Math.min(most, share * candidate.helps)) / 100;
    }
  }

  get count(): number {
    return this.candidates.size;
  }

  /** The visits that got from one page to another by a detour or a back-out. */
  visitsBetween(from: string, to: string): number {
    const { joined, forest } = this.routes;
    return joined.supportOf(forest.labelNumber(from), forest.labelNumber(to));
  }

  best(top: number): ShortcutSuggestionRecord[] {
    const { routes } = this;
    const pages = routes.forest.labels;
    const ranked = [...this.candidates.values()].sort(
      (a, b) => b.helps - a.helps || b.score - a.score || a.from - b.from || a.to - b.to,
    );
    return ranked.slice(0, top).map((candidate, index) => {
      const { from, to, score, helps } = candidate;
      const detours = routes.detours.supportOf(from, to);
      const backOuts = routes.backOuts.supportOf(from, to);
      const way = detours >= backOuts ? "detour" : "backOut";
      return {
        type: "suggestion",
        kind: "shortcut",
        rank: index + 1,
        from: pages[from],
        to: pages[to],
        score,
        visits: routes.joined.supportOf(from, to),
        fromVisits: routes.visitsAlong([from]),
        detours,
        backOuts,
        hurried: routes.hurried.supportOf(from, to),
        helps,
        way,
        via: (candidate[way] as Way).via.map((page) => pages[page]),
      };
    });
  }

  /**
   * A route counts for its visits, less those expected of people who do not come from its first page.
   * That leaves about none for the stages of a checkout, and most where people cross an index to one entry.
   */
  private addDetours(): void {
    const { routes } = this;
    const { down } = routes;
    const needed = Math.log(this.count) - LOG_ALPHA;
    for (let route = 0; route < down.size && this.count > 0; route++) {
      const pages = routes.pagesOf(route);
      const candidate =
        pages.length > 2 && this.candidates.get(routes.joined.find(pages[0], pages[pages.length - 1]));
      if (!candidate) continue;
      const via = pages.slice(1, -1);
      const visits = down.support.items[route];
      const lastStepShare = routes.visitsAlong(pages.slice(1)) / routes.visitsAlong(via);
      const expected = down.support.items[down.first.items[route]] * lastStepShare;
      candidate.score += Math.max(visits - expected, (PLAIN_WEIGHT * visits) / via.length);
      if (visits > expected && poissonEvidence(visits, expected) > needed)
        candidate.helps += visits - expected;
      candidate.detour = commoner({ via, visits }, candidate.detour);
    }
  }

  private addBackOuts(): void {
    const { back, joined } = this.routes;
    for (let way = 0; way < back.size; way++) {
      const [above, to] = this.routes.pagesOf(back.second.items[way]);
      const candidate = this.candidates.get(joined.find(back.first.items[way], to));
      if (candidate)
        candidate.backOut = commoner({ via: [above], visits: back.support.items[way] }, candidate.backOut);
    }
  }
}

/** Of equals, the shorter, and then the first by its pages. */
function commoner(a: Way, b = a): Way {
  const order =
    b.visits - a.visits || a.via.length - b.via.length || a.via[0] - b.via[0] || a.via[1] - b.via[1];
  return order > 0 ? b : a;
}
