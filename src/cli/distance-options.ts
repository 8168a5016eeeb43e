import {
  COUNTINGS,
  DEFAULT_VERTEX_WEIGHT,
  EDGE_LABEL_MODES,
  isNumeric,
  type SimilarLabels,
} from "../graphs/inexact/options.js";
import { type Command, commander } from "./options.js";

/** Options as the command line gives them: the dictionary is still a file. */
export type WithDictionaryFile<Options> = Omit<Options, "similar"> & { similar?: string };

/** The options of inexact matching, which `graph` and `classify` share. */
export function addDistanceOptions(
  command: Command,
  defaults: { maxDistance: string | number; edgeLabels: string },
): Command {
  const { Option } = commander;
  return command
    .option(
      "--max-distance <cost>",
      `Δ: how far a match may be from its pattern; default: ${defaults.maxDistance}`,
      decimal,
    )
    .option(
      "--vertex-weight <k>",
      `what a vertex costs; an edge costs 1 − k; default: ${DEFAULT_VERTEX_WEIGHT}`,
      decimal,
    )
    .option("--similar <file>", "labels that may stand for each other, in lines of LABEL LABEL COST")
    .addOption(
      new Option("--edge-labels <as>", `how they compare; default: ${defaults.edgeLabels}`).choices(
        EDGE_LABEL_MODES,
      ),
    )
    .option(
      "--edge-scale <difference>",
      "the difference between numeric labels that costs one edge; default: their range",
      decimal,
    )
    .addOption(
      new Option("--counting <how>", "paper (default): a missing vertex counts as one image").choices(
        COUNTINGS,
      ),
    );
}

export async function readDictionary<Flags extends { similar?: string }>(
  flags: Flags,
): Promise<Omit<Flags, "similar"> & { similar?: SimilarLabels }> {
  if (flags.similar === undefined) return { ...flags, similar: undefined };
  const { readSimilarLabels } = await import("../graphs/inexact/similar.js");
  return { ...flags, similar: await readSimilarLabels(flags.similar) };
}

function decimal(text: string): number {
  if (isNumeric(text)) return Number(text);
  throw new commander.InvalidArgumentError("Give a number, such as 2 or 0.5.");
}
