import { statSync } from "node:fs";
import { type Batch, readBatches } from "../../input/batches.js";
import { ClicktreesError, located, quote } from "../../io/errors.js";
import { counted } from "../../io/numbers.js";
import { flag } from "../../options/values.js";
import { exactCount, type OccurrencesRecord } from "../../records/occurrences.js";
import { formatTree, type Tree, UP } from "../../records/tree.js";
import { countInForest } from "../../trees/match/count.js";
import { MATCH_OPTIONS, type MatchOptions, selectTrees } from "../../trees/match/match.js";
import { readPattern } from "../../trees/match/read-pattern.js";
import { type Command, inputsOrStdin } from "../command.js";
import { type Destination, type OutputOptions, outputOptions, withOutput } from "../output.js";
import { progressDisplay } from "../progress.js";
import { reading } from "../reading.js";
import { note } from "../terminal.js";
import { MatchView, showOccurrences } from "../views/match.js";
import { UnseenPages } from "../views/unseen-pages.js";

interface Flags extends MatchOptions, OutputOptions<"cslog"> {
  count?: boolean;
}

export const command: Command<Flags> = {
  summary: "keep the visits that hold a pattern, or count its occurrences",
  arguments: {
    "<pattern>": 'a tree as mine writes it, in quotes: "/ /shop -1 /blog -1"',
    "[files...]": "logs, sessions or CS-LOG trees; default: standard input",
  },
  options: MATCH_OPTIONS.with<Flags>({
    "Output:": {
      count: { value: flag, short: "c", help: "count its visits, roots, embeddings and mappings" },
      ...outputOptions(["cslog"]),
    },
  }),
  examples: [
    'clicktrees match "/cart /checkout -1" sessions.ndjson | clicktrees mine',
    "clicktrees match --invert /checkout sessions.ndjson -o left.ndjson",
    'clicktrees match --count --embedded "/ /checkout -1" sessions.ndjson',
  ],
  memory: "about a megabyte of input at a time.",
  run,
};

async function run([text, ...files]: string[], flags: Flags): Promise<void> {
  checkCall(text, files, flags);
  const pattern = readPattern(text);
  const unseen = new UnseenPages(pattern.labels);
  const batches = watched(readBatches(inputsOrStdin(files, "match"), reading()), unseen);
  await withOutput(flags, (destination) =>
    (flags.count ? count : select)(batches, pattern, destination, flags),
  );
  for (const warning of unseen.warnings()) note(warning);
}

function checkCall(pattern: string, files: string[], { count, invert, format }: Flags): void {
  function refuse(problem: string, fix: string): never {
    throw new ClicktreesError("usage", problem, { fix });
  }
  if (files.includes(UP)) {
    const whole = [pattern, ...files.slice(0, files.lastIndexOf(UP) + 1)].join(" ");
    refuse("the pattern came as several arguments", `Put it in quotes: ${quote(whole, 200)}`);
  }
  if (/\.(ndjson|jsonl|gz)$/.test(pattern) && isFile(pattern))
    refuse(`${quote(pattern)} is a file, not a pattern`, "Give the pattern first, then the files.");
  if (count && invert)
    refuse("--count does not go with --invert", "The visits without the pattern are total less support.");
  if (count && format === "cslog") refuse("--count writes no trees", "Leave out --format cslog.");
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function* watched(batches: AsyncIterable<Batch>, unseen: UnseenPages): AsyncGenerator<Batch> {
  const onProgress = progressDisplay();
  let total = 0;
  for await (const batch of batches) {
    total += batch.forest.size;
    unseen.see(batch.forest.labels);
    yield batch;
    onProgress?.({ stage: `matching, ${counted(total, "visit")}` });
  }
}

/** Runs `work` on a batch. If it passes a limit, the error names the line of the tree that is to blame. */
function inBatch<Result>({ forest, file, source }: Batch, work: (forest: Batch["forest"]) => Result): Result {
  try {
    return work(forest);
  } catch (error) {
    if (!(error instanceof ClicktreesError)) throw error;
    const size = (tree: number): number => forest.treeStart[tree + 1] - forest.treeStart[tree];
    const largestFirst = Array.from({ length: forest.size }, (_, tree) => tree).sort(
      (a, b) => size(b) - size(a),
    );
    for (const suspect of largestFirst.slice(0, 100)) {
      try {
        work(forest.filter((tree) => tree === suspect));
      } catch {
        throw located(error, file, source(suspect).line);
      }
    }
    throw located(error, file);
  }
}

async function select(
  batches: AsyncIterable<Batch>,
  pattern: Tree,
  destination: Destination<"cslog">,
  flags: Flags,
): Promise<void> {
  const view = destination.format === "text" ? new MatchView(pattern, flags, destination) : undefined;
  let total = 0;
  for await (const batch of batches) {
    const { forest, source } = batch;
    for (const tree of inBatch(batch, (trees) => selectTrees(trees, pattern, flags))) {
      const { text, isRecord } = source(tree);
      const formatted = (): string => formatTree(forest.tree(tree));
      // A bare tree is known by its place in the input.
      const record = (): string =>
        isRecord
          ? text
          : JSON.stringify({
              type: "session",
              id: `${total + tree + 1}`,
              tree: formatted(),
              class: forest.classes[tree],
            });
      if (view) view.add(record);
      else if (destination.format === "ndjson") destination.write(`${record()}\n`);
      else destination.write(`${isRecord ? formatted() : text.trimEnd()}\n`);
    }
    total += forest.size;
    destination.flush();
  }
  view?.finish(total);
}

async function count(
  batches: AsyncIterable<Batch>,
  pattern: Tree,
  destination: Destination<"cslog">,
  flags: Flags,
): Promise<void> {
  const sum = { total: 0, support: 0, roots: 0, embeddings: 0n, mappings: 0n };
  for await (const batch of batches) {
    const counts = inBatch(batch, (trees) => countInForest(trees, pattern, flags));
    sum.total += counts.total;
    sum.support += counts.support;
    sum.roots += counts.roots;
    sum.embeddings += counts.embeddings;
    sum.mappings += counts.mappings;
  }
  const record: OccurrencesRecord = {
    type: "occurrences",
    tree: formatTree(pattern),
    ...sum,
    embeddings: exactCount(sum.embeddings),
    mappings: exactCount(sum.mappings),
    ordered: flags.ordered || undefined,
    embedded: flags.embedded || undefined,
  };
  if (destination.format === "text") showOccurrences(record, destination);
  else destination.write(`${JSON.stringify(record)}\n`);
}
