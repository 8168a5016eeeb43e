import { DURATION_STEPS } from "../../analysis/durations.js";
import { unpack } from "../../analysis/packed.js";
import { unpackForest } from "../../analysis/packed-forest.js";
import type { Trait } from "../../analysis/visit-table.js";
import { pagesFitting } from "../../labels/wildcards.js";
import { parseTree } from "../../records/tree.js";
import { type Forest, subtreeEnds } from "../../trees/forest.js";
import { type MatchMode, TreeIndex } from "../../trees/match/tree-index.js";
import type { EmbeddedVisits } from "./data.js";
import { cached } from "./top.js";

/** A form that was sent, or a page that was not given. Its node is one of the forest. */
export interface Request {
  visit: number;
  node: number;
  target: string;
  status: number;
}

/** For each visit a place in `names`, counted from 1. */
interface Named {
  names: string[];
  values: Int32Array;
}

/** The visits that a page carries, unpacked. Those of tree `t` are numbered from `firstVisit[t]` up. */
export class Visits {
  readonly size: number;
  readonly forest: Forest;
  readonly ends: Int32Array;
  readonly treeOfNode: Int32Array;
  readonly firstVisit: Int32Array;
  readonly treeOfVisit: Int32Array;
  readonly starts: Int32Array;
  readonly views: Int32Array;
  readonly lengths: Int32Array;
  readonly traits: Record<Trait, Named>;
  readonly landings: Named;
  /** For each visit, 1 if it saw one page only; if it sent no form there either; if it reached a goal that is no routine. */
  readonly singlePage: Uint8Array;
  readonly bounced: Uint8Array;
  readonly converted: Uint8Array;
  readonly forms: Request[];
  readonly errors: Request[];
  /** For each goal and each visit, the node of the forest at which it was reached, or -1. */
  readonly goals: Int32Array[];
  /** For each goal, the visits that reached it, in rising order. */
  readonly reachers: Int32Array[];
  /** Whether each goal wins the site something, as signing in does not. */
  readonly wins: boolean[];
  readonly calendar: Pick<EmbeddedVisits, "unit" | "firstDay" | "days" | "partDays">;
  private readonly pageTimes: Int32Array;
  private readonly firstPageTime: Int32Array;
  private readonly fitting = new Map<string, Uint8Array>();
  private readonly indexes = new Map<string, TreeIndex>();
  private readonly held = new Map<string, Int32Array>();

  constructor(table: EmbeddedVisits) {
    this.forest = unpackForest(table.trees);
    const { labels, label, treeStart, parent, size: trees } = this.forest;
    const counts = unpack(table.counts);
    this.size = counts.reduce((a, b) => a + b, 0);
    this.ends = subtreeEnds(parent);
    this.treeOfNode = new Int32Array(parent.length);
    this.treeOfVisit = new Int32Array(this.size);
    this.firstVisit = new Int32Array(trees + 1);
    this.firstPageTime = new Int32Array(this.size + 1);
    this.singlePage = new Uint8Array(this.size);
    this.landings = { names: labels, values: new Int32Array(this.size) };
    for (let tree = 0, visit = 0; tree < trees; tree++) {
      for (let node = treeStart[tree]; node < treeStart[tree + 1]; node++) this.treeOfNode[node] = tree;
      for (this.firstVisit[tree + 1] = visit + counts[tree]; visit < this.firstVisit[tree + 1]; visit++) {
        this.treeOfVisit[visit] = tree;
        this.landings.values[visit] = label[treeStart[tree]] + 1;
        this.singlePage[visit] = Number(treeStart[tree + 1] - treeStart[tree] === 1);
        this.firstPageTime[visit + 1] = this.firstPageTime[visit] + treeStart[tree + 1] - treeStart[tree];
      }
    }
    this.calendar = table;
    this.wins = table.goals.map(({ routine }) => !routine);
    this.starts = unpack(table.starts);
    this.views = unpack(table.views);
    this.lengths = unpack(table.lengths);
    this.pageTimes = unpack(table.pageTimes);
    this.traits = Object.fromEntries(
      Object.entries(table.traits).map(([trait, { names, values }]) => [
        trait,
        { names, values: unpack(values) },
      ]),
    ) as Visits["traits"];
    this.forms = this.requests(unpack(table.forms), table.targets);
    this.errors = this.requests(unpack(table.errors), table.targets);
    this.bounced = this.singlePage.slice();
    for (const { visit } of this.forms) this.bounced[visit] = 0;
    this.converted = new Uint8Array(this.size);
    this.goals = table.goals.map(() => new Int32Array(this.size).fill(-1));
    this.reachers = table.goals.map(({ arrivals }, goal) => {
      const pairs = unpack(arrivals);
      for (let at = 0; at < pairs.length; at += 2) {
        this.goals[goal][pairs[at]] = this.root(pairs[at]) + pairs[at + 1];
        if (this.wins[goal]) this.converted[pairs[at]] = 1;
      }
      return pairs.filter((_, at) => at % 2 === 0).sort();
    });
  }

