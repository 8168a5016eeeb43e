// gSpan's depth-first search, for as long as it lists embeddings.

import { reverseType } from "./arcs";
import { edgeCount, NEW_VERTEX, newestAt, parentOf, setStep, stepType } from "./code";
import { FIRST_EMBEDDING, MAX_EMBEDDINGS, minSupport, setRoot, supportOf } from "./embeddings";
import { dropExtensionsFrom, extensionAt, extensionCount, pushExtension } from "./extensions";
import { addCode, flushCodes } from "./found";
import { countRepeats, join } from "./join";
import { checkMinimal, triesLeft, Verdict } from "./minimal";
import { countSteps, fillLists, sight, stepAt } from "./scan";

// What is left to the caller: see `Caller` in `../kernel.ts`.
declare function spend(work: i32): void;
declare function failAsTooLarge(): void;
declare function isMinimal(): bool;
declare function terminatesEarly(list: i32): bool;
declare function keeps(list: i32, strongestExtension: i32): bool;
declare function report(support: i32): void;
declare function growByMatching(list: i32, firstOpen: i32, endOfOpen: i32): void;

/** A check of minimality that visits more vertices than this for each edge is left to the caller. */
const TRIES_PER_EDGE = 12;
// In the units of `Budget.spend`.
const EMBEDDING_WORK = 4;
const SIGHTING_WORK = 6;
const VISIT_WORK = 32;
const WORK_AT_ONCE = 20_000;

let maxSize = 0;
let embeddingsPerGraph = 0;
/** Only closed or maximal patterns are wanted. */
let condenses = false;
let firstTypeOfRoot = 0;
/** The height of the stack of embeddings. */
let top = 0;
let work = 0;
let mostEdges = 0;

export function openSearch(mostVertices: i32, listedPerGraph: i32, keepsSome: bool): void {
  maxSize = mostVertices;
  embeddingsPerGraph = listedPerGraph;
  condenses = keepsSome;
  top = FIRST_EMBEDDING;
  work = mostEdges = 0;
}

/** Adds an embedding of the code that is one vertex. */
export function addRoot(vertex: i32): void {
  setRoot(top++, vertex);
}

/** Searches below the vertices that were added. `firstType` is the least that leaves their label. */
export function searchFromRoots(firstType: i32): void {
  firstTypeOfRoot = firstType;
  pushExtension(-1, NEW_VERTEX, -1, FIRST_EMBEDDING, top, top - FIRST_EMBEDDING);
  grow(0, 0, 0, 0);
  dropExtensionsFrom(0);
  top = FIRST_EMBEDDING;
  flushCodes();
  spend(work);
  work = 0;
}

/** Takes `list` as the code's step number `step`. Its siblings from `firstOpen` up to `endOfOpen` may follow it. */
function grow(step: i32, list: i32, firstOpen: i32, endOfOpen: i32): void {
  // A code has fewer edges than it may have vertices.
  if (step >= NEW_VERTEX) failAsTooLarge();
  setStep(step, list);
  if (step > 0 && ((condenses && terminatesEarly(list)) || !isMinimumCode())) return;
  const height = top;
  const first = extensionCount;
  const isListed = listExtensions(list, firstOpen, endOfOpen);
  if (!isListed) dropExtensionsFrom(first);
  const end = extensionCount;
  if (step > 0 && (!condenses || keeps(list, strongestFrom(first)))) keepCode(extensionAt(list).support);
  if (!isListed) {
    flushCodes();
    growByMatching(list, firstOpen, endOfOpen);
  }
  // A forward step can be taken again, to another new vertex.
  for (let next = first; next < end; next++)
    grow(step + 1, next, extensionAt(next).to === NEW_VERTEX ? next : next + 1, end);
  dropExtensionsFrom(first);
  top = height;
}

function isMinimumCode(): bool {
  const tries = TRIES_PER_EDGE * edgeCount;
  const verdict = checkMinimal(tries);
  addWork(VISIT_WORK * (tries - triesLeft));
  return verdict === Verdict.Unknown ? isMinimal() : verdict === Verdict.NoneLesser;
}

