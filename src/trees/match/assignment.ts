// The step that testing and counting share: the children of one pattern node must map to separate nodes, their
// targets, below one data node. Identical children are one kind, which needs as many targets as there are of them.

import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import type { Budget } from "../../search/budget.js";

/** A data node that a kind can map to. Taking it blocks the nodes from `node` up to `after`. */
export interface Target {
  node: number;
  after: number;
  kind: number;
  /** The place of the node among the roots of its kind. */
  index: number;
}

/** An assignment problem: the targets in order of their nodes, and how many of them each kind needs. */
export interface Assignment {
  targets: Target[];
  demand: Map<number, number>;
}

/** Splits an assignment problem into groups of kinds that do not get in each other's way. */
export function independentGroups({ targets, demand }: Assignment): Assignment[] {
  const joinedTo = new Map<number, number>();
  function leader(kind: number): number {
    let found = kind;
    for (let next = joinedTo.get(found); next !== undefined; next = joinedTo.get(found)) found = next;
    if (found !== kind) joinedTo.set(kind, found);
    return found;
  }
  let outermost = targets[0];
  for (const target of targets) {
    if (target.node >= outermost.after) outermost = target;
    else if (leader(target.kind) !== leader(outermost.kind))
      joinedTo.set(leader(target.kind), leader(outermost.kind));
  }

  const groups = new Map<number, Assignment>();
  for (const [kind, needed] of demand) {
    const group: Assignment = groups.get(leader(kind)) ?? { targets: [], demand: new Map() };
    groups.set(leader(kind), group);
    group.demand.set(kind, needed);
  }
  for (const target of targets) groups.get(leader(target.kind))?.targets.push(target);
  return [...groups.values()];
}

/** Whether some target lies below another, which only embedded patterns meet. */
export function isNested(targets: Target[]): boolean {
  return targets.some(
    (target, at) => at > 0 && target.node > targets[at - 1].node && target.node < targets[at - 1].after,
  );
}

export function targetsByKind(targets: Target[]): Map<number, Target[]> {
  const byKind = new Map<number, Target[]>();
  for (const target of targets) {
    if (!byKind.get(target.kind)?.push(target)) byKind.set(target.kind, [target]);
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
