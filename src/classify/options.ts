import { DEFAULT_CANDIDATES } from "../compare/candidates.js";
import { FieldSplit } from "../compare/field-split.js";
import { distanceOptions, type InexactOptions } from "../graphs/inexact/options.js";
import { ClicktreesError } from "../io/errors.js";
import { limitOptions } from "../options/common.js";
import { flagOf, OptionTable } from "../options/table.js";
import { choice, count, flag, support, text, whole } from "../options/values.js";
import type { Limits } from "../search/budget.js";
import type { Support } from "../search/support.js";

export const DEFAULT_FOLDS = 5;
/** The settings of the paper's experiment. */
export const PAPER = { minSupport: 2, maxDistance: 6, edgeLabels: "ignore" } as const;

export const METHODS = ["subtrees", "nearest", "paper"] as const;

/**
 * - `subtrees`: for visits, a regression on the subtrees that they hold.
 * - `nearest`: for graphs, the class of the nearest training graph, edge labels included.
 * - `paper`: for graphs, the class of the nearest ImaxAFG pattern that only one class has.
 */
export type ClassifyMethod = (typeof METHODS)[number];

/** For `classify`. */
export interface PredictOptions extends Pick<Limits, "timeLimit" | "onProgress"> {
  onWarning?: (message: string) => void;
}

/** For `trainClassifier`. */
export interface TrainOptions extends PredictOptions, Omit<InexactOptions, "allOccurrences"> {
  /** By default `subtrees` for visits, and `nearest` for graphs. */
  method?: ClassifyMethod;
  /** Visits: the field that holds the class, as `device`, `device=mobile` or `device=desktop,mobile`. By default `class`. */
  by?: string;
  /** Visits: the class is whether a visit reached this page. Only what came before it is looked at. */
  goal?: string;
  /** Visits: predict as if all classes were equally common. */
  balance?: boolean;
  /** Visits: weigh this many of the most frequent closed subtrees, beside all pages and steps. By default 2,000. */
  top?: number;
  /** `subtrees`: weigh all closed subtrees that are this frequent. `paper`: the support within a graph, by default 2. */
  minSupport?: Support;
  /** The most nodes or vertices in a pattern. */
  maxSize?: number;
}

/** For `crossValidate`. */
export interface CrossValidateOptions extends TrainOptions {
  /** By default 5, or the size of the largest class if that is less. */
  folds?: number;
  /** Shuffles each class before it is dealt out. Without it, fold i starts with the i-th of each class. */
  seed?: number;
}

const COSTS = ["maxDistance", "vertexWeight", "similar", "edgeLabels", "edgeScale"] as const;

const TAKEN: Record<ClassifyMethod, (keyof TrainOptions)[]> = {
  subtrees: ["by", "goal", "balance", "top", "minSupport", "maxSize"],
  nearest: [...COSTS],
  paper: [...COSTS, "counting", "minSupport", "maxSize"],
};

/** The options that shape a model. */
export const TRAINING_OPTIONS = [...new Set(Object.values(TAKEN).flat())];

export const PREDICT_OPTIONS = new OptionTable<PredictOptions>({
  "Limits:": { timeLimit: limitOptions().timeLimit },
});

export const TRAIN_OPTIONS = new OptionTable<TrainOptions>({
  "Learning:": {
    method: { value: choice("name", METHODS), help: "default: subtrees for visits, nearest for graphs" },
    minSupport: {
      value: support,
      help: `of the patterns to learn from; default for paper: ${PAPER.minSupport}`,
    },
    maxSize: { value: count, help: "the most nodes or vertices in a pattern" },
  },
  "Visits:": {
    by: {
      value: text("field"),
      help: "the class is a field: device, device=mobile or device=desktop,mobile",
      conflicts: ["goal"],
      check: ({ by }) => new FieldSplit(by as string),
    },
    goal: {
      value: text("page"),
      help: "the class is whether a visit reached this page or form's target; * is a wildcard",
    },
    balance: { value: flag, help: "predict as if all classes were equally common" },
    top: {
      value: count,
      help: `weigh this many frequent subtrees, beside all pages and steps; default: ${DEFAULT_CANDIDATES}`,
    },
  },
  "Graphs:": distanceOptions({
    maxDistance: `none, or ${PAPER.maxDistance} for paper`,
    edgeLabels: "numeric if all are numbers, else exact; ignore for paper",
  }),
  ...PREDICT_OPTIONS.groups,
});

export const CROSS_VALIDATE_OPTIONS = TRAIN_OPTIONS.with<CrossValidateOptions>({
  "Testing:": {
    folds: { value: whole("count", 2), help: `default: ${DEFAULT_FOLDS}, or the size of the largest class` },
    seed: { value: whole("number", 0), help: "shuffle each class before dealing it to the folds" },
  },
});

/** The method for this kind of input. It refuses options that the method would pass over. */
export function methodFor(kind: "visits" | "graphs", options: TrainOptions): ClassifyMethod {
  const { method = kind === "visits" ? "subtrees" : "nearest" } = options;
  if ((method === "subtrees") !== (kind === "visits"))
    refuse(`--method ${method} does not classify ${kind}, which the input holds`, "Leave out --method.");
  const stray = TRAINING_OPTIONS.find((key) => options[key] !== undefined && !TAKEN[method].includes(key));
  if (stray) {
    const paper = kind === "graphs" && TAKEN.paper.includes(stray) ? ", or add --method paper" : "";
    refuse(`${flagOf(stray)} does not apply to ${kind} under --method ${method}`, `Leave it out${paper}.`);
  }
  return method;
}

function refuse(problem: string, fix: string): never {
  throw new ClicktreesError("usage", problem, { fix });
}
