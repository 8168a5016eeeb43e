// A worker thread of `WorkerPool`. It walks the top of the search as the main thread does, and takes the tasks still free.

import { workerData } from "node:worker_threads";
import { ClicktreesError } from "../../../io/errors.js";
import { Budget } from "../../../search/budget.js";
import { IntStack } from "../../../search/int-stack.js";
import { Forest } from "../../forest.js";
import type { Found } from "../../search.js";
import { ClosedPatterns } from "./closed.js";
import { SearchStart } from "./start.js";
import { TaskCounters, type WorkerData, type WorkerMessage } from "./task-counters.js";

const BATCH_NUMBERS = 1 << 16;

const data: WorkerData = workerData;
const counters = new TaskCounters(data.counters);
const batch = new IntStack();
let current: { root: number; task: number } | undefined;

function send(message: WorkerMessage): void {
  data.port.postMessage(message);
}

function postBatch(last: boolean): void {
  if (!current) return;
  send({ ...current, patterns: batch.view().slice(), last });
  counters.posted(current.root, current.task, batch.length);
  batch.length = 0;
  if (last) current = undefined;
}

function claim(root: number, task: number): boolean {
  postBatch(true);
  if (counters.claim(root, task)) current = { root, task };
  return current !== undefined;
}

function add({ tokens, length, size, support }: Found): void {
  for (const number of [length, size, support]) batch.push(number);
  for (let at = 0; at < length; at++) batch.push(tokens[at]);
  if (batch.length >= BATCH_NUMBERS) postBatch(false);
}

function work(): void {
  const { labels, label, parent, treeStart } = data;
  // The main thread keeps the limits, and ends this one when it stops.
  const query = { ...data.query, budget: new Budget({}, "") };
  const start = new SearchStart(new Forest(new Array(labels), label, parent, treeStart), query);
  const patterns = new ClosedPatterns(start.occurrences, query, claim);
  for (const rootLabel of start.labels) {
    const root = start.root(rootLabel);
    if (!root || counters.isClosed(rootLabel)) continue;
    patterns.begin(root);
    for (let found = patterns.next(); found; found = patterns.next())
      if (patterns.inTask) add(start.longRuns.restore(found));
    counters.closeRoot(rootLabel);
    postBatch(true);
  }
}

try {
  work();
} catch (error) {
  const foreseen = error instanceof ClicktreesError;
  send({
    failure: foreseen
      ? { kind: "limit", problem: error.problem, fix: error.fix }
      : { problem: String(error) },
  });
}
