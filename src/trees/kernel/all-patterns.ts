// Lists the frequent patterns of two or more nodes in the reduced trees, in the order of their token strings.

import { Items } from "../../search/kernel/ints";
import { takeFilled, takeItems, top } from "./arena";
import { findSteps, openTallies } from "./children";
import { spareTargets } from "./like-siblings";
import { endList, List, openLists, parentsOf, release, releaseAll, spend, startList, work } from "./lists";
import { NONE, nodeCount, nodes } from "./nodes";
import { leastAfter, openPrefixes, prefixes, setRoot, sizeAt, stepDown, stepUp, UP } from "./prefixes";
import { labelSupport } from "./supports";

/** `advance` returns after about this much work, so that the caller can hold the search to its limits. */
const WORK_AT_ONCE = 10_000;
const PREFIX_WORK = 10;
const NUMBERS_EACH = 5;

/**
 * The patterns that `advance` found. Each is the first `kept` tokens of the one before, steps up, and a label, and is
 * written as `kept`, its length, that label, its size and its support.
 */
export let batch = changetype<Items>(0);
let batchLength = 0;
let kept = 0;

/** The nodes that have children, by label: those of `label` run from `rootStart[label]` up to the next one's. */
let roots = changetype<Items>(0);
let rootStart = changetype<Items>(0);
let maxSize = 0;
/** The place of the last token, or NONE once a root is done. */
export let place = NONE;
/** The step down that repeats the last label. It comes before the other steps. */
let repeat: List | null = null;

/** Call once the trees are laid out. */
export function startSearch(mostNodes: i32): void {
  maxSize = mostNodes;
  sortRoots();
  openTallies();
  openPrefixes();
  batch = takeItems(NUMBERS_EACH * (WORK_AT_ONCE / PREFIX_WORK + 1));
  openLists();
}

function sortRoots(): void {
  const all = nodes;
  rootStart = takeFilled(labelSupport.length + 1, 0);
  const start = rootStart;
  for (let node = 0; node < nodeCount; node++)
    start[all[node].label] += i32(all[node].childStart < all[node].childEnd);
  for (let label = 0; label < labelSupport.length; label++) start[label + 1] += start[label];
  roots = takeItems(start[labelSupport.length]);
  for (let node = nodeCount - 1; node >= 0; node--)
    if (all[node].childStart < all[node].childEnd) roots[--start[all[node].label]] = node;
}

/** Sets out from a label, and gives the share of the roots that come before it. */
export function begin(label: i32): f64 {
  releaseAll();
  const length = rootStart[label + 1] - rootStart[label];
  const items = startList(length);
  for (let at = 0; at < length; at++) items[at] = roots[rootStart[label] + at];
  const list = endList(items, length);
  place = NONE;
  if (list) {
    setRoot(list);
    kept = 1;
    enter();
  }
  return <f64>rootStart[label] / max(rootStart[labelSupport.length], 1);
}

/** Searches on for a while, and gives the length of the batch. */
export function advance(): i32 {
  batchLength = 0;
  while (place !== NONE && work < WORK_AT_ONCE) {
    const down = nextStepDown();
    if (down) {
      stepDown(place, down);
      enter();
      report(down);
      continue;
    }
    const parents = nextStepUp();
    if (parents) {
      stepUp(place, parents);
      enter();
    } else kept = min(kept, place--);
  }
  return batchLength;
}

/** Moves on to the prefix that was just set, and finds its steps. */
function enter(): void {
  const prefix = prefixes[++place];
  const list = prefix.list;
  spend(PREFIX_WORK);
  prefix.beforeSteps = prefix.afterSteps = top;
  prefix.nextStep = prefix.stepCount = 0;
  prefix.mayStepUp = false;
  if (sizeAt(place) >= maxSize) return;
  prefix.mayStepUp = prefix.depth > 0;
  const least = max(prefix.lastLabel + 1, leastAfter(prefix));
  if (least === UP) return;
  if (list.stepsFrom > least) findSteps(list, least, prefix.depth);
  prefix.steps = list.steps;
  prefix.nextStep = prefix.stepCount = list.stepCount;
  while (prefix.nextStep > 0 && list.steps[prefix.nextStep - 1].label >= least) prefix.nextStep--;
  prefix.afterSteps = top;
  if (leastAfter(prefix) <= prefix.lastLabel) repeat = spareTargets(place);
}

function nextStepDown(): List | null {
  const prefix = prefixes[place];
  const first = repeat;
  repeat = null;
  if (first || prefix.nextStep === prefix.stepCount) return first;
  release(prefix.afterSteps);
  return prefix.steps[prefix.nextStep++];
}

function nextStepUp(): List | null {
  const prefix = prefixes[place];
  if (!prefix.mayStepUp) return null;
  prefix.mayStepUp = false;
  release(prefix.beforeSteps);
  return parentsOf(prefix.list, prefix.depth);
}

function report(list: List): void {
  batch[batchLength++] = kept;
  batch[batchLength++] = kept = place + 1;
  batch[batchLength++] = list.label;
  batch[batchLength++] = sizeAt(place);
  batch[batchLength++] = list.support;
}
