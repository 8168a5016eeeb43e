import type { Arrival } from "../compare/goal.js";
import { nodeOf } from "../compare/visit-facts.js";
import { QUARTER } from "../logs/calendar.js";
import type { NodeRequest } from "../records/session.js";
import { compareText } from "../search/sort.js";
import type { Forest } from "../trees/forest.js";
import { durationStep } from "./durations.js";
import { evenSample } from "./even-sample.js";
import { type Packed, pack } from "./packed.js";
import { type PackedForest, packForest } from "./packed-forest.js";
import type { TrafficTally } from "./traffic.js";

export type Trait = "source" | "referrer" | "campaign" | "device";

/** Past either size, the table holds an even sample. */
const MOST_VISITS = 200_000;
const MOST_NODES = 1_000_000;

/** The visits as a report carries them: each distinct tree once, and for its visits no id and no exact time. */
export interface VisitTable {
  trees: PackedForest;
  /** How many visits have each tree. The lists below run over the visits of one tree after another. */
  counts: Packed;
  /** The quarter of an hour in which each visit began, counted from 1970. It is null where that is not known. */
  quarters: (number | null)[];
  views: Packed;
  /** The length of each visit, and for each of its nodes the time on that page, as `durationStep` rounds them. */
  lengths: Packed;
  pageTimes: Packed;
  /** Each visit's value is a place in `names`, counted from 1. */
  traits: Record<Trait, { names: string[]; values: Packed }>;
  /** Four numbers for each request: its visit, its node, its place in `targets` and its status. */
  forms: Packed;
  errors: Packed;
  targets: string[];
  /** For each goal, two numbers for each visit that reached it: the visit, and the node at which it did. */
  goals: { arrivals: Packed; routine?: true }[];
}

export function visitTable(
  forest: Forest,
  { facts, starts, seconds, views }: TrafficTally,
  goals: { arrivals: Arrival[]; routine?: true }[],
): VisitTable {
  const { size, label, treeStart } = forest;
  const room = Math.min(MOST_VISITS, Math.ceil((size * MOST_NODES) / label.length) || 0);
  const groups = groupByTree(forest, evenSample([...Array(size).keys()], room));
  const order = groups.flat();
  const places = new Int32Array(size).fill(-1);
  for (const [place, tree] of order.entries()) places[tree] = place;
  const sizeOf = (tree: number): number => treeStart[tree + 1] - treeStart[tree];
  const targets = new Map<string, number>();

  function requests(byTree: Map<number, NodeRequest[]>): Packed {
    const numbers: number[] = [];
    for (const [place, tree] of order.entries()) {
      for (const request of byTree.get(tree) ?? []) {
        const { target, status } = request;
        if (!targets.has(target)) targets.set(target, targets.size);
        numbers.push(
          place,
          nodeOf(forest, tree, request) - treeStart[tree],
          targets.get(target) as number,
          status & 1023,
        );
      }
    }
    return pack(numbers);
  }

  function trait(name: Trait): VisitTable["traits"][Trait] {
    const values = order.map((tree) => facts.segment(tree)[name]);
    const names = [...new Set(values)].filter((value) => value !== undefined).sort(compareText);
    const numbers = new Map<string | undefined, number>(names.map((each, at) => [each, at + 1]));
    return { names, values: pack(values.map((value) => numbers.get(value) ?? 0)) };
  }

  const pageTimes: number[] = [];
  for (const tree of order) addPageTimes(pageTimes, sizeOf(tree), facts.times(tree, sizeOf(tree)));
  return {
    trees: packForest(
      forest,
      groups.map(([first]) => first),
    ),
    counts: pack(groups.map(({ length }) => length)),
    quarters: order.map((tree) =>
      Number.isFinite(starts[tree]) ? Math.floor(starts[tree] / QUARTER) : null,
    ),
    views: pack(order.map((tree) => Math.min(views[tree] ?? sizeOf(tree), 2 ** 31 - 1))),
    lengths: pack(order.map((tree) => durationStep(seconds[tree]))),
    pageTimes: pack(pageTimes),
    traits: {
      source: trait("source"),
      referrer: trait("referrer"),
      campaign: trait("campaign"),
      device: trait("device"),
    },
    forms: requests(facts.forms),
    errors: requests(facts.errors),
    targets: [...targets.keys()],
    goals: goals.map((goal) => ({
      ...goal,
      arrivals: pack(
        goal.arrivals.flatMap(({ visit, node }) =>
          places[visit] < 0 ? [] : [places[visit], node - treeStart[visit]],
        ),
      ),
    })),
  };
}

function groupByTree({ label, parent, treeStart }: Forest, trees: number[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const tree of trees) {
    let key = `${label[treeStart[tree]]}`;
    for (let node = treeStart[tree] + 1; node < treeStart[tree + 1]; node++)
      key += ` ${node - parent[node]} ${label[node]}`;
    groups.get(key)?.push(tree) ?? groups.set(key, [tree]);
  }
  return [...groups.values()];
}

/** A page's time runs until the next new page is opened, so that of the last is unknown. */
function addPageTimes(steps: number[], size: number, times: number[] = []): void {
  const from = steps.length;
  for (let node = 0; node < size; node++) steps.push(0);
  const inTime = [...times.keys()].sort((a, b) => times[a] - times[b]);
  for (let at = 1; at < times.length; at++)
    steps[from + inTime[at - 1]] = durationStep(times[inTime[at]] - times[inTime[at - 1]]);
}
