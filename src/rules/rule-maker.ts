import { OptionTable } from "../options/table.js";
import { ratio, share, whole } from "../options/values.js";
import type { AnyRecord } from "../records/read.js";
import type { RuleRecord } from "../records/rule.js";
import type { Progress } from "../search/budget.js";
import { type Fraction, parseFraction } from "../search/support.js";

/** For `rules`. */
export interface RulesOptions {
  /** A share, as in `0.6` or `"60%"`. A rule exactly at it counts. Default: 0, which gives every rule. */
  minConfidence?: number | string;
  /** For tree rules: the least lift, as in `1.5`. */
  minLift?: number | string;
  /** For tree rules: the most nodes in a pattern. Without it, those over 50 nodes are thinned if their rules pass 50 MB. */
  maxSize?: number;
  /** For graph rules: the most edges in a consequent. */
  maxConsequent?: number;
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
}

export const RULES_OPTIONS = new OptionTable<RulesOptions>({
  "Rules:": {
    minConfidence: { value: share, help: "as in 0.6 or 60%; default: every rule" },
    minLift: { value: ratio, help: "keep the tree rules with at least this lift" },
    maxSize: { value: whole("nodes"), help: "make tree rules only of patterns this small" },
    maxConsequent: { value: whole("edges"), help: "the most edges that a graph rule predicts" },
  },
});

/** Makes the rules of one kind from the pattern records of one type. */
export interface RuleMaker {
  /** Takes a record, or throws what is wrong with it. */
  add(record: AnyRecord): void;
  /** Throws before the first rule if the records are not enough. */
  rules(): Iterable<RuleRecord>;
}

/** Tells, free of rounding, whether `part / whole` reaches a threshold. */
export type Threshold = (part: number | bigint, whole: number | bigint) => boolean;

export function confidenceThreshold({ minConfidence = 0 }: RulesOptions): Threshold {
  return threshold(parseFraction(minConfidence) as Fraction);
}

export function liftThreshold({ minLift = 0 }: RulesOptions): Threshold {
  return threshold(parseFraction(minLift) as Fraction);
}

function threshold({ numerator, denominator }: Fraction): Threshold {
  return (part, whole) => numerator === 0n || BigInt(part) * denominator >= numerator * BigInt(whole);
}
