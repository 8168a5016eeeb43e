import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "../sessions/support.js";
import { seededRandom } from "../support/random.js";

test("damaged Parquet ends in visits or in a clear error", async () => {
  const sound = readFileSync(new URL("fixtures/cases/parquet-binary.log", import.meta.url));
  const outcomes = new Set();
  for (let seed = 0; seed < 120; seed++) {
    const random = seededRandom(seed);
    const bytes = Buffer.from(sound);
    for (let times = 1 + random.below(2); times > 0; times--)
      bytes[5 + random.below(bytes.length - 9)] = random.pick([0, 255, 127, random.below(256)]);
    outcomes.add((await run(bytes)).error?.kind);
  }
  expect(outcomes).toEqual(new Set([undefined, "input"]));
});
