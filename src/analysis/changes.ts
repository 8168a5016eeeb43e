import { diff } from "../compare/diff.js";
import { formatCount } from "../io/numbers.js";
import type { DifferenceRecord } from "../records/difference.js";
import type { Analysis } from "./analysis.js";
import { evenSample, type Periods } from "./periods.js";
import type { Stages } from "./stages.js";

type Changes = Pick<Analysis, "compared" | "differences">;

/** Enough to show a change of a tenth in a journey that one visit in twenty takes. */
const MOST_COMPARED = 50_000;

/** Differences that were given bring the names and sizes of their groups. */
export function givenChanges(differences: DifferenceRecord[]): Changes {
  const { groupA, totalA, groupB, totalB } = differences[0];
  return { compared: { groupA, totalA, groupB, totalB }, differences };
}

export async function findChanges(periods: Periods | undefined, stages: Stages): Promise<Changes> {
  if (!periods || periods.earlier.size === 0 || periods.present.size === 0) return { differences: [] };
  const [earlier, present] = [periods.earlier, periods.present].map((all) => evenSample(all, MOST_COMPARED));
  if (earlier !== periods.earlier || present !== periods.present) {
    const limit = formatCount(MOST_COMPARED);
    stages.note("diff", `The comparison counts at most ${limit} visits of each period, evenly spread.`);
  }
  const comparison = await stages.run("diff", { names: periods.names }, (options) =>
    diff(earlier, present, options),
  );
  if (!comparison) return { differences: [] };
  const { groupA, totalA, groupB, totalB } = comparison;
  return { compared: { groupA, totalA, groupB, totalB }, differences: [...comparison] };
}
