export type { DifferenceRecord } from "../records/difference.js";
export type { Comparison, DiffOptions } from "./compare.js";
export { diff, diffByField, diffByGoal } from "./diff.js";
