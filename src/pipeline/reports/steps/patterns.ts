// The tasks of `mineSpread`, with files between them.

import { ClicktreesError } from "../../../io/errors.js";
import type { PatternRecord } from "../../../records/pattern.js";
import type { MineOptions } from "../../../trees/mine-options.js";
import { mineGroup } from "../../../trees/spread/mine-group.js";
import { projectPart } from "../../../trees/spread/project.js";
import type { GroupPatterns, Projection, Round } from "../../../trees/spread/round.js";
import type { DataFolder } from "../../store/data.js";
import { NewFile, newPath, readStretch, type Stretch, saveJson } from "../../tasks/files.js";
import { type PlainError, plainError } from "../../tasks/task.js";
import { loadAll, loadForest, type TreeFile } from "./tree-file.js";

/** All that a call of `mine` gave, said or threw. */
export interface Mined {
  patterns: PatternRecord[];
  warnings: string[];
  error?: PlainError;
}

/** Gives a file with the `Mined` of a search. */
export async function recordMining(
  folder: string,
  search: (onWarning: (message: string) => void) => Promise<Iterable<PatternRecord>>,
): Promise<string> {
  const mined: Mined = { patterns: [], warnings: [] };
  try {
    mined.patterns = [...(await search((message) => mined.warnings.push(message)))];
  } catch (error) {
    if (!(error instanceof ClicktreesError) || (error.kind !== "limit" && error.kind !== "usage"))
      throw error;
    mined.error = plainError(error);
  }
  return saveJson(folder, mined);
}

/** Mines the trees of all parts in one search. */
export async function mineAll(
  { parts, options }: { parts: TreeFile[]; options: MineOptions },
  { folder }: DataFolder,
): Promise<string> {
  const trees = await import("../../../trees/mine.js");
  return recordMining(folder, (onWarning) => trees.mine(loadAll(parts), { ...options, onWarning }));
}

/** Gives a stretch for each group. */
export function project(
  { trees, round }: { trees: TreeFile; round: Round },
  { folder }: DataFolder,
): Promise<Stretch[]> {
  return NewFile.with(newPath(folder, "projections"), (file) =>
    projectPart(loadForest(trees), round).map((projection) => {
      file.write(JSON.stringify(projection));
      return file.cut();
    }),
  );
}

/** `effort` is the share of the work allowed for one threshold that the group took. */
export function mine({ stretches, round, group }: { stretches: Stretch[]; round: Round; group: number }): {
  patterns: GroupPatterns;
  effort: number;
} {
  function* projections(): Generator<Projection> {
    for (const stretch of stretches) yield JSON.parse(readStretch(stretch).toString());
  }
  let effort = 0;
  const patterns = mineGroup(projections(), round, group, (share) => {
    effort = share;
  });
  return { patterns, effort };
}
