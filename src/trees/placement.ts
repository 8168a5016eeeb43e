import type { Budget } from "../search/budget.js";

/** Identical siblings in a pattern, in a list that runs from the last to the first. */
export interface Kind {
  /** Tells whether two siblings are identical. */
  readonly key: string;
  readonly count: number;
  /** The data nodes at which the kind fits, ascending. Only the lowest are listed, so none is above another. */
  readonly targets: Int32Array;
  readonly elder: Kind | undefined;
}

/** A point at which several kinds want overlapping targets. */
interface Choice {
  /** The number of siblings that were placed by then. */
  placed: number;
  next: number[];
  untried: number[];
}

const NONE = -1;
const UNKNOWN = -2;

/**
 * Places siblings below a data node so that none is above another. That is NP-complete (Kilpeläinen and Mannila
 * 1995), but a sweep from left to right has a choice to make only where the targets of different kinds overlap.
 */
export class Placement {
  private readonly end: Int32Array;
  private readonly budget: Budget;
  /** The first `placed` of these are the targets taken, ascending, and the kinds that took them. */
  private readonly taken: number[] = [];
  private readonly takenBy: number[] = [];
  private placed = 0;
  /** A placement that is kept for `canAvoid`, and for each kind a target that is clear of all of it. */
  private readonly known: number[] = [];
  private readonly knownBy: number[] = [];
  private readonly spare: number[] = [];
  private knownAt = 0;
  private kinds: Kind[] = [];
  private siblingCount = 0;
  // For each kind: its range of targets below the node, the next one in the sweep, and how many it still needs.
  private readonly first: number[] = [];
  private readonly stop: number[] = [];
  private next: number[] = [];
  private lacking: number[] = [];
  private avoided = NONE;

  constructor(end: Int32Array, budget: Budget) {
    this.end = end;
    this.budget = budget;
  }

  setKinds(last: Kind): void {
    this.kinds = [];
    this.siblingCount = 0;
    for (let kind: Kind | undefined = last; kind; kind = kind.elder) {
      this.kinds.push(kind);
      this.siblingCount += kind.count;
    }
    this.next = this.kinds.map(() => 0);
    this.lacking = this.kinds.map(() => 0);
  }

  setNode(node: number): void {
    for (let kind = 0; kind < this.kinds.length; kind++) {
      const { targets } = this.kinds[kind];
      this.first[kind] = firstAtLeast(targets, node + 1, 0, targets.length);
      this.stop[kind] = firstAtLeast(targets, this.end[node], this.first[kind], targets.length);
    }
  }

  /** Finds a placement, which must exist, to answer `canAvoid` from. */
  solveForAvoiding(): void {
    this.solve();
    for (let at = 0; at < this.siblingCount; at++) {
      this.known[at] = this.taken[at];
      this.knownBy[at] = this.takenBy[at];
    }
    for (let kind = 0; kind < this.kinds.length; kind++) this.spare[kind] = UNKNOWN;
    this.knownAt = 0;
  }

  /** As `solve(node)`, but most answers need no search. The nodes must be asked about in ascending order. */
  canAvoid(node: number): boolean {
    const { end, known, siblingCount } = this;
    while (this.knownAt < siblingCount && end[known[this.knownAt]] <= node) this.knownAt++;
    const at = this.knownAt;
    if (at === siblingCount || known[at] >= end[node]) return true;
    if (at + 1 === siblingCount || known[at + 1] >= end[node]) {
      const spare = this.spareTarget(this.knownBy[at]);
      if (spare !== NONE && (spare >= end[node] || end[spare] <= node)) return true;
    }
    return this.leavesEnoughTargets(node) && (this.kinds.length === 1 || this.solve(node));
  }

  /** Whether `canAvoid` holds for every node from this one on. */
  isPastAll(node: number): boolean {
    return node >= this.end[this.known[this.siblingCount - 1]];
  }

  private spareTarget(kind: number): number {
    const { end, known, siblingCount, spare } = this;
    if (spare[kind] !== UNKNOWN) return spare[kind];
    const { targets } = this.kinds[kind];
    spare[kind] = NONE;
    for (let at = this.first[kind], other = 0; at < this.stop[kind] && spare[kind] === NONE; at++) {
      while (other < siblingCount && end[known[other]] <= targets[at]) other++;
      if (other === siblingCount || known[other] >= end[targets[at]]) spare[kind] = targets[at];
    }
    return spare[kind];
  }

