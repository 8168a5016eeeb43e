// Two steps that extend the same embeddings can be taken one after the other with no look at the graphs, as in
// Nijssen and Kok, "A Quickstart in Frequent Structure Mining Can Make a Difference", KDD 2004.

import { Ints } from "../../search/kernel/ints";
import { arcTarget } from "./arcs";
import { allEmbeddings, bitOf, NOWHERE, reserve } from "./embeddings";

/** For each embedding that the two lists extend, the first of the sibling's that does. */
let firstChild = new Ints();

export function openJoin(): void {
  firstChild = new Ints();
}

/** How many embeddings of a list extend the same one as the one before. A step can be repeated only at those. */
export function countRepeats(start: i32, end: i32): i32 {
  const embeddings = allEmbeddings();
  let repeats = 0;
  for (let index = start + 1; index < end; index++)
    repeats += i32(embeddings[index].parent === embeddings[index - 1].parent);
  return repeats;
}

/** Writes the joined list from `top` on, and gives where it ends, or -1 if that is past `full`. */
export function join(
  start: i32,
  end: i32,
  siblingStart: i32,
  siblingEnd: i32,
  isForward: bool,
  top: i32,
  full: i32,
): i32 {
  reserve(full + 1);
  const embeddings = allEmbeddings();
  const targets = arcTarget.items();
  if (start === siblingStart) return joinWithItself(start, end, top, full);
  const least = min(embeddings[start].parent, embeddings[siblingStart].parent);
  const parents = max(embeddings[end - 1].parent, embeddings[siblingEnd - 1].parent) + 1 - least;
  firstChild.reserve(parents);
  const firstOf = firstChild.items();
  memory.fill(firstChild.data, <u8>NOWHERE, 4 * parents);
  for (let other = siblingEnd - 1; other >= siblingStart; other--)
    firstOf[embeddings[other].parent - least] = other;

  for (let index = start; index < end; index++) {
    const embedding = embeddings[index];
    const parent = embedding.parent;
    const inUse = embedding.inUse;
    const taken = isForward ? targets[embedding.arc] : -1;
    let other = firstOf[parent - least];
    // It writes first and then decides whether to keep, since a branch on that could not be predicted.
    do {
      const arc = embeddings[other].arc;
      const target = targets[arc];
      const joined = embeddings[top];
      joined.parent = index;
      joined.arc = arc;
      joined.inUse = inUse | bitOf(target);
      top += i32(other !== NOWHERE) & i32(target !== taken);
      if (top > full) return -1;
      other++;
    } while (i32(embeddings[other].parent === parent) & i32(other < siblingEnd));
  }
  return top;
}

/** Pairs the embeddings that extend the same one, which lie side by side. */
function joinWithItself(start: i32, end: i32, top: i32, full: i32): i32 {
  const embeddings = allEmbeddings();
  for (let first = start, last = start + 1; last < end; first = last++) {
    if (embeddings[last].parent !== embeddings[first].parent) continue;
    while (last < end && embeddings[last].parent === embeddings[first].parent) last++;
    if (<i64>(last - first) * (last - first - 1) > full - top) return -1;
    for (let index = first; index < last; index++) {
      for (let other = first; other < last; other++) {
        const joined = embeddings[top];
        joined.parent = index;
        joined.arc = embeddings[other].arc;
        joined.inUse = embeddings[index].inUse | embeddings[other].inUse;
        top += i32(other !== index);
      }
    }
  }
  return top;
}
