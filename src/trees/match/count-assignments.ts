// Counting the ways to seat unordered siblings is a permanent, for which no fast method is known. Real patterns
// yield all the same: kinds that do not compete are counted apart, and identical children by a binomial.

import type { Budget } from "../../search/budget.js";
import { independentGroups, isNested, type Seat, type Seating, seatsByKind } from "./assignment.js";

/** The number of ways in which a kind can sit on a seat. */
export type Weight = (seat: Seat) => bigint;

/** The number of ways to seat all kinds, where children of one kind are not told apart. */
export function countUnordered(seating: Seating, weight: Weight, budget: Budget): bigint {
  let product = 1n;
  const pending = independentGroups(seating);
  for (let group = pending.pop(); group; group = pending.pop()) {
    const { seats, demand } = group;
    budget.spend(seats.length);
    const places = new Set(seats.map(({ node }) => node)).size;
    const indifferent = isNested(seats)
      ? undefined
      : [...seatsByKind(seats).values()].find(
          (own) => own.length === places && own.every((seat) => weight(seat) === weight(own[0])),
        );
    if (!indifferent) {
      product *= sweep(group, weight, budget);
      continue;
    }
    // A kind that fits every place equally well takes any of those that the others leave.
    const [{ kind }] = indifferent;
    const needed = demand.get(kind) as number;
    demand.delete(kind);
    let free = places;
    for (const taken of demand.values()) free -= taken;
    product *= binomial(free, needed) * weight(indifferent[0]) ** BigInt(needed);
    pending.push(...independentGroups({ seats: seats.filter((seat) => seat.kind !== kind), demand }));
  }
  return product;
}

/** Goes over the seats from left to right. A state holds what each kind still lacks, as one digit of a number. */
function sweep({ seats, demand }: Seating, weight: Weight, budget: Budget): bigint {
  const digits = new Map<number, { unit: bigint; base: bigint; seatsLeft: bigint }>();
  let unit = 1n;
  for (const [kind, own] of seatsByKind(seats)) {
    const base = BigInt((demand.get(kind) as number) + 1);
    digits.set(kind, { unit, base, seatsLeft: BigInt(own.length) });
    unit *= base;
  }
  const ways = new Map([[unit - 1n, 1n]]);
  // The states that took a seat wait here until the sweep has passed all that it blocks.
  const waiting: { until: number; states: [state: bigint, ways: bigint][] }[] = [];
  function release(node: number): void {
    while (waiting.length > 0 && waiting[waiting.length - 1].until <= node) {
      for (const [state, more] of waiting.pop()?.states ?? [])
        ways.set(state, (ways.get(state) ?? 0n) + more);
    }
  }

  for (const seat of seats) {
    release(seat.node);
    budget.spend(ways.size);
    const digit = digits.get(seat.kind) as { unit: bigint; base: bigint; seatsLeft: bigint };
    const seatWeight = weight(seat);
    const states: [bigint, bigint][] = [];
    for (const [state, count] of ways) {
      const lacking = (state / digit.unit) % digit.base;
      if (lacking > 0n && lacking <= digit.seatsLeft) states.push([state - digit.unit, count * seatWeight]);
      if (lacking >= digit.seatsLeft) ways.delete(state);
    }
    digit.seatsLeft--;
    budget.spend(states.length * 4);
    waiting.push({ until: seat.after, states });
  }
  release(Number.POSITIVE_INFINITY);
  return ways.get(0n) ?? 0n;
}

/** The number of ways to seat kinds 0, 1, 2… from left to right. */
export function countOrdered({ seats, demand }: Seating, weight: Weight): bigint {
  // `seated[k]` counts the ways to seat the first `k` kinds on seats that the sweep has wholly passed.
  const seated = Array.from({ length: demand.size + 1 }, (_, kinds): bigint => (kinds === 0 ? 1n : 0n));
  const waiting: [seat: Seat, ways: bigint][] = [];
  function release(node: number): void {
    while (waiting.length > 0 && waiting[waiting.length - 1][0].after <= node) {
      const [{ kind }, ways] = waiting.pop() as [Seat, bigint];
      seated[kind + 1] += ways;
    }
  }
  for (const seat of seats) {
    release(seat.node);
    waiting.push([seat, seated[seat.kind] * weight(seat)]);
  }
  release(Number.POSITIVE_INFINITY);
  return seated[demand.size];
}

function binomial(from: number, chosen: number): bigint {
  let result = 1n;
  for (let step = 1; step <= Math.min(chosen, from - chosen); step++) {
    result = (result * BigInt(from - step + 1)) / BigInt(step);
  }
  return result;
}
