// Whether the code is its pattern's minimum DFS code, by trying every walk that ties with it. That is quickest for
// most patterns. Those with many automorphisms run out of tries, and are left to `../canonical.ts`.

import { Ints } from "../../search/kernel/ints";
import { reverseType } from "./arcs";
import { edgeCount, isForward, NEW_VERTEX, newestAt, parentOf, stepFrom, stepTo, stepType } from "./code";

const NONE = -1;

/** What a branch of the search gives. */
export enum Verdict {
  LesserFound,
  NoneLesser,
  Unknown,
}

// The pattern's arcs, in a list for each vertex. Step `s` is arc `2s` from its start and `2s + 1` from its end.
let firstArc = new Ints();
let nextArc = new Ints();
let target = new Ints();
let type = new Ints();
// The walk being tried.
let numberOf = new Ints();
let vertexAt = new Ints();
/** The vertices that the last check could still have visited. */
export let triesLeft = 0;

export function openMinimal(): void {
  firstArc = new Ints(NEW_VERTEX);
  nextArc = new Ints(2 * NEW_VERTEX);
  target = new Ints(2 * NEW_VERTEX);
  type = new Ints(2 * NEW_VERTEX);
  numberOf = new Ints(NEW_VERTEX);
  vertexAt = new Ints(NEW_VERTEX);
}

export function checkMinimal(tries: i32): Verdict {
  triesLeft = tries;
  const vertices = newestAt[edgeCount] + 1;
  for (let vertex = 0; vertex < vertices; vertex++) firstArc[vertex] = numberOf[vertex] = NONE;
  for (let step = 1; step <= edgeCount; step++) {
    link(2 * step, stepFrom[step], stepTo[step], stepType[step]);
    if (stepFrom[step] !== stepTo[step])
      link(2 * step + 1, stepTo[step], stepFrom[step], reverseType[stepType[step]]);
  }
  // The newest vertices come first, since a lesser walk must use the last step.
  for (let root = vertices - 1; root >= 0; root--) {
    const least = leastOpenType(root);
    if (least < stepType[1]) return Verdict.LesserFound;
    const verdict = least === stepType[1] ? visit(root, 0, NONE, 1) : Verdict.NoneLesser;
    if (verdict !== Verdict.NoneLesser) return verdict;
  }
  return Verdict.NoneLesser;
}

function link(arc: i32, from: i32, to: i32, arcType: i32): void {
  target[arc] = to;
  type[arc] = arcType;
  nextArc[arc] = firstArc[from];
  firstArc[from] = arc;
}

/** The least type among the arcs to vertices that have no number yet. */
function leastOpenType(vertex: i32): i32 {
  let least = i32.MAX_VALUE;
  for (let arc = firstArc[vertex]; arc !== NONE; arc = nextArc[arc])
    least = min(least, select(type[arc], least, numberOf[target[arc]] === NONE));
  return least;
}

/** Gives `vertex` the next number, and compares the walk with the code from `step` on. */
function visit(vertex: i32, number: i32, wayBack: i32, step: i32): Verdict {
  if (--triesLeft < 0) return Verdict.Unknown;
  numberOf[vertex] = number;
  vertexAt[number] = vertex;
  let verdict = Verdict.NoneLesser;
  for (let last: i64 = NONE; step <= edgeCount; step++) {
    const walked = nextBackward(vertex, wayBack, last);
    const coded = isForward(step) ? i64.MAX_VALUE : backwardKey(stepTo[step], stepType[step]);
    if (walked < coded) verdict = Verdict.LesserFound;
    if (walked !== coded) break;
    if (isForward(step)) {
      verdict = stepForward(number + 1, step);
      break;
    }
    last = walked;
  }
  numberOf[vertex] = NONE;
  return verdict;
}

function backwardKey(to: i32, arcType: i32): i64 {
  return ((<i64>to) << 32) | arcType;
}

/** The least backward step from `vertex` after `last`. */
function nextBackward(vertex: i32, wayBack: i32, last: i64): i64 {
  let least = i64.MAX_VALUE;
  for (let arc = firstArc[vertex]; arc !== NONE; arc = nextArc[arc]) {
    const key = backwardKey(numberOf[target[arc]], type[arc]);
    least = min(least, select(key, least, i32(key > last) & i32(arc !== wayBack)));
  }
  return least;
}

function stepForward(number: i32, step: i32): Verdict {
  const from = stepFrom[step];
  for (let deeper = number - 1; deeper > from; deeper = parentOf[deeper])
    if (leastOpenType(vertexAt[deeper]) !== i32.MAX_VALUE) return Verdict.LesserFound;
  let triedLeaf = false;
  for (let arc = firstArc[vertexAt[from]]; arc !== NONE; arc = nextArc[arc]) {
    const next = target[arc];
    if (numberOf[next] !== NONE || type[arc] > stepType[step]) continue;
    if (type[arc] < stepType[step]) return Verdict.LesserFound;
    // Like leaves give the same walks.
    const isLeaf = nextArc[firstArc[next]] === NONE;
    if (isLeaf && triedLeaf) continue;
    if (isLeaf) triedLeaf = true;
    const verdict = visit(next, number, arc ^ 1, step + 1);
    if (verdict !== Verdict.NoneLesser) return verdict;
  }
  return Verdict.NoneLesser;
}
