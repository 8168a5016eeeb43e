// The steps from a code's newest vertex, in a few flat passes. One nested loop would be shorter, but it mispredicts a
// branch at nearly every arc.

import { Ints, Records } from "../../search/kernel/ints";
import { shellSort } from "../../search/kernel/sort";
import { arcBack, arcStart, arcTarget, arcType, graphOf, largestDegree, NO_ARC, reverseType } from "./arcs";
import { NEW_VERTEX } from "./code";
import { allEmbeddings, bitOf, minSupport, preimage, reserve, SPARE } from "./embeddings";

/** A step while it is being counted. The first tallies are the forward steps, by type. */
@unmanaged
export class Tally {
  to: i32;
  type: i32;
  size: i32;
  support: i32;
  lastGraph: i32;
  /** Another tally of this type, for a backward step, or 0. */
  sameType: i32;
  /** Where its next embedding goes, and 1 if that is in a list of its own. */
  next: i32;
  stride: i32;

  /** Gives the step a list from `start` on. */
  placeAt(start: i32): void {
    this.next = start;
    this.stride = 1;
  }
}

const INTS_EACH = 8;
const LANES = 4;

let tallies = new Ints();
/** The tallies of this scan. Once counted, the frequent ones are first. */
let met = new Ints();
// A sighting is an arc that leaves an embedding's newest vertex, other than the way back.
let sightedArc = new Ints();
let sightedFrom = new Ints();
let sightedTally = new Ints();
let sightings = 0;

export function openScan(): void {
  tallies = new Ints(INTS_EACH * reverseType.length);
  for (let type = 0; type < reverseType.length; type++) clear(type, NEW_VERTEX, type);
  met = new Ints();
  sightedArc = new Ints();
  sightedFrom = new Ints();
  sightedTally = new Ints();
}

function tallyAt(index: i32): Tally {
  return changetype<Records<Tally>>(tallies.data)[index];
}

function clear(index: i32, to: i32, type: i32): void {
  const tally = tallyAt(index);
  tally.to = to;
  tally.type = type;
  tally.size = tally.support = tally.sameType = tally.stride = 0;
  tally.lastGraph = -1;
  tally.next = SPARE;
}

/** Lists the arcs by which a list's embeddings can go on. Gives their number, or -1 if it is above `most`. */
export function sight(start: i32, end: i32, most: i32): i32 {
  // V8 answers a leap in the size of the memory with a full collection.
  const room = <i32>min<i64>(most, <i64>(end - start) * largestDegree) + LANES;
  sightedArc.reserve(room);
  sightedFrom.reserve(room);
  const arcs = sightedArc.data;
  const sources = sightedFrom.data;
  const embeddings = allEmbeddings();
  const targets = arcTarget.items();
  const backs = arcBack.items();
  const starts = arcStart.items();
  let count = 0;
  for (let index = start; index < end; index++) {
    const arrival = embeddings[index].arc;
    const vertex = targets[arrival];
    const back = backs[arrival];
    const first = starts[vertex];
    const total = count + starts[vertex + 1] - first - i32(back !== NO_ARC);
    if (total > most) return -1;
    // Most vertices have few arcs, so one round writes them all, and the next vertex overwrites the surplus.
    let lanes = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
    do {
      v128.store(arcs + 4 * count, i32x4.sub(lanes, i32x4.ge_s(lanes, i32x4.splat(back))));
      v128.store(sources + 4 * count, i32x4.splat(index));
      lanes = i32x4.add(lanes, i32x4.splat(LANES));
      count += LANES;
    } while (count < total);
    count = total;
  }
  sightings = count;
  return count;
}

/** Counts the sightings by their steps, and gives how many steps are frequent. */
export function countSteps(): i32 {
  for (let at = 0; at < met.length; at++) clear(met[at], NEW_VERTEX, met[at]);
  tallies.length = INTS_EACH * reverseType.length;
  sightedTally.reserve(sightings);
  met.reserve(sightings + 1);
  findTallies();
  const all = changetype<Records<Tally>>(tallies.data);
  const arcs = sightedArc.items();
  const indexes = sightedTally.items();
  const targets = arcTarget.items();
  const graphs = graphOf.items();
  const found = met.items();
  let steps = 0;
  for (let at = 0, end = sightings; at < end; at++) {
    const tally = all[indexes[at]];
    const graph = graphs[targets[arcs[at]]];
    found[steps] = indexes[at];
    steps += i32(tally.size === 0);
    tally.size++;
    tally.support += i32(tally.lastGraph !== graph);
    tally.lastGraph = graph;
  }
  met.length = steps;
  return frequentFirst();
}

/** Takes each sighting for a forward step, and then corrects those that may close a cycle. */
function findTallies(): void {
  const embeddings = allEmbeddings();
  const arcs = sightedArc.items();
  const sources = sightedFrom.items();
  const indexes = sightedTally.items();
  const targets = arcTarget.items();
  const types = arcType.items();
  const doubtful = met.items();
  let count = 0;
  for (let at = 0, end = sightings; at < end; at++) {
    const arc = arcs[at];
    indexes[at] = types[arc];
    doubtful[count] = at;
    count += i32((embeddings[sources[at]].inUse & bitOf(targets[arc])) !== 0);
  }
  for (let next = 0; next < count; next++) {
    const at = doubtful[next];
    indexes[at] = tallyOf(indexes[at], preimage(sources[at], targets[arcs[at]]));
  }
}

function tallyOf(type: i32, to: i32): i32 {
  let index = type;
  while (tallyAt(index).to !== to && tallyAt(index).sameType !== 0) index = tallyAt(index).sameType;
  if (tallyAt(index).to === to) return index;
  const added = tallies.length / INTS_EACH;
  tallies.reserve(tallies.length + INTS_EACH);
  tallies.length += INTS_EACH;
  clear(added, to, type);
  tallyAt(index).sameType = added;
  return added;
}

function frequentFirst(): i32 {
  let frequent = 0;
  for (let at = 0; at < met.length; at++) {
    const index = met[at];
    // The type's forward tally may not have been met itself, and so would keep its link.
    tallyAt(tallyAt(index).type).sameType = 0;
    if (tallyAt(index).support < minSupport) continue;
    met[at] = met[frequent];
    met[frequent++] = index;
  }
  shellSort(
    met.items(),
    frequent,
    (a, b) => tallyAt(a).to - tallyAt(b).to || tallyAt(a).type - tallyAt(b).type,
  );
  return frequent;
}

/** The frequent steps come in the order of DFS codes. */
export function stepAt(at: i32): Tally {
  return tallyAt(met[at]);
}

/** Fills the lists of the steps that have a place, the last of which ends at `top`. */
export function fillLists(top: i32): void {
  reserve(top);
  const embeddings = allEmbeddings();
  const arcs = sightedArc.items();
  const sources = sightedFrom.items();
  const targets = arcTarget.items();
  for (let at = 0, end = sightings; at < end; at++) {
    const tally = tallyAt(sightedTally[at]);
    const parent = sources[at];
    const arc = arcs[at];
    const embedding = embeddings[tally.next];
    tally.next += tally.stride;
    embedding.inUse = embeddings[parent].inUse | bitOf(targets[arc]);
    embedding.parent = parent;
    embedding.arc = arc;
  }
}