/** The caller sees each code that is the largest so far, since its parts alone may be too many. */
function keepCode(support: i32): void {
  if (edgeCount > mostEdges) {
    mostEdges = edgeCount;
    flushCodes();
    report(support);
  } else addCode(support);
}

function strongestFrom(first: i32): i32 {
  let strongest = 0;
  for (let at = first; at < extensionCount; at++) strongest = max(strongest, extensionAt(at).support);
  return strongest;
}

/**
 * Pushes the frequent steps after `list`, in order. Only those from its new vertex need a look at the graphs.
 * False if there are too many embeddings to list.
 */
function listExtensions(list: i32, firstOpen: i32, endOfOpen: i32): bool {
  const start = extensionAt(list).start;
  const end = extensionAt(list).end;
  const limit = <i32>min<i64>(<i64>embeddingsPerGraph * extensionAt(list).support, MAX_EMBEDDINGS);
  if (extensionAt(list).to === NEW_VERTEX && !scan(start, end, min(limit, room()))) return false;
  for (let sibling = firstOpen; sibling < endOfOpen; sibling++) {
    if (!allows(extensionAt(sibling).to, extensionAt(sibling).type)) continue;
    if (sibling === list && !canRepeat(list)) continue;
    if (!joinSibling(start, end, sibling, min(limit, room()))) return false;
  }
  return true;
}

function scan(start: i32, end: i32, most: i32): bool {
  const sightings = sight(start, end, most);
  addWork(EMBEDDING_WORK * (end - start) + SIGHTING_WORK * (sightings < 0 ? most : sightings));
  if (sightings < 0) return false;
  const height = top;
  for (let at = 0, steps = countSteps(); at < steps; at++) {
    const step = stepAt(at);
    if (!allows(step.to, step.type) || !canReach(step.to)) continue;
    step.placeAt(top);
    top += step.size;
    pushExtension(newestAt[edgeCount], step.to, step.type, top - step.size, top, step.support);
  }
  if (top > height) fillLists(top);
  return true;
}

function joinSibling(start: i32, end: i32, index: i32, most: i32): bool {
  const sibling = extensionAt(index);
  const joinedEnd = join(start, end, sibling.start, sibling.end, sibling.to === NEW_VERTEX, top, top + most);
  const written = joinedEnd < 0 ? most : joinedEnd - top;
  addWork(EMBEDDING_WORK * (end - start + sibling.end - sibling.start + written));
  if (joinedEnd < 0) return false;
  const support = written < minSupport ? 0 : supportOf(top, joinedEnd);
  if (support < minSupport) return true;
  pushExtension(sibling.from, sibling.to, sibling.type, top, joinedEnd, support);
  top = joinedEnd;
  return true;
}

/** Whether enough embeddings have another way to take the step of a list, for it to be taken twice. */
function canRepeat(index: i32): bool {
  const list = extensionAt(index);
  // The first embedding in each graph is no repeat.
  return (
    list.end - list.start - list.support >= minSupport && countRepeats(list.start, list.end) >= minSupport
  );
}

/** All patterns with an edge that comes before the code's first have been met. */
function allows(to: i32, type: i32): bool {
  const least = edgeCount === 0 ? firstTypeOfRoot : stepType[1];
  return min(type, reverseType[type]) >= least && (to !== NEW_VERTEX || newestAt[edgeCount] + 1 < maxSize);
}

/** A backward step must end on the rightmost path. */
function canReach(to: i32): bool {
  let vertex = newestAt[edgeCount];
  while (vertex > to) vertex = parentOf[vertex];
  return vertex === to || to === NEW_VERTEX;
}

function room(): i32 {
  return max(MAX_EMBEDDINGS - top, 0);
}

function addWork(units: i32): void {
  work += units;
  if (work <= WORK_AT_ONCE) return;
  spend(work);
  work = 0;
}
