import { findCandidates } from "../compare/candidates.js";
import type { PredictionRecord } from "../records/classification.js";
import { parseTree } from "../records/tree.js";
import { Budget } from "../search/budget.js";
import { compareText } from "../search/sort.js";
import type { Forest } from "../trees/forest.js";
import { TreeIndex } from "../trees/match/tree-index.js";
import { type Cases, tallyClasses } from "./cases.js";
import { MODEL_VERSION, type SubtreeModel } from "./model.js";
import type { PredictOptions, TrainOptions } from "./options.js";
import { probabilities, regress } from "./regression.js";

/** The patterns named in one prediction. */
const NAMED = 5;

export type Verdict = Omit<PredictionRecord, "type" | "id" | "actual" | "fold">;

export async function trainOnSubtrees(cases: Cases, options: TrainOptions): Promise<SubtreeModel> {
  const { by, goal, balance, minSupport, top, maxSize, timeLimit, onProgress } = options;
  const { names, counts } = tallyClasses(cases);
  const budget = new Budget(options, "Lower --top or raise --min-support");
  const candidates = await findCandidates(cases.forest, 2, {
    minSupport,
    top,
    maxSize,
    timeLimit,
    onProgress,
  });
  const classOf = Int32Array.from(cases.classes, (name) => names.indexOf(name as string));
  budget.stage = "weighing patterns";
  const features = candidates.map(({ holders }) => holders);
  const { biases, weights } = regress({ features, classOf, classCount: names.length }, budget);

  const patterns = candidates
    .map(({ tree, holders }, feature) => {
      const supports = names.map(() => 0);
      for (const holder of holders) supports[classOf[holder]]++;
      return { tree, weights: weights.map((own) => short(own[feature])), supports };
    })
    .filter((pattern) => spread(pattern.weights) > 0);
  const influence = ({ weights, supports }: SubtreeModel["patterns"][number]): number =>
    spread(weights) * Math.sqrt(supports.reduce((a, b) => a + b));
  return {
    type: "model",
    version: MODEL_VERSION,
    method: "subtrees",
    classes: names,
    counts,
    ...(goal === undefined ? { by: by ?? "class" } : { goal }),
    biases: biases.map((bias, at) => short(balance ? bias - Math.log(counts[at] / counts[0]) : bias)),
    patterns: patterns.sort((a, b) => influence(b) - influence(a) || compareText(a.tree, b.tree)),
  };
}

export function judgeVisits(model: SubtreeModel, forest: Forest, options: PredictOptions): Verdict[] {
  const { classes, biases, patterns } = model;
  const budget = new Budget(options, "Classify fewer visits");
  budget.stage = "matching patterns";
  const index = new TreeIndex(forest);
  const held = Array.from({ length: forest.size }, (): SubtreeModel["patterns"] => []);
  patterns.forEach((pattern, at) => {
    budget.done = at / patterns.length;
    const holders = index.holders(parseTree(pattern.tree));
    budget.spend(1000 + holders.length);
    for (const tree of holders) held[tree].push(pattern);
  });
  return held.map((own) => {
    const scores = biases.map((bias, at) => own.reduce((sum, { weights }) => sum + weights[at], bias));
    const [first, second = first] = [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
    return {
      predicted: classes[first],
      probability: short(probabilities(scores)[first]),
      patterns: own
        .map(({ tree, weights }) => ({ tree, weight: short(weights[first] - weights[second]) }))
        .filter(({ weight }) => weight !== 0)
        .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))
        .slice(0, NAMED),
    };
  });
}

function spread(weights: number[]): number {
  return Math.max(...weights) - Math.min(...weights);
}

/** Further digits would be noise. Adding 0 turns -0 into 0. */
function short(value: number): number {
  return Number(value.toFixed(4)) + 0;
}
