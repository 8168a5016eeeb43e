export type { Forest } from "./forest.js";
export { type Mining, mine } from "./mine.js";
export type { MineOptions } from "./mine-options.js";
export { type ReadForestOptions, readForest, type Trees, toForest } from "./read-forest.js";
