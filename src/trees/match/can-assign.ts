// Embedding an unordered tree is NP-complete: P. Kilpeläinen and H. Mannila, "Ordered and unordered tree
// inclusion", SIAM J. Computing 24 (1995). The search is needed only where seats lie below one another.

import type { Budget } from "../../search/budget.js";
import { SiblingMatching } from "../sibling-matching.js";
import { independentGroups, isNested, type Seat, type Seating, seatsByKind } from "./assignment.js";
import { seek } from "./layout.js";

const matching = new SiblingMatching();

/** Whether all kinds can sit at once. Each must have enough seats, and none of them below another of its own. */
export function canSeat(seating: Seating, budget: Budget): boolean {
  return independentGroups(seating).every(
    (group) => group.demand.size === 1 || (isNested(group.seats) ? search(group, budget) : matches(group)),
  );
}

function matches({ seats, demand }: Seating): boolean {
  const places = new Map<number, number>();
  for (const { node } of seats) if (!places.has(node)) places.set(node, places.size);
  matching.reset(places.size);
  for (const [kind, own] of seatsByKind(seats)) {
    for (const { node } of own) matching.allow(places.get(node) as number);
    matching.endKind(demand.get(kind) as number);
  }
  return matching.solve();
}

/** Fills seats from left to right. The next is the one that ends first, or one that overlaps it. */
function search({ seats, demand }: Seating, budget: Budget): boolean {
  const kinds = [...seatsByKind(seats).values()];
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
    const choices: [kind: number, seat: Seat][] = [];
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
