import { ClicktreesError } from "../io/errors.js";
import { counted } from "../io/numbers.js";
import type { PredictionRecord } from "../records/classification.js";
import { type Cases, casesOf, subset, tallyClasses, trainingCases } from "./cases.js";
import { type ExampleInput, toExamples } from "./examples.js";
import { dealFolds } from "./folds.js";
import { type Mined, trainOnGraphs } from "./graph-training.js";
import { checkModel, type Model } from "./model.js";
import { judgeGraphs } from "./nearest.js";
import {
  type ClassifyMethod,
  CROSS_VALIDATE_OPTIONS,
  type CrossValidateOptions,
  DEFAULT_FOLDS,
  methodFor,
  PREDICT_OPTIONS,
  type PredictOptions,
  TRAIN_OPTIONS,
  type TrainOptions,
} from "./options.js";
import { judgeVisits, trainOnSubtrees } from "./subtrees.js";

/**
 * Learns to tell the classes of labelled visits or graphs apart.
 * @example
 * const model = await trainClassifier(ingest("access.log"), { by: "device" });
 * writeFileSync("model.json", JSON.stringify(model));
 */
export async function trainClassifier(input: ExampleInput, given: TrainOptions = {}): Promise<Model> {
  const options = TRAIN_OPTIONS.accept(given);
  const examples = await toExamples(input);
  const cases = trainingCases(examples, options);
  return train(cases, methodFor(examples.kind, options), options, new Map());
}

/**
 * Gives each visit or graph a class, and names the patterns behind it.
 * @example
 * const model = await trainClassifier(await readExamples("monday.ndjson"), { by: "device" });
 * console.log(await classify(readRecords("tuesday.ndjson"), model));
 */
export async function classify(
  input: ExampleInput,
  model: Model,
  given: PredictOptions = {},
): Promise<PredictionRecord[]> {
  const options = PREDICT_OPTIONS.accept(given);
  checkModel(model);
  const examples = await toExamples(input);
  if (examples.size === 0) return [];
  const kind = model.method === "subtrees" ? "visits" : "graphs";
  if (kind !== examples.kind) {
    throw new ClicktreesError("input", `the model classifies ${kind}, and the input holds ${examples.kind}`, {
      fix: `Give it ${kind}, or train another model.`,
    });
  }
  const { by, goal } = model.method === "subtrees" ? model : { by: undefined, goal: undefined };
  return predict(casesOf(examples, { by, goal, onWarning: options.onWarning }), model, options);
}

/**
 * Classifies each labelled example by a model that was trained, from the mining on, without its fold.
 * @example
 * const predictions = await crossValidate(ingest("access.log"), { by: "device", folds: 3 });
 * console.log(scorePredictions(predictions));
 */
export async function crossValidate(
  input: ExampleInput,
  given: CrossValidateOptions = {},
): Promise<PredictionRecord[]> {
  const options = CROSS_VALIDATE_OPTIONS.accept(given);
  const examples = await toExamples(input);
  if (examples.size === 0) return [];
  const method = methodFor(examples.kind, options);
  const cases = trainingCases(examples, options);
  const largest = tallyClasses(cases).counts.reduce((a, b) => Math.max(a, b));
  const { folds = Math.max(2, Math.min(DEFAULT_FOLDS, largest)), seed, onProgress } = options;
  if (folds > largest) {
    const problem = `the largest class has ${counted(largest, "example")}, too few for ${folds} folds`;
    throw new ClicktreesError("input", problem, { fix: "Give more examples, or fewer --folds." });
  }
  const foldOf = dealFolds(cases.classes, folds, seed);
  const mined: Mined = new Map();
  const byFold: Iterator<PredictionRecord>[] = [];
  for (let fold = 0; fold < folds; fold++) {
    const own: TrainOptions = {
      ...options,
      onProgress:
        onProgress && ((now) => onProgress({ ...now, stage: `fold ${fold + 1} of ${folds}: ${now.stage}` })),
    };
    const model = await train(
      subset(cases, (at) => foldOf[at] !== fold),
      method,
      own,
      mined,
    );
    const heldOut = subset(cases, (at) => foldOf[at] === fold);
    byFold.push(predict(heldOut, model, own, { fold: fold + 1 }).values());
  }
  return Array.from(foldOf, (fold) => byFold[fold].next().value);
}

async function train(
  cases: Cases,
  method: ClassifyMethod,
  options: TrainOptions,
  mined: Mined,
): Promise<Model> {
  return method === "subtrees"
    ? trainOnSubtrees(cases, options)
    : trainOnGraphs(cases, method, options, mined);
}

function predict(
  cases: Cases,
  model: Model,
  options: PredictOptions,
  more: Pick<PredictionRecord, "fold"> = {},
): PredictionRecord[] {
  const verdicts =
    model.method === "subtrees"
      ? judgeVisits(model, cases.forest, options)
      : judgeGraphs(model, cases, options);
  return verdicts.map(({ predicted, ...reasons }, at) => {
    const actual = cases.classes[at];
    return {
      type: "prediction",
      id: cases.ids[at],
      predicted,
      ...(actual !== undefined && { actual }),
      ...more,
      ...reasons,
    };
  });
}
