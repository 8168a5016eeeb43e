import type { PatternRecord } from "../../records/pattern.js";
import type { Forest } from "../../trees/forest.js";
import { mine } from "../../trees/mine.js";
import type { MineOptions } from "../../trees/mine-options.js";
import { addCounts } from "../../trees/spread/counts.js";
import { mineSpread } from "../../trees/spread/mine-spread.js";
import type { GroupPatterns, Round } from "../../trees/spread/round.js";
import type { Job } from "./job.js";
import { writePart } from "./steps/patterns.js";

const NODES = { least: 50_000, most: 4_000_000 };
/**
 * With neither `top` nor `minSupport`, `mine` stops where one threshold takes too much work, and only one search of
 * all the trees tells just where that is. So it decides, once the groups together need this share of that work.
 */
const SAFE_EFFORT = 0.1;

class NearLimit extends Error {}

/** Gives what `mine` gives. */
export async function spreadMining(
  job: Job,
  forest: Forest,
  options: MineOptions,
): Promise<Iterable<PatternRecord>> {
  if (forest.size === 0) return mine(forest, options);
  const groups = job.partsFor(forest.label.length, NODES);
  const count = Math.min(groups, forest.size);
  const bound = (index: number): number => Math.floor((forest.size * index) / count);
  const parts = Array.from({ length: count }, (_, index) => ({
    part: writePart(forest, bound(index), bound(index + 1), job.data),
  }));

  async function runRound(round: Round): Promise<GroupPatterns[]> {
    const projected = await job.wave(
      "project",
      parts.map((part) => ({ ...part, round })),
    );
    const inputs = round.groups.map((_, group) => ({
      stretches: projected.map((byGroup) => byGroup[group]),
      round,
      group,
    }));
    const mined = await job.wave("mine", inputs).catch((error) => {
      // One group's most frequent patterns may be too many at a support that the other groups would rule out.
      throw round.trial && error.kind === "limit" && !options.timeLimit ? new NearLimit() : error;
    });
    if (mined.reduce((sum, { effort }) => sum + effort, 0) > SAFE_EFFORT) throw new NearLimit();
    return mined.map(({ patterns }) => patterns);
  }

  try {
    const counts = addCounts(await job.wave("count", parts));
    return await mineSpread({ counts, groups, runRound }, options);
  } catch (error) {
    if (!(error instanceof NearLimit)) throw error;
    job.context.report.advice.push(
      "A long search for patterns ran on this machine. Set `min-support` under `mine`, without `top`, to keep it on the cluster.",
    );
    return mine(forest, options);
  }
}
