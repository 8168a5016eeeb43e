// The bipartite step of R. Shamir and D. Tsur, "Faster subtree isomorphism", J. Algorithms 33 (1999):
// one maximum matching, and alternating paths from it, tell which vertices every matching needs.

import { IntStack } from "../search/int-stack.js";

const FREE = -1;

/**
 * Matches the children of a pattern node to distinct children of a data node, here called seats.
 * Identical pattern children are one kind that needs several seats, so 400 of them cost little more than one.
 */
export class SiblingMatching {
  /** The seats that kind `k` fits are `seats[kindStart[k]]` up to `seats[kindStart[k + 1]]`. */
  private readonly seats = new IntStack();
  private readonly kindStart = new IntStack();
  private readonly demand = new IntStack();
  private owner = new Int32Array(64);
  private spare = new Uint8Array(64);
  private seatCount = 0;
  // For each kind: how a search over kinds reached it, and the queue of that search.
  private cameFrom = new Int32Array(64);
  private cameBy = new Int32Array(64);
  private queue = new Int32Array(64);

  /** Roughly the array entries that describing, solving and reading this problem touches. */
  get work(): number {
    return 4 * (this.seatCount + this.seats.length) + 20 * this.demand.length;
  }

  /** Starts a new problem with seats numbered from 0. */
  reset(seatCount: number): void {
    if (seatCount > this.owner.length) {
      this.owner = new Int32Array(seatCount * 2);
      this.spare = new Uint8Array(seatCount * 2);
    }
    for (let seat = 0; seat < seatCount; seat++) this.owner[seat] = FREE;
    this.seatCount = seatCount;
    this.seats.length = this.kindStart.length = this.demand.length = 0;
    this.kindStart.push(0);
  }

  /** Says that the kind being described fits `seat`. */
  allow(seat: number): void {
    this.seats.push(seat);
  }

  /** Ends the description of a kind. Kinds are numbered from 0. */
  endKind(demand: number): void {
    this.kindStart.push(this.seats.length);
    this.demand.push(demand);
  }

  /** Seats every kind, and tells whether that was possible. */
  solve(): boolean {
    const kinds = this.demand.length;
    if (kinds > this.queue.length) {
      this.cameFrom = new Int32Array(kinds * 2);
      this.cameBy = new Int32Array(kinds * 2);
      this.queue = new Int32Array(kinds * 2);
    }
    const { owner } = this;
    const seats = this.seats.items;
    const kindStart = this.kindStart.items;
    for (let kind = 0; kind < kinds; kind++) {
      let lacking = this.demand.items[kind];
      for (let edge = kindStart[kind]; lacking > 0 && edge < kindStart[kind + 1]; edge++) {
        if (owner[seats[edge]] !== FREE) continue;
        owner[seats[edge]] = kind;
        lacking--;
      }
      for (; lacking > 0; lacking--) if (!this.augment(kind)) return false;
    }
    return true;
  }

  /** After `solve`: marks with 1 each seat that some matching leaves free. The others are critical. */
  spareSeats(): Uint8Array {
    const { owner, spare } = this;
    const seats = this.seats.items;
    const kindStart = this.kindStart.items;
    const canMove = this.cameFrom;
    for (let seat = 0; seat < this.seatCount; seat++) spare[seat] = owner[seat] === FREE ? 1 : 0;
    for (let kind = 0; kind < this.demand.length; kind++) canMove[kind] = 0;
    for (let changed = true; changed; ) {
      changed = false;
      for (let kind = 0; kind < this.demand.length; kind++) {
        if (canMove[kind]) continue;
        let edge = kindStart[kind];
        while (edge < kindStart[kind + 1] && !spare[seats[edge]]) edge++;
        if (edge === kindStart[kind + 1]) continue;
        canMove[kind] = 1;
        changed = true;
        for (edge = kindStart[kind]; edge < kindStart[kind + 1]; edge++) {
          if (owner[seats[edge]] === kind) spare[seats[edge]] = 1;
        }
      }
    }
    return spare;
  }

  /** After `spareSeats`: whether some matching puts `kind` on `seat`, which it fits. */
  canTake(kind: number, seat: number): boolean {
    const holder = this.owner[seat];
    if (holder === kind || this.spare[seat]) return true;
    // The holder of a critical seat must move along a cycle that ends on a seat which `kind` gives up.
    this.searchFrom(holder);
    return this.cameFrom[kind] !== FREE;
  }

  /** After `spareSeats`: the kinds that could take a critical seat if they fitted it. One search finds all. */
  possibleHolders(seat: number): number[] {
    this.searchFrom(this.owner[seat]);
    const kinds: number[] = [];
    for (let kind = 0; kind < this.demand.length; kind++) if (this.cameFrom[kind] !== FREE) kinds.push(kind);
    return kinds;
  }

  /** Gives `kind` one more seat by moving others along an alternating path. */
  private augment(kind: number): boolean {
    let mover = this.searchFrom(kind);
    if (mover === FREE) return false;
    let edge = this.kindStart.items[mover];
    while (this.owner[this.seats.items[edge]] !== FREE) edge++;
    this.owner[this.seats.items[edge]] = mover;
    for (; mover !== kind; mover = this.cameFrom[mover])
      this.owner[this.cameBy[mover]] = this.cameFrom[mover];
    return true;
  }

  /** Searches the kinds that `start` could displace, breadth first, and returns the first that fits a free seat. */
  private searchFrom(start: number): number {
    const { owner, cameFrom, cameBy, queue } = this;
    const seats = this.seats.items;
    const kindStart = this.kindStart.items;
    for (let kind = 0; kind < this.demand.length; kind++) cameFrom[kind] = FREE;
    cameFrom[start] = start;
    queue[0] = start;
    for (let head = 0, tail = 1; head < tail; head++) {
      const kind = queue[head];
      for (let edge = kindStart[kind]; edge < kindStart[kind + 1]; edge++) {
        const holder = owner[seats[edge]];
        if (holder === FREE) return kind;
        if (cameFrom[holder] !== FREE) continue;
        cameFrom[holder] = kind;
        cameBy[holder] = seats[edge];
        queue[tail++] = holder;
      }
    }
    return FREE;
  }
}
