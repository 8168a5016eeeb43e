// The steps down from a list: its nodes' children, tallied by label and then dealt out to the frequent labels.

import { Items, Records } from "../../search/kernel/ints";
import { shellSort } from "../../search/kernel/sort";
import { takeItems, takeRecords } from "./arena";
import { List, noteStep, spend } from "./lists";
import { NEVER, NONE, nodeCount, nodes, weights } from "./nodes";
import { minSupport } from "./reduce";
import { labelSupport } from "./supports";

/** The children of one label. It is clear between steps. */
@unmanaged
class Tally {
  support: i32;
  lastTree: i32;
  children: i32;
  parents: i32;
  stepsToFork: i32;
  step: List | null;

  clear(): void {
    this.support = this.children = this.parents = 0;
    this.lastTree = NONE;
    this.stepsToFork = NEVER;
    this.step = null;
  }
}

/** What a step costs however short its list, in array entries touched. */
const STEP_WORK = 200;

let tallies = changetype<Records<Tally>>(0);
let labelsSeen = changetype<Items>(0);
let labelCount = 0;
/** The first node of each group that was tallied. */
let groupsSeen = changetype<Items>(0);
let groupCount = 0;

export function openTallies(): void {
  tallies = takeRecords<Tally>(labelSupport.length);
  for (let label = 0; label < labelSupport.length; label++) tallies[label].clear();
  labelsSeen = takeItems(labelSupport.length + 1);
  groupsSeen = takeItems(nodeCount);
}

/** Sets the steps of a list at `depth`, for the labels from `least` on. */
export function findSteps(list: List, least: i32, depth: i32): void {
  tallyChildren(list, least);
  const count = keepFrequentLabels();
  const steps = takeRecords<List>(count);
  for (let at = 0; at < count; at++) {
    const tally = tallies[labelsSeen[at]];
    tally.step = steps[at].open(labelsSeen[at], takeItems(tally.children), 0, tally.support);
  }
  if (count > 0) dealChildren();
  for (let at = 0; at < count; at++) {
    const tally = tallies[labelsSeen[at]];
    const forks = tally.stepsToFork <= depth + 1;
    steps[at].knowsParents = !forks || tally.parents === list.length;
    steps[at].parents = forks ? list : null;
    tally.clear();
  }
  list.steps = steps;
  list.stepCount = count;
  list.stepsFrom = least;
  noteStep(list);
}

function tallyChildren(list: List, least: i32): void {
  const all = nodes;
  const byLabel = tallies;
  const items = list.items;
  const labels = labelsSeen;
  const groups = groupsSeen;
  let labelsMet = 0;
  let groupsMet = 0;
  let tree = NONE;
  let copies = 0;
  let highest = 0;
  // Most lists are barely frequent, so it soon shows that no label can be.
  let toSpare = list.support - minSupport;
  let at = 0;
  for (const end = list.length; at < end; at++) {
    const node = all[items[at]];
    toSpare -= copies & -i32(node.tree !== tree);
    if (highest + toSpare < 0) break;
    tree = node.tree;
    copies = weights[tree];
    // From the last child back, which needs no search for the first label that is wanted.
    for (let next = node.childEnd, first = node.childStart; next > first; ) {
      const child = all[next - 1];
      const label = child.label;
      if (label < least) break;
      const tally = byLabel[label];
      labels[labelsMet] = label;
      labelsMet += i32(tally.children === 0);
      tally.children += child.groupSize;
      tally.support += copies & -i32(tally.lastTree !== tree);
      tally.lastTree = tree;
      highest = max(highest, tally.support);
      groups[groupsMet++] = next = child.groupStart;
    }
  }
  labelCount = labelsMet;
  groupCount = groupsMet;
  spend(STEP_WORK + 4 * at + groupsMet);
}

/** Leaves the frequent labels in `labelsSeen`, in order, and gives their number. */
function keepFrequentLabels(): i32 {
  let count = 0;
  for (let at = 0; at < labelCount; at++) {
    const label = labelsSeen[at];
    if (tallies[label].support < minSupport) tallies[label].clear();
    else labelsSeen[count++] = label;
  }
  shellSort(labelsSeen, count, (a, b) => a - b);
  return count;
}

function dealChildren(): void {
  const all = nodes;
  const byLabel = tallies;
  const groups = groupsSeen;
  for (let at = 0, end = groupCount; at < end; at++) {
    const first = groups[at];
    const node = all[first];
    const tally = byLabel[node.label];
    const step = tally.step;
    if (!step) continue;
    tally.parents++;
    tally.stepsToFork = min(tally.stepsToFork, node.stepsToFork);
    for (let member = first; member < first + node.groupSize; member++) step.items[step.length++] = member;
  }
}
