// The frequent codes, which go to the caller a batch at a time.

import { Ints } from "../../search/kernel/ints";
import { reverseType, typeKind, typeLabel } from "./arcs";
import { edgeCount, newestAt, stepFrom, stepTo, stepType } from "./code";

/** Each code is its support, its length, and then the numbers of a `Code`. */
declare function takeCodes(start: usize, length: i32): void;

const BATCH_NUMBERS = 1 << 14;

let batch = new Ints();

export function openBatch(): void {
  batch = new Ints();
}

export function addCode(support: i32): void {
  const vertices = newestAt[edgeCount] + 1;
  batch.push(support);
  batch.push(1 + vertices + 3 * edgeCount);
  batch.push(vertices);
  batch.push(typeLabel[reverseType[stepType[1]]]);
  for (let step = 1; step <= edgeCount; step++)
    if (newestAt[step] > newestAt[step - 1]) batch.push(typeLabel[stepType[step]]);
  for (let step = 1; step <= edgeCount; step++) {
    batch.push(stepFrom[step]);
    batch.push(stepTo[step]);
    batch.push(typeKind[stepType[step]]);
  }
  if (batch.length >= BATCH_NUMBERS) flushCodes();
}

export function flushCodes(): void {
  if (batch.length > 0) takeCodes(batch.data, batch.length);
  batch.length = 0;
}
