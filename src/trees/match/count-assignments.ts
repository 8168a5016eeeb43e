// Counting the ways to assign unordered siblings is a permanent, for which no fast method is known. Real patterns
// yield all the same: kinds that do not compete are counted apart, and identical children by a binomial.

import type { Budget } from "../../search/budget.js";
import { type Assignment, independentGroups, isNested, type Target, targetsByKind } from "./assignment.js";

/** The number of ways in which a kind can map to a target. */
export type Weight = (target: Target) => bigint;

/** The number of ways to assign all kinds, where children of one kind are not told apart. */
export function countUnordered(assignment: Assignment, weight: Weight, budget: Budget): bigint {
  let product = 1n;
  const pending = independentGroups(assignment);
  for (let group = pending.pop(); group; group = pending.pop()) {
    const { targets, demand } = group;
    budget.spend(targets.length);
    const places = new Set(targets.map(({ node }) => node)).size;
    const indifferent = isNested(targets)
      ? undefined
      : [...targetsByKind(targets).values()].find(
          (own) => own.length === places && own.every((target) => weight(target) === weight(own[0])),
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
    pending.push(...independentGroups({ targets: targets.filter((target) => target.kind !== kind), demand }));
  }
  return product;
}

/** Goes over the targets from left to right. A state holds what each kind still lacks, as one digit of a number. */
function sweep({ targets, demand }: Assignment, weight: Weight, budget: Budget): bigint {
  const digits = new Map<number, { unit: bigint; base: bigint; targetsLeft: bigint }>();
  let unit = 1n;
  for (const [kind, own] of targetsByKind(targets)) {
    const base = BigInt((demand.get(kind) as number) + 1);
    digits.set(kind, { unit, base, targetsLeft: BigInt(own.length) });
    unit *= base;
  }
  const ways = new Map([[unit - 1n, 1n]]);
  // The states that took a target wait here until the sweep has passed all that it blocks.
  const waiting: { until: number; states: [state: bigint, ways: bigint][] }[] = [];
  function release(node: number): void {
    while (waiting.length > 0 && waiting[waiting.length - 1].until <= node) {
      for (const [state, more] of waiting.pop()?.states ?? [])
        ways.set(state, (ways.get(state) ?? 0n) + more);
    }
  }

  for (const target of targets) {
    release(target.node);
    budget.spend(ways.size);
    const digit = digits.get(target.kind) as { unit: bigint; base: bigint; targetsLeft: bigint };
    const targetWeight = weight(target);
    const states: [bigint, bigint][] = [];
    for (const [state, count] of ways) {
      const lacking = (state / digit.unit) % digit.base;
      if (lacking > 0n && lacking <= digit.targetsLeft)
        states.push([state - digit.unit, count * targetWeight]);
      if (lacking >= digit.targetsLeft) ways.delete(state);
    }
    digit.targetsLeft--;
    budget.spend(states.length * 4);
    waiting.push({ until: target.after, states });
  }
  release(Number.POSITIVE_INFINITY);
  return ways.get(0n) ?? 0n;
}

/** The number of ways to assign kinds 0, 1, 2… from left to right. */
export function countOrdered({ targets, demand }: Assignment, weight: Weight): bigint {
  // `placed[k]` counts the ways to assign the first `k` kinds to targets that the sweep has wholly passed.
  const placed = Array.from({ length: demand.size + 1 }, (_, kinds): bigint => (kinds === 0 ? 1n : 0n));
  const waiting: [target: Target, ways: bigint][] = [];
  function release(node: number): void {
    while (waiting.length > 0 && waiting[waiting.length - 1][0].after <= node) {
      const [{ kind }, ways] = waiting.pop() as [Target, bigint];
      placed[kind + 1] += ways;
    }
  }
  for (const target of targets) {
    release(target.node);
    waiting.push([target, placed[target.kind] * weight(target)]);
  }
  release(Number.POSITIVE_INFINITY);
  return placed[demand.size];
}

function binomial(from: number, chosen: number): bigint {
  let result = 1n;
  for (let step = 1; step <= Math.min(chosen, from - chosen); step++) {
    result = (result * BigInt(from - step + 1)) / BigInt(step);
  }
  return result;
}
