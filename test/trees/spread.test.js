import { describe, expect, test } from "vitest";
import { formatTree, mine, readForest, toForest } from "../../dist/index.js";
import { addCounts, countPart } from "../../dist/trees/spread/counts.js";
import { mineGroup } from "../../dist/trees/spread/mine-group.js";
import { mineSpread } from "../../dist/trees/spread/mine-spread.js";
import { projectPart } from "../../dist/trees/spread/project.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";
import { randomForest } from "./brute-force.js";

const sent = (value) => JSON.parse(JSON.stringify(value));

/** Runs every task here, with JSON between them. `mostHeld` is the most trees that came to one mining task. */
async function mineInParts(trees, partCount, groups, options) {
  const size = Math.ceil(trees.length / partCount);
  const parts = [];
  for (let part = 0; part < partCount; part++)
    parts.push(await toForest(trees.slice(part * size, (part + 1) * size)));
  let mostHeld = 0;
  async function runRound(round) {
    const projections = parts.map((part) => sent(projectPart(part, sent(round))));
    return round.groups.map((_, group) => {
      const own = projections.map((byGroup) => byGroup[group]);
      mostHeld = Math.max(mostHeld, own.flat().length);
      return sent(mineGroup(own, sent(round), group));
    });
  }
  const counts = addCounts(parts.map((part) => sent(countPart(part))));
  const mining = await mineSpread({ counts, groups, runRound }, options);
  return { mining, mostHeld };
}

const outcome = (mining) =>
  [mining.minSupport, ...Array.from(mining, (record) => JSON.stringify(record))].join("\n");

test("random forests in any parts give the records of one run, in its order", async () => {
  const random = seededRandom(1);
  for (let round = 0; round < 600; round++) {
    const trees = randomForest(random, { maxTrees: 12, maxNodes: 10 });
    const options = {
      ...random.pick([
        {},
        { top: random.between(1, 6) },
        { minSupport: 1 },
        { minSupport: 2 },
        { minSupport: "30%" },
      ]),
      ...random.pick([{}, { closed: true }, { maximal: true }]),
      ...random.pick([{}, {}, { root: "a" }, { contains: "b" }, { minSize: 3 }, { maxSize: 3 }]),
    };
    const { mining } = await mineInParts(trees, random.between(1, 4), random.between(1, 4), options);
    expect(outcome(mining), JSON.stringify([trees, options])).toBe(outcome(await mine(trees, options)));
  }
});

test("ordered patterns are refused", async () => {
  await expect(mineInParts(["a"], 1, 1, { ordered: true })).rejects.toThrow(/on one machine/);
});

// Sorted, all the copies of a large tree fall into one part, where a local threshold would explode.
describe.skipIf(sharedIsAbsent).each(["sorted", "shuffled"])("CSLOGS, %s, in eight parts", (order) => {
  test.each([{ minSupport: 120, closed: true }, { minSupport: 150 }, {}])(
    "gives the same with %j",
    async (options) => {
      const forest = await readForest(sharedPath("data/trees/cslogs.txt.gz"));
      const trees = Array.from({ length: forest.size }, (_, index) => formatTree(forest.tree(index)));
      const arranged = order === "sorted" ? trees.sort() : seededRandom(2).shuffled(trees);
      const { mining, mostHeld } = await mineInParts(arranged, 8, 8, options);
      expect(outcome(mining)).toBe(outcome(await mine(forest, options)));
      expect(mostHeld).toBeLessThan(trees.length / 4);
    },
  );
});
