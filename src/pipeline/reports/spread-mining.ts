import type { MineOptions } from "../../trees/mine-options.js";
import { addCounts, type Counts } from "../../trees/spread/counts.js";
import { mineSpread } from "../../trees/spread/mine-spread.js";
import type { GroupPatterns, Round } from "../../trees/spread/round.js";
import { loadJson } from "../tasks/files.js";
import type { Job } from "../tasks/job.js";
import type { Counted } from "./steps/parts.js";
import { recordMining } from "./steps/patterns.js";

const NODES = { least: 50_000, most: 4_000_000 };
/**
 * With neither `top` nor `minSupport`, `mine` stops where one threshold takes too much work, and only one search of
 * all the trees tells just where that is. So it decides, once the groups together need this share of that work.
 */
const SAFE_EFFORT = 0.1;

class NearLimit extends Error {}

/** Gives a file with what `mine` gives for the trees of all parts. */
export async function mineParts(job: Job, parts: Counted[], options: MineOptions): Promise<string> {
  const inOneTask = async (): Promise<string> =>
    (await job.wave("mine-all", [{ parts: parts.map(({ trees }) => trees), options }]))[0];
  if (!job.pool.workers.isRemote) return inOneTask();

  function* partCounts(): Generator<Counts> {
    for (const { counts } of parts) yield loadJson(counts as string);
  }

  async function runRound(round: Round): Promise<GroupPatterns[]> {
    const projected = await job.wave(
      "project",
      parts.map(({ trees }) => ({ trees, round })),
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
    const counts = addCounts(partCounts());
    const groups = job.partsFor(counts.nodes, NODES);
    return await recordMining(job.data.folder, (onWarning) =>
      mineSpread({ counts, groups, runRound }, { ...options, onWarning }),
    );
  } catch (error) {
    if (!(error instanceof NearLimit)) throw error;
    job.context.report.advice.push(
      "A long search for patterns ran in one task. Set `min-support` under `mine`, without `top`, to spread it.",
    );
    return inOneTask();
  }
}
