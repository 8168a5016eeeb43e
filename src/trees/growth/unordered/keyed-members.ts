// Members that a page of their own identifies in every group, as a quiz does its lesson. A label path that no group has
// twice, and that all have, is a key. The sibling that has a key must map to the members with that key.
//
// A pattern without that sibling maps others to those members, using only the part that other members have too. If of
// any two such others one holds the other, the largest could take the key, and the rest its places. So it is not closed.

import { PairTable } from "../../../search/pair-table.js";
import type { Shapes } from "../../shapes.js";

type IsShared = (path: number) => boolean;

/** A node of a member, with the number of the label path that leads to it from the member's root. */
interface PathNode {
  shape: number;
  path: number;
}

/** Subtrees that a closed pattern has among its siblings, one for each member that a key identifies and keeps. */
export function keyedMembers(groups: number[][], shapes: Shapes): number[] {
  return new LabelPaths(groups, shapes).requiredShapes();
}

class LabelPaths {
  private readonly groups: number[][];
  private readonly shapes: Shapes;
  /** Each label path as the one above it and a label. Its support is the number of members that have it. */
  private readonly paths = new PairTable();
  /** For each group and member, its label paths. */
  private readonly pathsOf: number[][][];
  /** If no member has like siblings within it, what some have in common is just their common label paths. */
  private hasLikeSiblings = false;
  /** What `nestsInAllMembers` gave. */
  private readonly nesting = new Map<string, boolean>();

  constructor(groups: number[][], shapes: Shapes) {
    this.groups = groups;
    this.shapes = shapes;
    let member = 0;
    this.pathsOf = groups.map((group) => group.map((shape) => this.addPaths(shape, member++)));
  }

  requiredShapes(): number[] {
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
      if (key === undefined) continue;
      const isShared = this.sharedWithOthers(owners[key]);
      const shape = this.stemWithKey(owners[key], key, isShared) ?? this.commonPart(owners[key], isShared);
      if (shape !== undefined) required.push(shape);
    }
    return required;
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
    this.hasLikeSiblings ||= own.size < shapes.size.items[root];
    return [...own];
  }

  /** Tells the label paths that other members than these, one of each group, have. */
  private sharedWithOthers(members: number[]): IsShared {
    const inMembers = new Map<number, number>();
    members.forEach((member, group) => {
      for (const path of this.pathsOf[group][member]) inMembers.set(path, (inMembers.get(path) ?? 0) + 1);
    });
    return (path) => this.paths.support.items[path] > (inMembers.get(path) as number);
  }

  /** What one member of each group has in common, if they share the same part with others, in amounts that nest. */
  private commonPart(members: number[], isShared: IsShared): number | undefined {
    const { shapes, paths } = this;
    const own = members.map((member, group) => this.pathsOf[group][member]);
    const [shared, ...others] = own.map((each) => each.filter(isShared));
    const signature = shared.join();
    if (this.hasLikeSiblings || others.some((other) => other.join() !== signature)) return undefined;
    const nests = this.nesting.get(signature) ?? this.nestsInAllMembers(new Set(shared));
    this.nesting.set(signature, nests);
    if (!nests) return undefined;

    const sets = own.map((each) => new Set(each));
    const below = new Map<number, number[]>();
    for (const path of own[0].filter((path) => sets.every((set) => set.has(path))).toReversed()) {
      const children = Int32Array.from(below.get(path) ?? []);
      const shape = shapes.shapeOf(paths.second.items[path], children, 0, children.length);
      const above = paths.first.items[path];
      if (!below.get(above)?.push(shape)) below.set(above, [shape]);
    }
    return below.get(-1)?.[0];
  }

  /** Whether, of the parts of `shared` that any two members have, one holds the other. */
  private nestsInAllMembers(shared: Set<number>): boolean {
    const parts = this.pathsOf.flat().map((own) => own.filter((path) => shared.has(path)));
    parts.sort((a, b) => a.length - b.length);
    return parts.every((part, at) => at === 0 || parts[at - 1].every((path) => part.includes(path)));
  }

  /** The unbranched stem that one member of each group shares with others, and the last node of `key` on it. */
  private stemWithKey(members: number[], key: number, isShared: IsShared): number | undefined {
    const { shapes, paths } = this;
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
  private stemOf(root: number, isShared: IsShared): number[] | undefined {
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
