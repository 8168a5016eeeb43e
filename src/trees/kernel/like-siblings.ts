// A further sibling of the same label can go on any node that some matching of the earlier ones leaves free.

import { endList, List, spend, startList } from "./lists";
import { NONE, Node, nodeCount, nodes, weights } from "./nodes";
import { prefixes } from "./prefixes";
import { minSupport } from "./reduce";

// The caller's `SiblingMatching`.
declare function reset(targets: i32): void;
declare function allow(target: i32): void;
declare function endKind(demand: i32): void;
/** Gives the work that it took. */
declare function solve(): i32;
declare function isSpare(target: i32): bool;

/** After the step up at `place`: the occurrences of one more such sibling, if frequent. */
export function spareTargets(place: i32): List | null {
  const siblings = prefixes[place].siblings;
  const list = prefixes[place - 1].list;
  if (siblings >= list.fullAt) return null;
  if (!hasRoom(list, siblings)) {
    list.fullAt = siblings;
    return null;
  }
  const targets = startList(nodeCount);
  let length = 0;
  for (let at = 0, lastGroup = NONE; at < list.length; at++) {
    const member = nodes[list.items[at]];
    if (member.groupSize <= siblings || member.groupStart === lastGroup) continue;
    lastGroup = member.groupStart;
    matchSiblings(place, member);
    for (let target = 0; target < member.groupSize; target++)
      if (isSpare(target)) targets[length++] = lastGroup + target;
  }
  return endList(targets, length);
}

/** Whether enough of the groups that the siblings map into have a node for one more. */
function hasRoom(list: List, siblings: i32): bool {
  let toSpare = list.support - minSupport;
  for (let at = 0; at < list.length && toSpare >= 0; ) {
    const tree = nodes[list.items[at]].tree;
    let largest = 0;
    for (; at < list.length && nodes[list.items[at]].tree === tree; at++)
      largest = max(largest, nodes[list.items[at]].groupSize);
    if (largest <= siblings) toSpare -= weights[tree];
  }
  return toSpare >= 0;
}

function matchSiblings(place: i32, member: Node): void {
  const first = member.groupStart;
  reset(member.groupSize);
  for (let run = place; run !== NONE; run = prefixes[run].runBefore) {
    const fits = prefixes[run - 1].list;
    for (let at = firstFrom(fits, first); at < fits.length && fits.items[at] < first + member.groupSize; at++)
      allow(fits.items[at] - first);
    endKind(prefixes[run].copies);
  }
  spend(solve());
}

/** The first occurrence that is not before `node`. */
function firstFrom(list: List, node: i32): i32 {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (list.items[middle] < node) low = middle + 1;
    else high = middle;
  }
  return low;
}
