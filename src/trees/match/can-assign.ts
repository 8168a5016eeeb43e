// Embedding an unordered tree is NP-complete: P. Kilpeläinen and H. Mannila, "Ordered and unordered tree
// inclusion", SIAM J. Computing 24 (1995). The search is needed only where targets lie below one another.

import type { Budget } from "../../search/budget.js";
import { seek } from "../../search/sort.js";
import { type Kind, Placement } from "../placement.js";
import { SiblingMatching } from "../sibling-matching.js";
import { type Assignment, independentGroups, isNested, targetsByKind } from "./assignment.js";

const matching = new SiblingMatching();

/** Whether all kinds can be assigned at once. Each must have enough targets, and none of them below another of its own. */
export function canAssign(assignment: Assignment, budget: Budget): boolean {
  return independentGroups(assignment).every(
    (group) => group.demand.size === 1 || (isNested(group.targets) ? sweep(group, budget) : matches(group)),
  );
}

function matches({ targets, demand }: Assignment): boolean {
  const places = new Map<number, number>();
  for (const { node } of targets) if (!places.has(node)) places.set(node, places.size);
  matching.reset(places.size);
  for (const [kind, own] of targetsByKind(targets)) {
    for (const { node } of own) matching.allow(places.get(node) as number);
    matching.endKind(demand.get(kind) as number);
  }
  return matching.solve();
}

/** Numbers the targets afresh, below a root 0, and asks the embedded miner's sweep. */
function sweep({ targets, demand }: Assignment, budget: Budget): boolean {
  const nodes = Int32Array.from(new Set([-1, ...targets.map(({ node }) => node)]));
  const end = new Int32Array(nodes.length).fill(nodes.length);
  for (const { node, after } of targets) end[seek(nodes, node)] = seek(nodes, after);
  let last: Kind | undefined;
  for (const [kind, own] of targetsByKind(targets)) {
    const places = Int32Array.from(own, ({ node }) => seek(nodes, node));
    last = { key: String(kind), count: demand.get(kind) as number, targets: places, elder: last };
  }
  const placement = new Placement(end, budget);
  placement.setKinds(last as Kind);
  placement.setNode(0);
  return placement.solve();
}
