export type { Occurrences } from "./count.js";
export { countOccurrences, type MatchOptions, match } from "./match.js";
export type { MatchMode } from "./tree-index.js";
