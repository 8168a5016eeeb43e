import { classify, crossValidate, trainClassifier } from "../../classify/classify.js";
import { type Examples, readExamples } from "../../classify/examples.js";
import { readModel } from "../../classify/model.js";
import {
  CROSS_VALIDATE_OPTIONS,
  type CrossValidateOptions,
  PREDICT_OPTIONS,
  TRAIN_OPTIONS,
  TRAINING_OPTIONS,
} from "../../classify/options.js";
import { scorePredictions } from "../../classify/score.js";
import { ClicktreesError } from "../../io/errors.js";
import { DIRECTION_OPTIONS } from "../../options/common.js";
import { flagOf, type Groups } from "../../options/table.js";
import { flag, text } from "../../options/values.js";
import type { PredictionRecord } from "../../records/classification.js";
import { type Command, inputsOrStdin } from "../command.js";
import { type OutputOptions, outputOptions, QUIET, showOption, withOutput, writeRecords } from "../output.js";
import { reading } from "../reading.js";
import { note } from "../terminal.js";
import { describeModel, drawModel } from "../views/model.js";
import {
  describeEvaluation,
  describePredictions,
  drawEvaluation,
  drawPredictions,
} from "../views/predictions.js";

interface Flags extends CrossValidateOptions, OutputOptions {
  model?: string;
  directed?: boolean;
  predictions?: boolean;
  show?: number;
  quiet?: boolean;
}

const DEFAULT_SHOWN = 10;
const MEMORY = "all the visits or graphs, and for each pattern the visits that hold it.";

const OUTPUT: Groups<object> = {
  "Output:": { ...outputOptions(), show: showOption("items", DEFAULT_SHOWN), quiet: QUIET },
};
const TRAINING: Groups<object> = { "Graphs:": DIRECTION_OPTIONS, ...OUTPUT };

const EXAMPLES = {
  train: [
    "clicktrees classify train sessions.ndjson --goal /checkout -o checkout.json",
    "clicktrees classify train shapes.lg --method paper -o shapes.json",
  ],
  predict: ["clicktrees ingest today.log | clicktrees classify predict --model checkout.json"],
  evaluate: [
    "clicktrees classify evaluate sessions.ndjson --by device",
    "clicktrees classify evaluate today.ndjson --model checkout.json",
  ],
};

function subcommand(name: keyof typeof EXAMPLES, run: typeof train): Omit<Command<Flags>, "summary"> {
  return {
    arguments: { "[files...]": "logs, sessions, CS-LOG trees or graphs; default: standard input" },
    examples: EXAMPLES[name],
    memory: MEMORY,
    run: (files, flags) => run(inputsOrStdin(files, `classify ${name}`), flags),
  };
}

const SUBCOMMANDS: Record<string, Command<Flags>> = {
  train: {
    ...subcommand("train", train),
    summary: "learn a model, to be saved with -o",
    options: TRAIN_OPTIONS.with<Flags>(TRAINING),
  },
  predict: {
    ...subcommand("predict", predict),
    summary: "give each visit or graph a class, with the patterns behind it",
    options: PREDICT_OPTIONS.with<Flags>({
      "Required:": { model: { value: text("file"), help: "what `classify train` wrote" } },
      ...OUTPUT,
    }),
  },
  evaluate: {
    ...subcommand("evaluate", evaluate),
    summary: "cross-validate, or test a saved model on known classes",
    aliases: ["cross-validate"],
    options: CROSS_VALIDATE_OPTIONS.with<Flags>({
      "Testing:": {
        model: { value: text("file"), help: "test this model, and train none" },
        predictions: { value: flag, help: "write each prediction too" },
      },
      ...TRAINING,
    }),
  },
};

export const command: Command = {
  summary: "learn the classes of visits or graphs from their patterns, and predict them",
  subcommands: SUBCOMMANDS,
  examples: [EXAMPLES.train[0], ...EXAMPLES.predict, EXAMPLES.evaluate[0]],
  memory: MEMORY,
};

async function prepare(files: string[], flags: Flags): Promise<[Examples, CrossValidateOptions]> {
  const options = { ...flags, ...reading(flags) };
  return [await readExamples(files, options), options];
}

async function applyModel(files: string[], path: string, flags: Flags): Promise<PredictionRecord[]> {
  const model = await readModel(path);
  const directed = model.method === "subtrees" ? undefined : model.directed;
  const examples = await readExamples(files, { ...reading(flags), directed });
  return classify(examples, model, { ...flags, ...reading(flags) });
}

async function train(files: string[], flags: Flags): Promise<void> {
  const [examples, options] = await prepare(files, flags);
  if (examples.size === 0) return note("The input holds no visits or graphs, so no model was written.");
  const model = await trainClassifier(examples, options);
  const isSaved = await withOutput(flags, ({ format, style, write }) => {
    write(
      format === "text" ? drawModel(model, style, flags.show ?? DEFAULT_SHOWN) : `${JSON.stringify(model)}\n`,
    );
    return format !== "text";
  });
  if (!flags.quiet) note(`${describeModel(model)}${isSaved ? "" : "\nSave it with -o FILE."}`);
}

async function predict(files: string[], flags: Flags): Promise<void> {
  if (flags.model === undefined)
    throw new ClicktreesError("usage", "--model is missing", {
      fix: "Name the file that `classify train` wrote.",
    });
  const predictions = await applyModel(files, flags.model, flags);
  await withOutput(flags, (destination) =>
    destination.format === "text"
      ? destination.write(drawPredictions(predictions, destination.style, flags.show ?? DEFAULT_SHOWN))
      : writeRecords(destination, predictions),
  );
  if (!flags.quiet) note(describePredictions(predictions));
}

async function evaluate(files: string[], flags: Flags): Promise<void> {
  const settled = [...TRAINING_OPTIONS, "method", "folds", "seed", "directed"] as const;
  const stray = settled.find((key) => flags.model !== undefined && flags[key as keyof Flags] !== undefined);
  if (stray) {
    throw new ClicktreesError("usage", `${flagOf(stray)} has no effect on a model that is already trained`, {
      fix: "Leave it out, or leave out --model to cross-validate.",
    });
  }
  const predictions =
    flags.model === undefined
      ? await crossValidate(...(await prepare(files, flags)))
      : await applyModel(files, flags.model, flags);
  const evaluation = scorePredictions(predictions);
  if (evaluation.total === 0 && predictions.length > 0) {
    throw new ClicktreesError("input", "nothing in the input has a class to compare with", {
      fix: "Label it as the training data was, or use `classify predict`.",
    });
  }
  const listed = flags.predictions ? predictions : [];
  const format = await withOutput(flags, async (destination) => {
    const { format, style, write } = destination;
    if (format === "ndjson") await writeRecords(destination, [...listed, evaluation]);
    else
      write(drawPredictions(listed, style, flags.show ?? DEFAULT_SHOWN) + drawEvaluation(evaluation, style));
    return format;
  });
  const summary = describeEvaluation(evaluation, predictions, format === "ndjson");
  if (!flags.quiet && summary) note(summary);
}
