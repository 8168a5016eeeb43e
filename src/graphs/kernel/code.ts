// The DFS code at which the search stands.

import { Ints } from "../../search/kernel/ints";
import { extensionAt } from "./extensions";

/** What stands for the end of a forward step. It is also the most vertices that a code has. */
export let NEW_VERTEX = 0;

export let edgeCount = 0;
/** For each step, from 1. Step 0 stands for the root. */
export let stepFrom = new Ints();
export let stepTo = new Ints();
export let stepType = new Ints();
/** The place of its list among the extensions. */
let stepList = new Ints();
let unchangedSteps = 0;
/** The newest vertex after each step. */
export let newestAt = new Ints();
/** The vertex from which each vertex was reached. */
export let parentOf = new Ints();

export function openCode(maxVertices: i32): void {
  NEW_VERTEX = maxVertices;
  stepFrom = new Ints(maxVertices);
  stepTo = new Ints(maxVertices);
  stepType = new Ints(maxVertices);
  stepList = new Ints(maxVertices);
  newestAt = new Ints(maxVertices);
  parentOf = new Ints(maxVertices);
}

/** Makes an extension the code's last step. Those before it stay as they were set. */
export function setStep(step: i32, list: i32): void {
  edgeCount = step;
  unchangedSteps = min(unchangedSteps, max(step - 1, 0));
  if (step === 0) return;
  const from = extensionAt(list).from;
  const to = extensionAt(list).to;
  const newest = newestAt[step - 1] + i32(to === NEW_VERTEX);
  if (to === NEW_VERTEX) parentOf[newest] = from;
  newestAt[step] = newest;
  stepFrom[step] = from;
  stepTo[step] = min(to, newest);
  stepType[step] = extensionAt(list).type;
  stepList[step] = list;
}

export function lastStep(): i32 {
  return edgeCount;
}

export function listOfStep(step: i32): i32 {
  return stepList[step];
}

/** How many of the first steps are as they were at the last call. */
export function takeUnchangedSteps(): i32 {
  const steps = unchangedSteps;
  unchangedSteps = edgeCount;
  return steps;
}

export function isForward(step: i32): bool {
  return step === 0 || newestAt[step] > newestAt[step - 1];
}
