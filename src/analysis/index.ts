export { type AnalyseOptions, analyse } from "./analyse.js";
export type { Analysis, Changes, Flows, Journey, Note, Stage, Stop, Traffic } from "./analysis.js";
