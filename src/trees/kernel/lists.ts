// Where a prefix occurs: an ascending list of the nodes that its open node can map to.
//
// Lists remember their steps. Patterns multiply where nodes come with every occurrence: each choice among those leads
// back to the same list, and from there the search goes the same way again without touching the data.

import { Items, Records } from "../../search/kernel/ints";
import { freeFrom, reserve, takeItems, takeRecords, top } from "./arena";
import { NEVER, NONE, nodes, weights } from "./nodes";
import { minSupport } from "./reduce";

@unmanaged
export class List {
  label: i32;
  items: Items;
  length: i32;
  /** The number of trees that the nodes are in. */
  support: i32;
  /** The frequent children by label, for the labels from `stepsFrom` on. */
  steps: Records<List>;
  stepCount: i32;
  stepsFrom: i32;
  knowsParents: bool;
  /** Null if the step up leads to nothing frequent. */
  parents: List | null;
  /** The fewest like siblings that are known to leave no room for another. */
  fullAt: i32;

  open(label: i32, items: Items, length: i32, support: i32): List {
    this.label = label;
    this.items = items;
    this.length = length;
    this.support = support;
    this.fullAt = NEVER;
    this.forgetSteps();
    return this;
  }

  forgetSteps(): void {
    this.stepsFrom = i32.MAX_VALUE;
    this.knowsParents = false;
  }
}

/** Says that a list remembers a step which lies just below this note in the arena. */
@unmanaged
class Note {
  list: List;
  earlier: Note | null;
}

/** Lists that no prefix needs are kept for reuse up to this many bytes, or fewer on a tall stack. */
const KEPT: usize = 1 << 22;
const KEPT_WHEN_TALL: usize = 1 << 14;
const TALL: usize = 1 << 24;

let bottom: usize = 0;
let lastNote: Note | null = null;
/** What the steps have cost, in the units of `Budget.spend`, since the caller last asked. */
export let work = 0;

export function openLists(): void {
  bottom = top;
  lastNote = null;
  work = 0;
}

export function spend(units: i32): void {
  work += units;
}

export function takeWork(): i32 {
  const units = work;
  work = 0;
  return units;
}

export function placesHeld(): i32 {
  return <i32>((top - bottom) >> 2);
}

/** Call once `list` has remembered a step. */
export function noteStep(list: List): void {
  const note = takeRecords<Note>(1)[0];
  note.list = list;
  note.earlier = lastNote;
  lastNote = note;
}

/** Says that no prefix needs what lies from `address` on. */
export function release(address: usize): void {
  if (top - address <= (address - bottom < TALL ? KEPT : KEPT_WHEN_TALL)) return;
  freeFrom(address);
  let note = lastNote;
  while (note && changetype<usize>(note) >= address) {
    note.list.forgetSteps();
    note = note.earlier;
  }
  lastNote = note;
}

export function releaseAll(): void {
  freeFrom(bottom);
  lastNote = null;
}

/** Room for up to `most` nodes, which `endList` then takes. */
export function startList(most: i32): Items {
  reserve(most, 4);
  return changetype<Items>(top);
}

/** The list that was started last, if it is frequent. */
export function endList(items: Items, length: i32): List | null {
  const all = nodes;
  let support = 0;
  for (let at = 0, last = NONE; at < length; at++) {
    const tree = all[items[at]].tree;
    support += weights[tree] & -i32(tree !== last);
    last = tree;
  }
  if (support < minSupport) return null;
  takeItems(length);
  return takeRecords<List>(1)[0].open(all[items[0]].label, items, length, support);
}

/** The parents of a list's nodes, if frequent. It drops the nodes that have no fork within `depth` steps up. */
export function parentsOf(list: List, depth: i32): List | null {
  if (list.knowsParents) return list.parents;
  const all = nodes;
  const items = list.items;
  const parents = startList(list.length);
  let length = 0;
  for (let at = 0, end = list.length, last = NONE; at < end; at++) {
    const node = all[items[at]];
    const isKept = i32(node.parent !== last) & i32(node.stepsToFork <= depth);
    parents[length] = last = node.parent;
    length += isKept;
  }
  spend(list.length);
  list.parents = endList(parents, length);
  list.knowsParents = true;
  noteStep(list);
  return list.parents;
}
