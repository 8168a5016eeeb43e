// A worker thread of `Crew`. It walks the top of the search as the main thread does, and takes the tasks still free.

import { workerData } from "node:worker_threads";
import { ClicktreesError } from "../../../io/errors.js";
import { Budget } from "../../../search/budget.js";
import { IntStack } from "../../../search/int-stack.js";
import { Forest } from "../../forest.js";
import type { Found } from "../../search.js";
import { ClosedPatterns } from "./closed.js";
import { SearchStart } from "./start.js";
import { type Briefing, type Delivery, TaskBoard } from "./task-counters.js";

const BATCH_NUMBERS = 1 << 16;

const briefing: Briefing = workerData;
const board = new TaskBoard(briefing.board);
const batch = new IntStack();
let current: { root: number; task: number } | undefined;

function send(delivery: Delivery): void {
  briefing.port.postMessage(delivery);
}

function deliver(last: boolean): void {
  if (!current) return;
  send({ ...current, patterns: batch.view().slice(), last });
  board.delivered(current.root, current.task, batch.length);
  batch.length = 0;
  if (last) current = undefined;
}

function claim(root: number, task: number): boolean {
  deliver(true);
  if (board.claim(root, task)) current = { root, task };
  return current !== undefined;
}

function add({ tokens, length, size, support }: Found): void {
  for (const number of [length, size, support]) batch.push(number);
  for (let at = 0; at < length; at++) batch.push(tokens[at]);
  if (batch.length >= BATCH_NUMBERS) deliver(false);
}

function work(): void {
  const { labels, label, parent, treeStart } = briefing;
  // The main thread keeps the limits, and ends this one when it stops.
  const query = { ...briefing.query, budget: new Budget({}, "") };
  const start = new SearchStart(new Forest(new Array(labels), label, parent, treeStart), query);
  const patterns = new ClosedPatterns(start.occurrences, query, claim);
  for (const rootLabel of start.labels) {
    const root = start.root(rootLabel);
    if (!root || board.isClosed(rootLabel)) continue;
    patterns.begin(root);
    for (let found = patterns.next(); found; found = patterns.next()) if (patterns.inTask) add(found);
    board.closeRoot(rootLabel);
    deliver(true);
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
