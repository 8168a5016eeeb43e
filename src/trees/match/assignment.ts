// The step that testing and counting share: the children of one pattern node must take separate seats below
// one data node. Identical children are one kind, which needs as many seats as there are of them.

import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import type { Budget } from "../../search/budget.js";

/** A data node on which a kind can sit. Whoever sits there blocks the nodes from `node` up to `after`. */
export interface Seat {
  node: number;
  after: number;
  kind: number;
  /** The place of the node among the roots of its kind. */
  index: number;
}

/** Seats in order of their nodes, and how many of them each kind needs. */
export interface Seating {
  seats: Seat[];
  demand: Map<number, number>;
}

/** Splits a seating into groups of kinds that do not get in each other's way. */
export function independentGroups({ seats, demand }: Seating): Seating[] {
  const joinedTo = new Map<number, number>();
  function leader(kind: number): number {
    let found = kind;
    for (let next = joinedTo.get(found); next !== undefined; next = joinedTo.get(found)) found = next;
    if (found !== kind) joinedTo.set(kind, found);
    return found;
  }
  let outermost = seats[0];
  for (const seat of seats) {
    if (seat.node >= outermost.after) outermost = seat;
    else if (leader(seat.kind) !== leader(outermost.kind))
      joinedTo.set(leader(seat.kind), leader(outermost.kind));
  }

  const groups = new Map<number, Seating>();
  for (const [kind, needed] of demand) {
    const group: Seating = groups.get(leader(kind)) ?? { seats: [], demand: new Map() };
    groups.set(leader(kind), group);
    group.demand.set(kind, needed);
  }
  for (const seat of seats) groups.get(leader(seat.kind))?.seats.push(seat);
  return [...groups.values()];
}

/** Whether some seat lies below another, which only embedded patterns meet. */
export function isNested(seats: Seat[]): boolean {
  return seats.some(
    (seat, at) => at > 0 && seat.node > seats[at - 1].node && seat.node < seats[at - 1].after,
  );
}

export function seatsByKind(seats: Seat[]): Map<number, Seat[]> {
  const byKind = new Map<number, Seat[]>();
  for (const seat of seats) {
    if (!byKind.get(seat.kind)?.push(seat)) byKind.set(seat.kind, [seat]);
  }
  return byKind;
}

/** About a second of work, for one pattern node in one tree. */
const MAX_STEPS = 5_000_000;

/** Bounds the work on one tree in the two problems that have no fast method: to count like siblings, or embed them. */
export function limitWorkOnTree(budget: Budget, task: string, fix: string): void {
  budget.limitWork(MAX_STEPS, () => {
    const problem = `${task} in one visit takes over ${formatCount(MAX_STEPS)} steps`;
    return new ClicktreesError("limit", `${problem}: too many branches of the pattern fit the same pages`, {
      fix,
    });
  });
}
