import { expect, test } from "vitest";
import { mine } from "../../dist/index.js";
import { WorkerPool } from "../../dist/trees/growth/unordered/worker-pool.js";
import { seededRandom } from "../support/random.js";
import { randomTree } from "./brute-force.js";

const random = seededRandom(1);
const trees = Array.from({ length: 400 }, () => randomTree(random, { maxNodes: 14, labels: "abcdef" }));
const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);

/** Holds the main thread back at its first tasks, until a worker has started and taken one. Gives their number. */
function withSlowMainThread(run) {
  const { merge } = WorkerPool.prototype;
  let left = () => 0;
  WorkerPool.prototype.merge = function (own) {
    left = () => this.workerTasks.length;
    function* slowly() {
      for (const found of own) {
        if (left() === 0) sleep(200);
        yield found;
      }
    }
    return merge.call(this, slowly());
  };
  return run()
    .then((result) => ({ result, leftToWorkers: left() }))
    .finally(() => {
      WorkerPool.prototype.merge = merge;
    });
}

test.each(["closed", "maximal"])(
  "%s patterns and their order are the same on any number of threads",
  async (keep) => {
    const mined = async (threads) => [...(await mine(trees, { minSupport: 3, [keep]: true, threads }))];
    const alone = await mined(1);
    for (const threads of [2, 3]) {
      const { result, leftToWorkers } = await withSlowMainThread(() => mined(threads));
      expect(leftToWorkers).toBeGreaterThan(0);
      expect(result).toEqual(alone);
    }
  },
);
