export type {
  ClassScore,
  GraphEvidence,
  PredictionRecord,
  ScoreRecord,
  SubtreeEvidence,
} from "../records/classification.js";
export { classify, crossValidate, trainClassifier } from "./classify.js";
export { type ExampleInput, type Examples, readExamples } from "./examples.js";
export { type GraphModel, type Model, readModel, type SubtreeModel } from "./model.js";
export type { ClassifyMethod, CrossValidateOptions, PredictOptions, TrainOptions } from "./options.js";
export { scorePredictions } from "./score.js";
