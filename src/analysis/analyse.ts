import { diff } from "../compare/diff.js";
import { ClicktreesError } from "../io/errors.js";
import type { Limits, Progress } from "../mining/budget.js";
import type { PatternRecord } from "../records/pattern.js";
import type { AnyRecord, Stream } from "../records/read.js";
import type { RuleRecord } from "../records/rule.js";
import type { RulesOptions } from "../rules/rule-maker.js";
import { collectPatterns } from "../rules/rules.js";
import { type MineGraphsOptions, mineGraphs } from "../site/mine-graphs.js";
import { siteGraph } from "../site/site-graph.js";
import type { Forest } from "../trees/forest.js";
import { mine } from "../trees/mine.js";
import type { MineOptions } from "../trees/mine-options.js";
import type { Trees } from "../trees/read-forest.js";
import type { Analysis, Note, Stage } from "./analysis.js";
import { Given } from "./given.js";

export interface AnalyseOptions {
  mine?: MineOptions;
  /** By default, FPMiner on the site graph. */
  graph?: MineGraphsOptions;
  /** By default, a graph rule predicts one edge. */
  rules?: RulesOptions;
  suggest?: object;
  /** Visits to compare with. */
  earlier?: Trees;
  /** What to call the earlier visits and the present ones, as in `["the 7 days before", "6 March"]`. */
  names?: readonly [earlier: string, present: string];
  /** Where days begin. Default: UTC. */
  timezone?: string;
  onProgress?: (progress: Progress) => void;
}

/** Works out all that follows from some visits or patterns. Records that are given are not made again. */
export async function analyse(
  records: Forest | Stream<string | AnyRecord>,
  options: AnalyseOptions = {},
): Promise<Analysis> {
  const given = await Given.from(records);
  const { forest } = given;
  const notes: Note[] = [];
  async function run<Result>(
    stage: Stage,
    own: Limits | undefined,
    work: (hooks: { onWarning: (message: string) => void }) => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await work({ onWarning: (message) => notes.push({ stage, message }) });
    } catch (error) {
      const asked = own?.maxPatterns !== undefined || own?.timeLimit !== undefined;
      if (!(error instanceof ClicktreesError) || error.kind === "usage" || asked) throw error;
      notes.push({ stage, message: error.message, skipped: true });
      return undefined;
    }
  }

  let patterns = given.ofType<PatternRecord>("pattern");
  if (patterns.length === 0)
    patterns =
      (await run("mine", options.mine, async (hooks) => [
        ...(await mine(forest, { ...options.mine, ...hooks })),
      ])) ?? [];
  const source = forest.size > 0 ? forest : patterns;
  const { pages, steps } = await siteGraph(source, { group: options.graph?.group });
  const subgraphs =
    (await run("graph", options.graph, async (hooks) => [
      ...(await mineGraphs(source, { algorithm: "fpminer", ...options.graph, ...hooks })),
    ])) ?? [];
  const rules: RuleRecord[] = [];
  for (const mined of [patterns, subgraphs])
    await run("rules", undefined, async (hooks) => {
      for (const maker of await collectPatterns(mined, { maxConsequent: 1, ...options.rules, ...hooks }))
        for (const rule of maker.rules()) rules.push(rule);
    });
  const { earlier, names = ["earlier", "now"] } = options;
  const comparison =
    earlier && (await run("diff", undefined, (hooks) => diff(earlier, forest, { names, ...hooks })));
  return {
    total: forest.size || (patterns[0]?.total ?? 0),
    ...(source === forest || patterns.length === 0 ? { traffic: given.tally.finish(forest) } : {}),
    patterns,
    pages,
    steps,
    subgraphs,
    rules,
    suggestions: [],
    ...(comparison && {
      compared: { groupA: names[0], totalA: comparison.totalA, groupB: names[1], totalB: comparison.totalB },
    }),
    differences: [...(comparison ?? [])],
    notes,
  };
}
