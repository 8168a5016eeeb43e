// Embedding an unordered tree is NP-complete: P. Kilpeläinen and H. Mannila, "Ordered and unordered tree
// inclusion", SIAM J. Computing 24 (1995). The search is needed only where targets lie below one another.

import type { Budget } from "../../search/budget.js";
import { seek } from "../../search/sort.js";
import { SiblingMatching } from "../sibling-matching.js";
import { type Assignment, independentGroups, isNested, type Target, targetsByKind } from "./assignment.js";

const matching = new SiblingMatching();

/** Whether all kinds can be assigned at once. Each must have enough targets, and none of them below another of its own. */
export function canAssign(assignment: Assignment, budget: Budget): boolean {
  return independentGroups(assignment).every(
    (group) => group.demand.size === 1 || (isNested(group.targets) ? search(group, budget) : matches(group)),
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

/** Takes targets from left to right. The next is the one that ends first, or one that overlaps it. */
function search({ targets, demand }: Assignment, budget: Budget): boolean {
  const kinds = [...targetsByKind(targets).values()];
  const nodes = kinds.map((own) => Int32Array.from(own, ({ node }) => node));
  const leastFrontier = new Map<string, number>();
  const pending = [{ frontier: 0, lacking: kinds.map(([{ kind }]) => demand.get(kind) as number) }];
  for (let state = pending.pop(); state; state = pending.pop()) {
    const { frontier, lacking } = state;
    budget.spend(kinds.length);
    const key = lacking.join();
    if ((leastFrontier.get(key) ?? Number.POSITIVE_INFINITY) <= frontier) continue;
    leastFrontier.set(key, frontier);

    const firstFree = nodes.map((own) => seek(own, frontier));
    if (lacking.some((count, kind) => firstFree[kind] + count > nodes[kind].length)) continue;
    const choices: [kind: number, target: Target][] = [];
    for (const [kind, count] of lacking.entries()) {
      if (count > 0) choices.push([kind, kinds[kind][firstFree[kind]]]);
    }
    if (choices.length === 0) return true;
    choices.sort(([, a], [, b]) => b.after - a.after);
    const earliestEnd = choices[choices.length - 1][1].after;
    for (const [kind, { node, after }] of choices) {
      if (node < earliestEnd)
        pending.push({ frontier: after, lacking: lacking.with(kind, lacking[kind] - 1) });
    }
  }
  return false;
}