  root(visit: number): number {
    return this.forest.treeStart[this.treeOfVisit[visit]];
  }

  /** The day on which a visit began, or NaN. */
  day(visit: number): number {
    const { unit, firstDay } = this.calendar;
    if (this.starts[visit] === 0) return Number.NaN;
    return firstDay + Math.floor((this.starts[visit] - 1) / (unit === "hour" ? 24 : 1));
  }

  /** The time that a visit spent at a node of its tree, as a step of `durationStep`. */
  pageTime(visit: number, node: number): number {
    return this.pageTimes[this.firstPageTime[visit] + node - this.root(visit)];
  }

  /** How often each step of time was spent at some nodes, by the visits that `marks` has. */
  pageTimeCounts(nodes: number[], marks: Uint8Array): Int32Array {
    const { pageTimes, firstPageTime, firstVisit, treeOfNode, forest } = this;
    const counts = new Int32Array(DURATION_STEPS);
    for (let at = 0; at < nodes.length; at++) {
      const tree = treeOfNode[nodes[at]];
      const place = nodes[at] - forest.treeStart[tree];
      for (let visit = firstVisit[tree]; visit < firstVisit[tree + 1]; visit++)
        counts[pageTimes[firstPageTime[visit] + place]] += marks[visit];
    }
    return counts;
  }

  /** Marks the label of a page, or else all the labels that fit it as a pattern. */
  labelsFitting(page: string): Uint8Array {
    return cached(this.fitting, page, () => {
      const { labels } = this.forest;
      const fits = new Uint8Array(labels.length);
      const exact = this.forest.labelNumber(page);
      for (const label of exact >= 0 ? [exact] : pagesFitting(page, labels)) fits[label] = 1;
      return fits;
    });
  }

  /** The trees that hold a pattern, by the matcher of `clicktrees match`. Text that is no tree is in none. */
  holders(tree: string, { ordered = false, embedded = false }: MatchMode = {}): Int32Array {
    const mode = `${ordered} ${embedded}`;
    return cached(this.held, `${mode} ${tree}`, () => {
      const index = cached(this.indexes, mode, () => new TreeIndex(this.forest, { ordered, embedded }));
      try {
        return index.holders(parseTree(tree));
      } catch (error) {
        if ((error as { kind?: string }).kind !== "input") throw error;
        return new Int32Array();
      }
    });
  }

  private requests(numbers: Int32Array, targets: string[]): Request[] {
    return Array.from({ length: numbers.length / 4 }, (_, at) => {
      const visit = numbers[4 * at];
      return {
        visit,
        node: this.root(visit) + numbers[4 * at + 1],
        target: targets[numbers[4 * at + 2]],
        status: numbers[4 * at + 3],
      };
    });
  }
}
