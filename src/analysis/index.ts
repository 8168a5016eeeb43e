export { type AnalyseOptions, analyse } from "./analyse.js";
export type { Analysis, Burst, Changes, Flows, Journey, Note, Stage, Stop, Traffic } from "./analysis.js";
