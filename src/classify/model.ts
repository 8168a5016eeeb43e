import { FieldSplit } from "../compare/field-split.js";
import { DISTANCE_OPTIONS, type EditCosts } from "../graphs/inexact/options.js";
import { isNumeric } from "../graphs/inexact/similar.js";
import { ClicktreesError, located, quote } from "../io/errors.js";
import { type Input, inputName, readText } from "../io/input.js";
import { checkGraph, type Edge } from "../records/graph.js";
import { parseTree } from "../records/tree.js";
import { METHODS } from "./options.js";

/** Raise it when a model gains a meaning that older releases would misread. Every earlier version must still open. */
export const MODEL_VERSION = 1;
const MAX_MODEL_BYTES = 256 << 20;

interface ModelHead {
  type: "model";
  version: number;
  /** The classes, and how many examples of each it learnt from. */
  classes: string[];
  counts: number[];
}

/** A class scores its bias, plus its weight for each pattern that a visit holds. Lists run parallel to `classes`. */
export interface SubtreeModel extends ModelHead {
  method: "subtrees";
  /** Where the classes came from: one of these. */
  by?: string;
  goal?: string;
  biases: number[];
  /** The weightiest first. `supports` counts the training visits that hold the pattern. */
  patterns: { tree: string; weights: number[]; supports: number[] }[];
}

/** A graph gets the class of the nearest pattern, if that is within `maxDistance`. */
export interface GraphModel extends ModelHead {
  method: "nearest" | "paper";
  directed: boolean;
  maxDistance?: number;
  costs: EditCosts;
  patterns: { class: string; source: string; vertices: string[]; edges: Edge[] }[];
}

/** Plain data: `JSON.stringify` saves it, and `readModel` opens it in this and every later release. */
export type Model = SubtreeModel | GraphModel;

const RETRAIN = "Restore the file, or make it again with `clicktrees classify train`.";

/**
 * Opens a saved model, compressed or not.
 * @example
 * const model = await readModel("model.json");
 * console.log(await classify(ingest("access.log"), model));
 */
export async function readModel(input: Input): Promise<Model> {
  try {
    const chunks: Buffer[] = [];
    let bytes = 0;
    for await (const chunk of readText(input)) {
      chunks.push(chunk);
      bytes += chunk.length;
      if (bytes > MAX_MODEL_BYTES) throw foreign(`it is larger than ${MAX_MODEL_BYTES >> 20} MB`);
    }
    const model = parseModel(Buffer.concat(chunks).toString().trim());
    checkModel(model);
    return model;
  } catch (error) {
    throw located(error, inputName(input));
  }
}

function parseModel(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (text === "") throw foreign("it is empty");
    const isOurs = /"type"\s*:\s*"model"/.test(text) || '{"type":"model"'.startsWith(text);
    if (!isOurs) throw foreign(`it starts with ${quote(text, 30)}`);
    throw new ClicktreesError("input", "the model is cut short, or is no longer one JSON object", {
      fix: RETRAIN,
      cause,
    });
  }
}

/** Refuses anything but a whole model of a version that this release knows. Unknown fields are passed over. */
export function checkModel(value: unknown): asserts value is Model {
  const model = value as Model | null;
  if (model?.type !== "model") throw foreign('its "type" is not "model"');
  need(Number.isSafeInteger(model.version) && model.version >= 1, "version");
  if (model.version > MODEL_VERSION) {
    const problem = `the model has format version ${model.version}, and this release reads up to ${MODEL_VERSION}`;
    throw new ClicktreesError("input", problem, {
      fix: "Upgrade clicktrees, or train the model again with this release.",
    });
  }
  const { method, classes, counts, patterns } = model;
  need(METHODS.includes(method), "method");
  const areNames = Array.isArray(classes) && classes.every((name) => typeof name === "string");
  need(areNames && classes.length > 0 && new Set(classes).size === classes.length, "classes");
  need(isPerClass(counts, model), "counts");
  need(
    Array.isArray(patterns) && patterns.every((pattern) => typeof pattern === "object" && pattern),
    "patterns",
  );
  if (model.method === "subtrees") checkSubtreeModel(model);
  else checkGraphModel(model);
}

function checkSubtreeModel(model: SubtreeModel): void {
  const { by, goal, biases, patterns } = model;
  need(by === undefined || (typeof by === "string" && passes(() => new FieldSplit(by))), "by");
  need(goal === undefined || typeof goal === "string", "goal");
  need(isPerClass(biases, model), "biases");
  patterns.forEach(({ tree, weights, supports }, at) => {
    need(typeof tree === "string" && passes(() => parseTree(tree)), `patterns[${at}].tree`);
    need(isPerClass(weights, model), `patterns[${at}].weights`);
    need(isPerClass(supports, model), `patterns[${at}].supports`);
  });
}

function checkGraphModel({ directed, maxDistance, costs, patterns, classes }: GraphModel): void {
  need(typeof directed === "boolean", "directed");
  need(
    passes(() => DISTANCE_OPTIONS.check({ maxDistance })),
    "maxDistance",
  );
  // A model states its costs, so that a later change of a default cannot change what it predicts.
  const isStated = costs?.vertexWeight !== undefined && costs.edgeLabels !== undefined;
  const isScaled = costs?.edgeLabels !== "numeric" || costs.edgeScale !== undefined;
  need(isStated && isScaled && passes(() => DISTANCE_OPTIONS.check(costs)), "costs");
  const known = new Set(classes);
  patterns.forEach((pattern, at) => {
    need(known.has(pattern.class), `patterns[${at}].class`);
    need(typeof pattern.source === "string", `patterns[${at}].source`);
    need(
      passes(() => checkGraph({ ...pattern, directed })),
      `patterns[${at}]`,
    );
    const isLegible = costs.edgeLabels !== "numeric" || pattern.edges.every((edge) => isNumeric(edge[2]));
    need(isLegible, `patterns[${at}].edges`);
  });
}

function isPerClass(values: unknown, { classes }: Model): boolean {
  return Array.isArray(values) && values.length === classes.length && values.every(Number.isFinite);
}

function passes(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

function need(isRight: boolean, field: string): void {
  if (!isRight)
    throw new ClicktreesError("input", `the model's "${field}" is missing or damaged`, { fix: RETRAIN });
}

function foreign(reason: string): ClicktreesError {
  return new ClicktreesError("input", `this is not a clicktrees model: ${reason}`, {
    fix: "Give the file that `clicktrees classify train` wrote.",
  });
}
