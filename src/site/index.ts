export type { PageRecord, StepRecord } from "../records/site.js";
export { formatSiteDot, formatSiteGraphml } from "./formats.js";
export { type Landmark, type Landmarks, landmarks } from "./landmarks.js";
export { type SiteGraph, type SiteOptions, siteGraph } from "./site-graph.js";
export type { GraphInput, GraphSource } from "./source.js";
