export { type ReadForestOptions, readForest } from "./forest.js";
export { type ReadGraphSourceOptions, readGraphSource } from "./graph-source.js";
