// The token string at which the search stands, with a record for each of its prefixes. It grows one token at a time:
// down to a new child, or up from a finished one. Only strings that can become canonical are made, by the copy rule of
// S. Nakano and T. Uno, "Efficient generation of rooted trees" (2003).

import { Records } from "../../search/kernel/ints";
import { takeRecords } from "./arena";
import { List } from "./lists";
import { largestTree, NONE } from "./nodes";

/** As in `../search.ts`. */
export const UP = 0x3fffffff;

/** A prefix is known by the place of its last token. */
@unmanaged
export class Prefix {
  token: i32;
  list: List;
  depth: i32;
  /** The place of the node that takes the next child. */
  open: i32;
  /** The place of the token that the next one may not fall below, while a subtree repeats its elder sibling. */
  twin: i32;

  // After a step up: the finished siblings of one label, as runs of identical ones.
  /** Their label, or NONE after a step down. */
  lastLabel: i32;
  siblings: i32;
  /** How many are in the latest run. */
  copies: i32;
  /** The step up that ended the run before, or NONE. */
  runBefore: i32;

  // What the search has yet to try.
  steps: Records<List>;
  nextStep: i32;
  stepCount: i32;
  mayStepUp: bool;
  /** The top of the arena before the steps down were made, and after. */
  beforeSteps: usize;
  afterSteps: usize;
}

export let prefixes = changetype<Records<Prefix>>(0);

export function openPrefixes(): void {
  prefixes = takeRecords<Prefix>(2 * largestTree + 1);
}

export function sizeAt(place: i32): i32 {
  return (place + prefixes[place].depth + 2) >> 1;
}

/** The least token that may come next. */
export function leastAfter(prefix: Prefix): i32 {
  return prefix.twin === NONE ? 0 : prefixes[prefix.twin].token;
}

export function setRoot(list: List): void {
  set(0, list.label, list, 0, 0, NONE);
}

/** Follows the prefix at `place` by a new child. */
export function stepDown(place: i32, list: List): void {
  const from = prefixes[place];
  set(place + 1, list.label, list, from.depth + 1, place + 1, twinAfter(from, list.label, NONE));
}

/** Follows the prefix at `place` by the end of its open node. */
export function stepUp(place: i32, parents: List): void {
  const from = prefixes[place];
  const node = from.open;
  const before = prefixes[node - 1];
  const next = set(place + 1, UP, parents, from.depth - 1, before.open, twinAfter(from, UP, node));
  next.lastLabel = prefixes[node].token;
  next.siblings = next.copies = 1;
  next.runBefore = NONE;
  if (before.lastLabel !== next.lastLabel) return;
  next.siblings += before.siblings;
  const repeats = repeatsElder(node, place + 1);
  if (repeats) next.copies += before.copies;
  next.runBefore = repeats ? before.runBefore : node - 1;
}

function set(place: i32, token: i32, list: List, depth: i32, open: i32, twin: i32): Prefix {
  const prefix = prefixes[place];
  prefix.token = token;
  prefix.list = list;
  prefix.depth = depth;
  prefix.open = open;
  prefix.twin = twin;
  prefix.lastLabel = NONE;
  return prefix;
}

function twinAfter(prefix: Prefix, token: i32, otherwise: i32): i32 {
  return prefix.twin !== NONE && prefixes[prefix.twin].token === token ? prefix.twin + 1 : otherwise;
}

/** Whether the subtree from `first` to `last` equals that of the sibling just before it. */
function repeatsElder(first: i32, last: i32): bool {
  const shift = first - prefixes[first - 2].open;
  if (last + 1 - first !== shift) return false;
  for (let at = first; at < last; at++) if (prefixes[at].token !== prefixes[at - shift].token) return false;
  return true;
}
