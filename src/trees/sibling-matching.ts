// The bipartite step of R. Shamir and D. Tsur, "Faster subtree isomorphism", J. Algorithms 33 (1999):
// one maximum matching, and alternating paths from it, tell which vertices every matching needs.

import { IntStack } from "../search/int-stack.js";

const FREE = -1;

/**
 * Matches the children of a pattern node to distinct children of a data node, their targets.
 * Identical pattern children are one kind that needs several targets, so 400 of them cost little more than one.
 */
export class SiblingMatching {
  /** The targets that kind `k` fits are `targets[kindStart[k]]` up to `targets[kindStart[k + 1]]`. */
  private readonly targets = new IntStack();
  private readonly kindStart = new IntStack();
  private readonly demand = new IntStack();
  private owner = new Int32Array(64);
  private spare = new Uint8Array(64);
  private targetCount = 0;
  // For each kind: how a search over kinds reached it, and the queue of that search.
  private cameFrom = new Int32Array(64);
  private cameBy = new Int32Array(64);
  private queue = new Int32Array(64);

  /** Roughly the array entries that describing, solving and reading this problem touches. */
  get work(): number {
    return 4 * (this.targetCount + this.targets.length) + 20 * this.demand.length;
  }

  /** Starts a new problem with targets numbered from 0. */
  reset(targetCount: number): void {
    if (targetCount > this.owner.length) {
      this.owner = new Int32Array(targetCount * 2);
      this.spare = new Uint8Array(targetCount * 2);
    }
    for (let target = 0; target < targetCount; target++) this.owner[target] = FREE;
    this.targetCount = targetCount;
    this.targets.length = this.kindStart.length = this.demand.length = 0;
    this.kindStart.push(0);
  }

  /** Says that the kind being described fits `target`. */
  allow(target: number): void {
    this.targets.push(target);
  }

  /** Ends the description of a kind. Kinds are numbered from 0. */
  endKind(demand: number): void {
    this.kindStart.push(this.targets.length);
    this.demand.push(demand);
  }

  /** Matches every kind, and tells whether that was possible. */
  solve(): boolean {
    const kinds = this.demand.length;
    if (kinds > this.queue.length) {
      this.cameFrom = new Int32Array(kinds * 2);
      this.cameBy = new Int32Array(kinds * 2);
      this.queue = new Int32Array(kinds * 2);
    }
    const { owner } = this;
    const targets = this.targets.items;
    const kindStart = this.kindStart.items;
    for (let kind = 0; kind < kinds; kind++) {
      let lacking = this.demand.items[kind];
      for (let edge = kindStart[kind]; lacking > 0 && edge < kindStart[kind + 1]; edge++) {
        if (owner[targets[edge]] !== FREE) continue;
        owner[targets[edge]] = kind;
        lacking--;
      }
      for (; lacking > 0; lacking--) if (!this.augment(kind)) return false;
    }
    return true;
  }

  /** After `solve`: marks with 1 each target that some matching leaves free. The others are critical. */
  spareTargets(): Uint8Array {
    const { owner, spare } = this;
    const targets = this.targets.items;
    const kindStart = this.kindStart.items;
    const canMove = this.cameFrom;
    for (let target = 0; target < this.targetCount; target++) spare[target] = owner[target] === FREE ? 1 : 0;
    for (let kind = 0; kind < this.demand.length; kind++) canMove[kind] = 0;
    for (let changed = true; changed; ) {
      changed = false;
      for (let kind = 0; kind < this.demand.length; kind++) {
        if (canMove[kind]) continue;
        let edge = kindStart[kind];
        while (edge < kindStart[kind + 1] && !spare[targets[edge]]) edge++;
        if (edge === kindStart[kind + 1]) continue;
        canMove[kind] = 1;
        changed = true;
        for (edge = kindStart[kind]; edge < kindStart[kind + 1]; edge++) {
          if (owner[targets[edge]] === kind) spare[targets[edge]] = 1;
        }
      }
    }
    return spare;
  }

  /** After `spareTargets`: whether some matching puts `kind` on `target`, which it fits. */
  canTake(kind: number, target: number): boolean {
    const current = this.owner[target];
    if (current === kind || this.spare[target]) return true;
    // The owner of a critical target must move along a cycle that ends on a target which `kind` gives up.
    this.searchFrom(current);
    return this.cameFrom[kind] !== FREE;
  }

  /** After `spareTargets`: the kinds that could take a critical target if they fitted it. One search finds all. */
  possibleOwners(target: number): number[] {
    this.searchFrom(this.owner[target]);
    const kinds: number[] = [];
    for (let kind = 0; kind < this.demand.length; kind++) if (this.cameFrom[kind] !== FREE) kinds.push(kind);
    return kinds;
  }

  /** Gives `kind` one more target by moving others along an alternating path. */
  private augment(kind: number): boolean {
    let mover = this.searchFrom(kind);
    if (mover === FREE) return false;
    let edge = this.kindStart.items[mover];
    while (this.owner[this.targets.items[edge]] !== FREE) edge++;
    this.owner[this.targets.items[edge]] = mover;
    for (; mover !== kind; mover = this.cameFrom[mover])
      this.owner[this.cameBy[mover]] = this.cameFrom[mover];
    return true;
  }

  /** Searches the kinds that `start` could displace, breadth first, and returns the first that fits a free target. */
  private searchFrom(start: number): number {
    const { owner, cameFrom, cameBy, queue } = this;
    const targets = this.targets.items;
    const kindStart = this.kindStart.items;
    for (let kind = 0; kind < this.demand.length; kind++) cameFrom[kind] = FREE;
    cameFrom[start] = start;
    queue[0] = start;
    for (let head = 0, tail = 1; head < tail; head++) {
      const kind = queue[head];
      for (let edge = kindStart[kind]; edge < kindStart[kind + 1]; edge++) {
        const current = owner[targets[edge]];
        if (current === FREE) return kind;
        if (cameFrom[current] !== FREE) continue;
        cameFrom[current] = kind;
        cameBy[current] = targets[edge];
        queue[tail++] = current;
      }
    }
    return FREE;
  }
}