  /** Whether each kind, taken by itself, has enough targets that are neither above nor below `node`. */
  private leavesEnoughTargets(node: number): boolean {
    const { kinds, end, first, stop } = this;
    this.budget.spend(kinds.length);
    for (let kind = 0; kind < kinds.length; kind++) {
      const { targets, count } = kinds[kind];
      let from = firstAtLeast(targets, node, first[kind], stop[kind]);
      const to = firstAtLeast(targets, end[node], from, stop[kind]);
      if (from > first[kind] && end[targets[from - 1]] > node) from--;
      if (stop[kind] - first[kind] - (to - from) < count) return false;
    }
    return true;
  }

  /** Whether all can be placed, leaving alone the data node `avoided` and all above and below it. */
  solve(avoided = NONE): boolean {
    const { kinds, taken, takenBy, lacking } = this;
    this.avoided = avoided;
    this.placed = 0;
    for (let kind = 0; kind < kinds.length; kind++) {
      this.next[kind] = this.first[kind];
      lacking[kind] = kinds[kind].count;
    }
    const choices: Choice[] = [];
    let tried: Map<string, number> | undefined;
    while (this.placed < this.siblingCount) {
      this.budget.spend(kinds.length);
      const position = this.placed === 0 ? 0 : this.end[taken[this.placed - 1]];
      let kind = this.earliestKind(position);
      const overlapping = kind === NONE ? undefined : this.overlappingKinds(kind);
      if (overlapping) {
        // The same needs cannot be met from further right than where they already failed.
        const needs = tried ? lacking.join() : "";
        if (position >= (tried?.get(needs) ?? Number.POSITIVE_INFINITY)) {
          kind = NONE;
        } else {
          tried?.set(needs, position);
          choices.push({ placed: this.placed, next: [...this.next], untried: overlapping });
        }
      }
      if (kind === NONE) {
        kind = this.backtrack(choices);
        if (kind === NONE) return false;
        tried ??= new Map();
      }
      taken[this.placed] = this.nextTarget(kind);
      takenBy[this.placed++] = kind;
      lacking[kind]--;
    }
    return true;
  }

  private nextTarget(kind: number): number {
    return this.kinds[kind].targets[this.next[kind]];
  }

  /** Moves each kind on to `position`, and gives the one whose target ends first, unless some kind has run short. */
  private earliestKind(position: number): number {
    const { kinds, end, next, stop, lacking, avoided } = this;
    const avoidedEnd = avoided === NONE ? 0 : end[avoided];
    let earliest = NONE;
    for (let kind = 0; kind < kinds.length; kind++) {
      if (lacking[kind] === 0) continue;
      const { targets } = kinds[kind];
      let at = next[kind];
      while (
        at < stop[kind] &&
        (targets[at] < position || (targets[at] < avoidedEnd && end[targets[at]] > avoided))
      )
        at++;
      if (stop[kind] - at < lacking[kind]) return NONE;
      next[kind] = at;
      if (earliest === NONE || end[targets[at]] < end[this.nextTarget(earliest)]) earliest = kind;
    }
    return earliest;
  }

  /** The other kinds whose next target overlaps that of `earliest`. If none takes it, `earliest` may as well. */
  private overlappingKinds(earliest: number): number[] | undefined {
    const targetEnd = this.end[this.nextTarget(earliest)];
    let overlapping: number[] | undefined;
    for (let kind = 0; kind < this.kinds.length; kind++) {
      if (kind === earliest || this.lacking[kind] === 0 || this.nextTarget(kind) >= targetEnd) continue;
      overlapping ??= [];
      overlapping.push(kind);
    }
    return overlapping;
  }

  /** Goes back to the last choice, and gives a kind that was not tried there. */
  private backtrack(choices: Choice[]): number {
    const choice = choices.at(-1);
    if (!choice) return NONE;
    while (this.placed > choice.placed) this.lacking[this.takenBy[--this.placed]]++;
    this.next = [...choice.next];
    if (choice.untried.length === 1) choices.pop();
    return choice.untried.pop() as number;
  }
}

function firstAtLeast(ascending: Int32Array, value: number, from: number, to: number): number {
  let low = from;
  for (let high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
