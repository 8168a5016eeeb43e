import type { SupportMeasure } from "../records/subgraph.js";
import type { MinerOptions } from "./options.js";
import type { Found, Task } from "./task.js";

export type Miner = (task: Task, options: MinerOptions) => Found[];

/** @internal A row of the table of miners. */
export interface Algorithm {
  title: string;
  /** What trees become: a graph each, or the one site graph. */
  over: "visits" | "site";
  measure: SupportMeasure;
  /** Its patterns are induced subgraphs. */
  induced?: true;
  /** It keeps the closed or maximal patterns itself. Otherwise they are picked from all that it finds. */
  condenses?: true;
  /** It is a heuristic that ranks what it finds: it needs no threshold, and has no closed or maximal patterns. */
  ranks?: true;
  /** Its occurrences may differ from its patterns, and its records list them. */
  inexact?: true;
  /** Flags that it sets on every record. */
  flags?: { closed?: true; maximal?: true; constrained?: true };
  /** The options that only this miner takes. */
  options?: (keyof MinerOptions)[];
  load(): Promise<Miner>;
}

/** The name of a graph miner. */
export type GraphAlgorithm = "gspan" | "fsg" | "agm" | "fpminer" | "subdue" | "imaxafg";

/** @internal */
export const ALGORITHMS: Record<GraphAlgorithm, Algorithm> = {
  gspan: {
    title: "gSpan",
    over: "visits",
    measure: "graphs",
    condenses: true,
    load: async () => (await import("./gspan/gspan.js")).gspan,
  },
  fsg: {
    title: "FSG",
    over: "visits",
    measure: "graphs",
    load: async () => (await import("./apriori/fsg.js")).fsg,
  },
  agm: {
    title: "AGM",
    over: "visits",
    measure: "graphs",
    induced: true,
    load: async () => (await import("./apriori/agm.js")).agm,
  },
  fpminer: {
    title: "FPMiner",
    over: "site",
    measure: "images",
    load: async () => (await import("./fpminer/fpminer.js")).fpminer,
  },
  subdue: {
    title: "Subdue",
    over: "site",
    measure: "instances",
    ranks: true,
    flags: { constrained: true },
    options: ["eval", "beam", "best", "expansions", "iterations"],
    load: async () => (await import("./subdue/subdue.js")).subdue,
  },
  imaxafg: {
    title: "ImaxAFG",
    over: "site",
    measure: "images",
    induced: true,
    condenses: true,
    inexact: true,
    flags: { maximal: true },
    options: [
      "maxDistance",
      "vertexWeight",
      "similar",
      "edgeLabels",
      "edgeScale",
      "counting",
      "allOccurrences",
    ],
    load: async () => (await import("./inexact/imaxafg.js")).imaxafg,
  },
};
