import { counted, formatCount, formatShare } from "../../io/numbers.js";
import type { Mining } from "../../trees/mining.js";

/** One line on what a run found, with its threshold. */
export function describeMining({ total, minSupport, fields, stoppedShort }: Mining, count: number): string {
  if (total === 0) return "No trees, so no patterns.";
  const kind = (["closed", "maximal", "ordered", "embedded"] as const).filter((flag) => fields[flag]);
  const share = minSupport <= total ? ` (${formatShare(minSupport / total)})` : "";
  const threshold = `in at least ${formatCount(minSupport)} of ${counted(total, "visit")}${share}`;
  if (count > 0) return `${counted(count, [...kind, "pattern"].join(" "))}, each ${threshold}.`;
  if (stoppedShort) return "The search stopped before it found a pattern.";
  if (fields.constrained && (fields.closed || fields.maximal)) {
    return (
      `No ${kind.join(" ")} pattern ${threshold} meets the constraints. ` +
      "--min-support alone also finds the parts of larger patterns."
    );
  }
  // Without --closed, a lower threshold can list every part of one long visit.
  const lower = `--min-support ${Math.max(Math.min(minSupport, total) >> 1, 1)}${fields.closed ? " --closed" : fields.maximal ? " --maximal" : ""}`;
  const advice = minSupport > 1 ? ` Try ${lower}.` : "";
  return `No pattern ${fields.constrained ? "that meets the constraints " : ""}is ${threshold}.${advice}`;
}
