import { intsAt } from "../../../io/kernel.js";
import { EdgeSupports, flatTrees } from "../../edge-supports.js";
import type { Forest } from "../../forest.js";
import type { TreeKernel } from "../../kernel.js";
import { clamped, explained, KernelJob } from "../../reduced/kernel-job.js";
import { cutRareEdges, withoutLoneNodes } from "../../reduced/reduce.js";
import { type Found, type Query, UP } from "../../search.js";
import { checkPlacesHeld } from "./occurrences.js";
import { rootLabels } from "./start.js";

/** All frequent patterns, in the order of their token strings. The search itself is `kernel/all-patterns.ts`. */
export function* allPatterns(forest: Forest, query: Query): Generator<Found> {
  const edges = new EdgeSupports(forest, query.minSupport);
  const job = new KernelJob(flatTrees(forest));
  const { kernel } = job;
  try {
    cutRareEdges(job, edges, withoutLoneNodes(query));
    kernel.openLayout();
    while (kernel.layOutMore());
    kernel.startSearch(clamped(query.maxSize));
    const tokens = new Int32Array(2 * kernel.largestTree.value + 1);
    const found = { tokens, length: 0, size: 0, support: 0 };
    for (const label of rootLabels(edges.labelSupport, query)) {
      tokens[0] = label;
      yield { tokens, length: 1, size: 1, support: edges.labelSupport[label] };
      query.budget.done = kernel.begin(label);
      while (kernel.place.value >= 0) {
        const batch = nextBatch(kernel, query);
        for (let at = 0; at < batch.length; ) {
          at = unpack(batch, at, found);
          yield found;
        }
      }
    }
  } catch (error) {
    throw explained(error);
  } finally {
    job.end();
  }
}

function nextBatch(kernel: TreeKernel, { budget }: Query): Int32Array {
  const length = kernel.advance();
  budget.spend(kernel.takeWork());
  checkPlacesHeld(kernel.placesHeld(), kernel.nodeCount.value);
  return intsAt(kernel, kernel.batch.value, length);
}

/** Turns `found` into the pattern at `start`, and gives where the next one starts. */
function unpack(batch: Int32Array, start: number, found: Found & { tokens: Int32Array }): number {
  const last = batch[start + 1] - 1;
  for (let at = batch[start]; at < last; at++) found.tokens[at] = UP;
  found.tokens[last] = batch[start + 2];
  found.length = last + 1;
  found.size = batch[start + 3];
  found.support = batch[start + 4];
  return start + 5;
}
