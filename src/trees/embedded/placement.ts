import type { Budget } from "../../mining/budget.js";

/** Identical siblings in a pattern, in a list that runs from the youngest to the eldest. */
export interface Kind {
  /** Tells whether two siblings are identical. */
  readonly spelling: string;
  readonly count: number;
  /** The data nodes at which the kind fits, ascending. Only the lowest are listed, so none is above another. */
  readonly seats: Int32Array;
  readonly elder: Kind | undefined;
}

/** A point at which several kinds want overlapping seats. */
interface Choice {
  /** The number of siblings that were seated by then. */
  seated: number;
  next: number[];
  untried: number[];
}

const NONE = -1;

/**
 * Seats siblings below a data node so that none is above another. That is NP-complete (Kilpeläinen and Mannila
 * 1995), but a sweep from left to right has a choice to make only where the seats of different kinds overlap.
 */
export class Placement {
  /** After `solve`: the seats taken, ascending. */
  readonly taken: number[] = [];
  private readonly end: Int32Array;
  private readonly budget: Budget;
  private readonly takenBy: number[] = [];
  private kinds: Kind[] = [];
  private siblingCount = 0;
  // For each kind: its range of seats below the node, the next one in the sweep, and how many it still needs.
  private readonly first: number[] = [];
  private readonly stop: number[] = [];
  private next: number[] = [];
  private lacking: number[] = [];
  private avoided = NONE;

  constructor(end: Int32Array, budget: Budget) {
    this.end = end;
    this.budget = budget;
  }

  setKinds(youngest: Kind): void {
    this.kinds = [];
    this.siblingCount = 0;
    for (let kind: Kind | undefined = youngest; kind; kind = kind.elder) {
      this.kinds.push(kind);
      this.siblingCount += kind.count;
    }
    this.next = this.kinds.map(() => 0);
    this.lacking = this.kinds.map(() => 0);
  }

  setNode(node: number): void {
    for (let kind = 0; kind < this.kinds.length; kind++) {
      this.first[kind] = firstAtLeast(this.kinds[kind].seats, node + 1);
      this.stop[kind] = firstAtLeast(this.kinds[kind].seats, this.end[node]);
    }
  }

  /** Whether all can be seated, leaving alone the data node `avoided` and all above and below it. */
  solve(avoided = NONE): boolean {
    const { kinds, taken, takenBy, lacking } = this;
    this.avoided = avoided;
    taken.length = takenBy.length = 0;
    for (let kind = 0; kind < kinds.length; kind++) {
      this.next[kind] = this.first[kind];
      lacking[kind] = kinds[kind].count;
    }
    const choices: Choice[] = [];
    let tried: Map<string, number> | undefined;
    while (taken.length < this.siblingCount) {
      this.budget.spend(kinds.length);
      const position = taken.length === 0 ? 0 : this.end[taken[taken.length - 1]];
      let kind = this.earliestKind(position);
      const rivals = kind === NONE ? undefined : this.rivalsOf(kind);
      if (rivals) {
        // The same needs cannot be met from further right than where they already failed.
        const needs = tried && lacking.join();
        if (needs && (tried?.get(needs) ?? position + 1) <= position) kind = NONE;
        else choices.push({ seated: taken.length, next: [...this.next], untried: rivals });
        if (needs && kind !== NONE) tried?.set(needs, position);
      }
      if (kind === NONE) {
        kind = this.backtrack(choices);
        if (kind === NONE) return false;
        tried ??= new Map();
      }
      taken.push(this.nextSeat(kind));
      takenBy.push(kind);
      lacking[kind]--;
    }
    return true;
  }

  private nextSeat(kind: number): number {
    return this.kinds[kind].seats[this.next[kind]];
  }

  /** Moves each kind on to `position`, and gives the one whose seat ends first, unless some kind has run short. */
  private earliestKind(position: number): number {
    const { kinds, end, next, stop, lacking, avoided } = this;
    const avoidedEnd = avoided === NONE ? 0 : end[avoided];
    let earliest = NONE;
    for (let kind = 0; kind < kinds.length; kind++) {
      if (lacking[kind] === 0) continue;
      const { seats } = kinds[kind];
      let at = next[kind];
      while (
        at < stop[kind] &&
        (seats[at] < position || (seats[at] < avoidedEnd && end[seats[at]] > avoided))
      )
        at++;
      if (stop[kind] - at < lacking[kind]) return NONE;
      next[kind] = at;
      if (earliest === NONE || end[seats[at]] < end[this.nextSeat(earliest)]) earliest = kind;
    }
    return earliest;
  }

  /** The other kinds whose next seat overlaps that of `earliest`. If none takes it, `earliest` may as well. */
  private rivalsOf(earliest: number): number[] | undefined {
    const seatEnd = this.end[this.nextSeat(earliest)];
    let rivals: number[] | undefined;
    for (let kind = 0; kind < this.kinds.length; kind++) {
      if (kind === earliest || this.lacking[kind] === 0 || this.nextSeat(kind) >= seatEnd) continue;
      rivals ??= [];
      rivals.push(kind);
    }
    return rivals;
  }

  /** Goes back to the last choice, and gives a kind that was not tried there. */
  private backtrack(choices: Choice[]): number {
    const choice = choices.at(-1);
    if (!choice) return NONE;
    while (this.takenBy.length > choice.seated) this.lacking[this.takenBy.pop() as number]++;
    this.taken.length = choice.seated;
    this.next = [...choice.next];
    if (choice.untried.length === 1) choices.pop();
    return choice.untried.pop() as number;
  }
}

function firstAtLeast(ascending: Int32Array, value: number): number {
  let low = 0;
  for (let high = ascending.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
