// What every closed pattern has among the like siblings of a node, given all the groups that those can map into.

import type { Budget } from "../../../search/budget.js";
import type { Matcher } from "../../matcher.js";
import { BUNDLE, type Shapes } from "../../shapes.js";
import { keyedMembers } from "./keyed-members.js";

/** At least `copies` of the siblings hold `shape`, root on root. */
export interface Requirement {
  shape: number;
  copies: number;
}

/** The requirements in canonical order. Each group is a bundle of siblings. */
export function requirementsOf(
  groups: number[],
  shapes: Shapes,
  matcher: Matcher,
  budget: Budget,
): Requirement[] {
  const members = groups.map((group) => Array.from(shapes.childrenOf(group)));
  for (const group of groups) budget.spend(30 * shapes.size.items[group]);
  const nested = ofNestedMembers(members, shapes, matcher);
  if (nested) return nested;
  const ofComponents = components(members, shapes).flatMap(
    (part) => ofNestedMembers(part, shapes, matcher) ?? ofNestedGroups(part, shapes, matcher),
  );
  const keyed = keyedMembers(members, shapes).map((shape) => ({ shape, copies: 1 }));
  return [...ofComponents, ...keyed].sort((a, b) => shapes.compare(a.shape, b.shape));
}

/**
 * Members are linked if they have a child label in common. A sibling with a child can map only within one component
 * of those links, and a leaf fits anywhere, so each component is a problem of its own. Gives the groups cut down to
 * each component that all of them have a member of.
 */
function components(groups: number[][], shapes: Shapes): number[][][] {
  const links = new Map<number, number>();
  function leaderOf(label: number): number {
    let leader = label;
    for (let next = links.get(leader); next !== undefined; next = links.get(leader)) leader = next;
    if (leader !== label) links.set(label, leader);
    return leader;
  }
  const childLabels = (member: number): Int32Array =>
    shapes.childrenOf(member).map((child) => shapes.label.items[child]);
  for (const member of new Set(groups.flat())) {
    const [first, ...others] = childLabels(member);
    for (const label of others)
      if (leaderOf(label) !== leaderOf(first)) links.set(leaderOf(label), leaderOf(first));
  }
  const parts = new Map<number, number[][]>();
  groups.forEach((group, at) => {
    for (const member of group) {
      if (shapes.size.items[member] === 1) continue;
      const leader = leaderOf(childLabels(member)[0]);
      const part = parts.get(leader) ?? groups.map(() => []);
      part[at].push(member);
      parts.set(leader, part);
    }
  });
  return [...parts.values()].filter((part) => part.every((group) => group.length > 0));
}

/** If of any two groups one holds the other, what any of them have in common holds the smallest. */
function ofNestedGroups(groups: number[][], shapes: Shapes, matcher: Matcher): Requirement[] {
  const bundles = groups.map((group) => shapes.shapeOf(BUNDLE, Int32Array.from(group), 0, group.length));
  const rising = [...new Set(bundles)].sort((a, b) => shapes.size.items[a] - shapes.size.items[b]);
  if (rising.some((bundle, at) => at > 0 && !matcher.fits(rising[at - 1], bundle))) return [];
  const smallest = Array.from(shapes.childrenOf(rising[0]));
  return Array.from(new Set(smallest), (shape) => ({
    shape,
    copies: smallest.filter((member) => matcher.fits(shape, member)).length,
  }));
}

/**
 * If of any two members one holds the other, as when pupils get more or less far in each lesson, the groups have one
 * largest common part. Its k-th sibling is the smallest of their k-th members.
 */
function ofNestedMembers(groups: number[][], shapes: Shapes, matcher: Matcher): Requirement[] | undefined {
  const distinct = [...new Set(groups.flat())].sort((a, b) => shapes.compare(a, b));
  if (distinct.some((shape, at) => at > 0 && !matcher.fits(shape, distinct[at - 1]))) return undefined;
  const rank = new Map(distinct.map((shape, at) => [shape, at]));
  const requirements: Requirement[] = [];
  for (let place = 0; groups.every((group) => place < group.length); place++) {
    const shape = distinct[Math.max(...groups.map((group) => rank.get(group[place]) as number))];
    if (requirements.at(-1)?.shape === shape) requirements.pop();
    requirements.push({ shape, copies: place + 1 });
  }
  return requirements;
}
