import type { MineGraphsOptions } from "../motifs/mine-graphs.js";
import type { PatternRecord } from "../records/pattern.js";
import type { RulesOptions } from "../rules/rule-maker.js";
import type { Progress } from "../search/budget.js";
import type { SuggestOptions } from "../suggest/suggest.js";
import type { Forest } from "../trees/forest.js";
import type { MineOptions } from "../trees/mine-options.js";
import type { Trees } from "../trees/to-forest.js";
import type { Whole } from "./sample.js";

/** For `analyse`. */
export interface AnalyseOptions {
  mine?: MineOptions;
  /** @internal Stands in for `mine`, and gives the same. */
  miner?: (forest: Forest, options: MineOptions) => Promise<Iterable<PatternRecord>>;
  /** By default, FPMiner on the site graph. */
  graph?: MineGraphsOptions;
  /** By default, a graph rule predicts one edge. */
  rules?: RulesOptions;
  suggest?: SuggestOptions;
  /** Visits to compare with. By default, the last day or week of the sessions is compared with those before. */
  earlier?: Trees;
  /** What to call the `earlier` visits and the present ones, as in `["the 7 days before", "6 March"]`. */
  names?: readonly [earlier: string, present: string];
  /** The present visits are of a day that is not over, so they are not compared with `earlier` whole days. */
  unfinished?: boolean;
  /** Pages, or targets of forms, that count as goals. By default they are found from the forms that were sent. */
  goals?: string[];
  /** Where days begin. By default in the zone that the log's times name, or else in UTC. */
  timezone?: string;
  /** @internal The sessions are an even sample of these. */
  whole?: Whole;
  /** @internal Leaves out the subgraphs of visits and their rules, which only tables hold. */
  shownOnly?: boolean;
  /** @internal The caller finds the journeys. */
  withoutJourneys?: boolean;
  onProgress?: (progress: Progress) => void;
}
