import type { ReadGraphsOptions } from "../graphs/formats/graph-file.js";
import { ClicktreesError, located } from "../io/errors.js";
import { type Input, inputList, inputName, readText } from "../io/input.js";
import { peek } from "../io/peek.js";
import { checkGraph, type GraphRecord } from "../records/graph.js";
import type { AnyRecord, Stream } from "../records/read.js";
import { readGraphSource, recognise } from "../site/read-source.js";
import { Forest } from "../trees/forest.js";
import { readForest, toForest } from "../trees/read-forest.js";
import type { PredictOptions } from "./options.js";

const HEAD_BYTES = 1 << 16;

/** Visits or graphs that have been read, ready to train on or to classify any number of times. */
export class Examples {
  /** @internal */
  readonly forest: Forest;
  /** @internal The record of each tree that came from one. */
  readonly sessions: (object | undefined)[];
  /** @internal */
  readonly graphs: GraphRecord[];

  /** @internal */
  constructor(forest: Forest, sessions: (object | undefined)[], graphs: GraphRecord[]) {
    if (forest.size > 0 && graphs.length > 0) throw mixedKinds();
    this.forest = forest;
    this.sessions = sessions;
    this.graphs = graphs;
  }

  get kind(): "visits" | "graphs" {
    return this.graphs.length > 0 ? "graphs" : "visits";
  }

  get size(): number {
    return this.forest.size + this.graphs.length;
  }
}

/** What can be classified: CS-LOG strings, session records or graph records. Other records are passed over. */
export type ExampleInput = Examples | Forest | Stream<string | AnyRecord>;

/** Reads files of sessions, of CS-LOG trees or of graphs, compressed or not, and recognises which they hold. */
export async function readExamples(
  inputs: Input | readonly Input[],
  options: ReadGraphsOptions & Omit<PredictOptions, "timeLimit"> = {},
): Promise<Examples> {
  const trees: Input[] = [];
  const graphs: GraphRecord[][] = [];
  for (const given of inputList(inputs)) {
    const { head, chunks } = await peek(readText(given), HEAD_BYTES);
    const input = { name: inputName(given), data: chunks };
    const text = head.toString("utf8", 0, HEAD_BYTES);
    const content = recognise(text);
    if (content === "graphs" || (content === "records" && /"type"\s*:\s*"graph"/.test(text))) {
      const source = await readGraphSource(input, options);
      if (source.forests.some(({ size }) => size > 0)) throw located(mixedKinds(), input.name);
      graphs.push(source.graphs);
    } else {
      trees.push(input);
    }
  }
  const sessions: object[] = [];
  const forest = await readForest(trees, {
    ...options,
    onSession(record, tree) {
      sessions[tree] = { ...record, tree: undefined };
    },
  });
  return new Examples(forest, sessions, graphs.flat());
}

export async function toExamples(input: ExampleInput): Promise<Examples> {
  if (input instanceof Examples) return input;
  if (input instanceof Forest) return new Examples(input, [], []);
  if (typeof input === "string")
    throw new TypeError("Expected a list of visits or graphs. To read a file, use readExamples.");
  const trees: (string | AnyRecord)[] = [];
  const graphs: GraphRecord[] = [];
  for await (const item of input) {
    if (typeof item === "string" || item.type === "session") trees.push(item);
    else if (item.type === "graph") graphs.push(item as GraphRecord);
  }
  graphs.forEach(checkGraph);
  const sessions = trees.map((item) => (typeof item === "string" ? undefined : item));
  return new Examples(await toForest(trees), sessions, graphs);
}

function mixedKinds(): ClicktreesError {
  return new ClicktreesError("input", "the input holds both visits and graphs", {
    fix: "Classify one kind at a time.",
  });
}
