import { exactTest } from "../compare/exact-test.js";
import { LOG_ALPHA } from "../search/chance.js";
import { PairTable } from "../search/pair-table.js";
import type { Forest } from "../trees/forest.js";

/** A large log makes any bias significant, so a link must also have twice the odds that a shuffle gives it. */
const LEAST_LOG_ODDS = Math.log(2);

/** The nodes of a forest, labelled by page or by page type. */
export interface Level {
  names: string[];
  /** For each node, a place in `names`. */
  label: Int32Array;
}

/** A link's clicks, and what it would have on average if all clicks were shuffled. */
export interface LinkTest {
  observed: number;
  expected: number;
  beatsShuffle: boolean;
}

/** The links from the labels of one level to those of another. A visit counts once for each. */
export class Clicks {
  readonly links = new PairTable();
  /** The visits that saw each source, and those that went on from it. */
  readonly visits: Int32Array;
  readonly onward: Int32Array;
  private readonly clicksOut: Float64Array;
  private readonly clicksIn: Float64Array;
  private readonly total: number = 0;

  constructor({ parent }: Forest, sources: Level, targets: Level) {
    const { links } = this;
    this.visits = new Int32Array(sources.names.length);
    this.onward = new Int32Array(sources.names.length);
    const lastSeen = new Int32Array(sources.names.length).fill(-1);
    const lastLeft = lastSeen.slice();
    for (let node = 0, root = 0; node < parent.length; node++) {
      if (parent[node] < 0) root = node;
      const own = sources.label[node];
      if (lastSeen[own] !== root) this.visits[own]++;
      lastSeen[own] = root;
      if (node === root) continue;
      const from = sources.label[parent[node]];
      if (lastLeft[from] !== root) this.onward[from]++;
      lastLeft[from] = root;
      links.add(from, targets.label[node], root);
    }
    this.clicksOut = new Float64Array(sources.names.length);
    this.clicksIn = new Float64Array(targets.names.length);
    for (let link = 0; link < links.size; link++) {
      const clicks = links.support.items[link];
      this.clicksOut[links.first.items[link]] += clicks;
      this.clicksIn[links.second.items[link]] += clicks;
      this.total += clicks;
    }
  }

  /** The clicks that a link has on average in the shuffled graph. */
  expected(from: number, to: number): number {
    return (this.clicksOut[from] * this.clicksIn[to]) / this.total;
  }

  /**
   * Compares a link with the shuffled graph in which each page keeps its clicks in and out, and those are paired
   * at random. A link's clicks are then hypergeometric, so Fisher's test gives the chance without any shuffling.
   */
  test(from: number, to: number): LinkTest {
    const observed = this.links.supportOf(from, to);
    const [out, into] = [this.clicksOut[from], this.clicksIn[to]];
    const { logP, logOddsRatio } = exactTest([
      { sizeA: this.total - out, holdA: into - observed, sizeB: out, holdB: observed },
    ]);
    return {
      observed,
      expected: this.expected(from, to),
      beatsShuffle: logOddsRatio >= LEAST_LOG_ODDS && logP + Math.log(this.links.size) < LOG_ALPHA,
    };
  }
}
