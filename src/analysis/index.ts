export { analyse } from "./analyse.js";
export type { Analysis, Burst, Changes, Flows, Journey, Note, Stage, Stop } from "./analysis.js";
export type { AnalyseOptions } from "./options.js";
export type { Traffic } from "./traffic.js";
