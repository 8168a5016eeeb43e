// What every closed pattern has among the like siblings of a node, given all the groups that those can map into.

import type { Budget } from "../../../search/budget.js";
import { PairTable } from "../../../search/pair-table.js";
import type { Matcher } from "../../matcher.js";
import { BUNDLE, type Shapes } from "../../shapes.js";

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
  return [...ofComponents, ...new LabelPaths(members, shapes).requirements()].sort((a, b) =>
    shapes.compare(a.shape, b.shape),
  );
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
    for (const label of others) if (leaderOf(label) !== leaderOf(first)) links.set(leaderOf(label), leaderOf(first));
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

/** A node of a member, with the number of the label path that leads to it from the member's root. */
interface PathNode {
  shape: number;
  path: number;
}

/**
 * Finds members that a page of their own identifies in every group, as a quiz does its lesson. A label path that no
 * group has twice, and that all have, is a key. The sibling that has a key must map to the members with that key.
 *
 * A closed pattern has such a sibling if the parts of these members that other members have too are one and the same
 * unbranched stem. For then all that could map to them instead is a start of that stem, and the longest could take
 * the key.
 */
class LabelPaths {
  private readonly groups: number[][];
  private readonly shapes: Shapes;
  /** Each label path as the one above it and a label. Its support is the number of members that have it. */
  private readonly paths = new PairTable();
  /** For each group and member, its label paths. */
  private readonly pathsOf: number[][][];

  constructor(groups: number[][], shapes: Shapes) {
    this.groups = groups;
    this.shapes = shapes;
    let member = 0;
    this.pathsOf = groups.map((group) => group.map((shape) => this.addPaths(shape, member++)));
  }

  requirements(): Requirement[] {
    const { groups, paths } = this;
    /** For each label path, a member of each group that has it, up to the first group that does not. */
    const owners = Array.from({ length: paths.size }, (): number[] => []);
    this.pathsOf.forEach((members, group) => {
      members.forEach((own, member) => {
        for (const path of own) if (owners[path].length === group) owners[path].push(member);
      });
    });
    const required: number[] = [];
    for (const own of this.pathsOf[0]) {
      const key = own.find(
        (path) => owners[path].length === groups.length && paths.support.items[path] === groups.length,
      );
      const shape = key === undefined ? undefined : this.stemWithKey(owners[key], key);
      if (shape !== undefined) required.push(shape);
    }
    return required.map((shape) => ({ shape, copies: 1 }));
  }

  /** The distinct label paths of a member, in preorder. */
  private addPaths(root: number, member: number): number[] {
    const { shapes, paths } = this;
    const own = new Set<number>();
    const pending = [{ shape: root, above: -1 }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const path = paths.add(next.above, shapes.label.items[next.shape], member);
      own.add(path);
      for (const shape of shapes.childrenOf(next.shape).toReversed()) pending.push({ shape, above: path });
    }
    return [...own];
  }

  /** The stem that one member of each group shares with other members, and the last node of `key` on it. */
  private stemWithKey(members: number[], key: number): number | undefined {
    const { shapes, paths } = this;
    const inMembers = new Map<number, number>();
    members.forEach((member, group) => {
      for (const path of this.pathsOf[group][member]) inMembers.set(path, (inMembers.get(path) ?? 0) + 1);
    });
    const isShared = (path: number): boolean => paths.support.items[path] > (inMembers.get(path) as number);
    const stems = members.map((member, group) => this.stemOf(this.groups[group][member], isShared));
    const [stem] = stems;
    if (!stem?.includes(paths.first.items[key]) || stems.some((other) => other?.at(-1) !== stem.at(-1)))
      return undefined;

    let below: number[] = [];
    for (const path of stem.toReversed()) {
      if (path === paths.first.items[key])
        below.push(shapes.shapeOf(paths.second.items[key], new Int32Array(0), 0, 0));
      below = [shapes.shapeOf(paths.second.items[path], Int32Array.from(below), 0, below.length)];
    }
    return below[0];
  }

  /** The label paths of a member's shared nodes, from its root down, unless those branch. */
  private stemOf(root: number, isShared: (path: number) => boolean): number[] | undefined {
    const { shapes, paths } = this;
    const stem: number[] = [];
    for (let level: PathNode[] = [{ shape: root, path: 0 }]; level.length > 0; ) {
      if (level.length > 1) return undefined;
      const [{ shape, path }] = level;
      stem.push(path);
      level = Array.from(shapes.childrenOf(shape), (child) => ({
        shape: child,
        path: paths.find(path, shapes.label.items[child]),
      })).filter((child) => isShared(child.path));
    }
    return stem;
  }
}
