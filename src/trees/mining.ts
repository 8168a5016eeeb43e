import type { PatternRecord } from "../records/pattern.js";
import { printsAsRecords } from "../records/printing.js";
import { type Found, formatFound } from "./search.js";

/** What every record of one run shares. */
export type RunFields = Omit<PatternRecord, "type" | "tree" | "size" | "support">;

/** The patterns of one run. A large result is found as it is read, and never held in memory. */
export interface Mining extends Iterable<PatternRecord> {
  /** The number of trees. */
  readonly total: number;
  /** The threshold as a count: the one given, or the one that `top` arrived at. */
  readonly minSupport: number;
  /** @internal */
  readonly fields: RunFields;
  /** @internal */
  readonly labels: readonly string[];
  /** @internal The default bound on work kept the threshold higher than `top` would. */
  readonly stoppedShort: boolean;
  /** @internal The patterns as label numbers, for writers that make no strings. */
  found(): Iterable<Found>;
}

/** @internal */
export function miningOf(
  run: Pick<Mining, "fields" | "minSupport" | "labels" | "stoppedShort" | "found">,
): Mining {
  const { fields, labels, found } = run;
  return printsAsRecords({
    total: fields.total,
    ...run,
    *[Symbol.iterator](): Generator<PatternRecord> {
      for (const pattern of found()) {
        const { size, support } = pattern;
        yield { type: "pattern", tree: formatFound(pattern, labels), size, support, ...fields };
      }
    },
  });
}
