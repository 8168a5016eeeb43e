import { classify, crossValidate, DEFAULT_FOLDS, trainClassifier } from "../../classify/classify.js";
import { type Examples, readExamples } from "../../classify/examples.js";
import { PAPER } from "../../classify/graph-training.js";
import { readModel } from "../../classify/model.js";
import {
  type CrossValidateOptions,
  checkTrainOptions,
  flagOf,
  METHODS,
  TRAINING_OPTIONS,
} from "../../classify/options.js";
import { scorePredictions } from "../../classify/score.js";
import { DEFAULT_CANDIDATES } from "../../compare/candidates.js";
import { ClicktreesError } from "../../io/errors.js";
import type { PredictionRecord } from "../../records/classification.js";
import { addDistanceOptions, readDictionary, type WithDictionaryFile } from "../distance-options.js";
import {
  addExamples,
  type Command,
  commander,
  duration,
  inputsOrStdin,
  positiveInteger,
  support,
} from "../options.js";
import { addOutputOptions, type OutputOptions, withOutput, writeRecords } from "../output.js";
import { progressDisplay } from "../progress.js";
import { note, warn } from "../terminal.js";
import { describeModel, drawModel } from "../views/model.js";
import {
  describeEvaluation,
  describePredictions,
  drawEvaluation,
  drawPredictions,
} from "../views/predictions.js";

interface Flags extends WithDictionaryFile<CrossValidateOptions>, OutputOptions {
  model?: string;
  directed?: boolean;
  undirected?: boolean;
  predictions?: boolean;
  show?: number;
  quiet?: boolean;
}

const DEFAULT_SHOWN = 10;
const MEMORY = "all the visits or graphs, and for each pattern the visits that hold it.";

export function define(command: Command): void {
  command.description("learn the classes of visits or graphs from their patterns, and predict them");
  const examples = {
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
  function add(name: keyof typeof examples, description: string, run: typeof train): Command {
    const own: Command = command
      .command(name)
      .description(description)
      .argument("[files...]", "sessions, CS-LOG trees or graphs; default: standard input")
      .action((files: string[], flags: Flags) => run(inputsOrStdin(files, own), flags));
    return addExamples(own, examples[name], MEMORY);
  }

  addCommonOptions(addTrainingOptions(add("train", "learn a model, to be saved with -o", train)));
  addCommonOptions(
    add("predict", "give each visit or graph a class, with the patterns behind it", predict).requiredOption(
      "--model <file>",
      "what `classify train` wrote",
    ),
  );
  const evaluation = add("evaluate", "cross-validate, or test a saved model on known classes", evaluate)
    .alias("cross-validate")
    .optionsGroup("Testing:")
    .option("--model <file>", "test this model, and train none")
    .option("--folds <count>", `default: ${DEFAULT_FOLDS}, or the size of the largest class`, positiveInteger)
    .option("--seed <number>", "shuffle each class before dealing it to the folds", Number)
    .option("--predictions", "write each prediction too");
  addCommonOptions(addTrainingOptions(evaluation));
  addExamples(command, [examples.train[0], ...examples.predict, examples.evaluate[0]], MEMORY);
}

function addTrainingOptions(command: Command): Command {
  const { Option } = commander;
  command
    .optionsGroup("Learning:")
    .addOption(
      new Option("--method <name>", "default: subtrees for visits, nearest for graphs").choices(METHODS),
    )
    .option(
      "--min-support <support>",
      `of the patterns to learn from; default for paper: ${PAPER.minSupport}`,
      support,
    )
    .option("--max-size <count>", "the most nodes or vertices in a pattern", positiveInteger)
    .optionsGroup("Visits:")
    .option("--by <field>", "the class is a field: device, device=mobile or device=desktop,mobile")
    .option("--goal <page>", "the class is whether a visit reached this page; * is a wildcard")
    .option("--balance", "predict as if all classes were equally common")
    .option(
      "--top <count>",
      `weigh this many frequent subtrees, beside all pages and steps; default: ${DEFAULT_CANDIDATES}`,
      positiveInteger,
    )
    .optionsGroup("Graphs:");
  return addDistanceOptions(command, {
    maxDistance: `none, or ${PAPER.maxDistance} for paper`,
    edgeLabels: "numeric if all are numbers, else exact; ignore for paper",
  })
    .option("--directed", "take edges as directed")
    .addOption(new Option("--undirected", "ignore direction").conflicts("directed"));
}

function addCommonOptions(command: Command): void {
  addOutputOptions(command.optionsGroup("Output and limits:"))
    .option("--show <count>", `how many the text view draws; default: ${DEFAULT_SHOWN}`, positiveInteger)
    .option("-q, --quiet", "print warnings but no summary")
    .option("--time-limit <time>", "fail rather than spend longer on one stage", duration("s"));
}

function reporting(): Pick<CrossValidateOptions, "onProgress" | "onWarning"> {
  return { onProgress: progressDisplay(), onWarning: warn };
}

async function prepare(files: string[], flags: Flags): Promise<[Examples, CrossValidateOptions]> {
  const options = { ...(await readDictionary(flags)), ...reporting() };
  checkTrainOptions(options);
  const directed = flags.undirected ? false : flags.directed;
  return [await readExamples(files, { ...reporting(), directed }), options];
}

async function applyModel(files: string[], path: string, { timeLimit }: Flags): Promise<PredictionRecord[]> {
  const model = await readModel(path);
  const directed = model.method === "subtrees" ? undefined : model.directed;
  const examples = await readExamples(files, { ...reporting(), directed });
  return classify(examples, model, { ...reporting(), timeLimit });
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
  const predictions = await applyModel(files, flags.model as string, flags);
  await withOutput(flags, (destination) =>
    destination.format === "text"
      ? destination.write(drawPredictions(predictions, destination.style, flags.show ?? DEFAULT_SHOWN))
      : writeRecords(destination, predictions),
  );
  if (!flags.quiet) note(describePredictions(predictions));
}

async function evaluate(files: string[], flags: Flags): Promise<void> {
  const settled = [...TRAINING_OPTIONS, "method", "folds", "seed", "directed", "undirected"] as const;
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
