export type { Edge, GraphRecord, LabelledGraph } from "../records/graph.js";
export type { SubgraphRecord, SupportMeasure } from "../records/subgraph.js";
export type { GraphAlgorithm } from "./algorithms.js";
export { formatDot } from "./formats/dot.js";
export { type ReadGraphsOptions, readGraphs } from "./formats/graph-file.js";
export { formatLg } from "./formats/lg.js";
export { highlights } from "./highlights.js";
export { canonicalGraph, graphKey } from "./labelled.js";
export type { GraphSummary, Subgraphs } from "./subgraphs.js";
