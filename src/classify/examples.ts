import { readInto } from "../input/forest.js";
import type { ReadGraphSourceOptions } from "../input/graph-source.js";
import { ClicktreesError } from "../io/errors.js";
import type { Input } from "../io/input.js";
import { counted } from "../io/numbers.js";
import type { GraphRecord } from "../records/graph.js";
import { feedOf, type Items } from "../records/items.js";
import type { AnyRecord } from "../records/read.js";
import { Forest } from "../trees/forest.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { sessionTree } from "../trees/read/tree-file.js";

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

  /** Its records, so that every function can take it. */
  *[Symbol.iterator](): Generator<AnyRecord> {
    let at = 0;
    for (const session of this.forest) yield { ...this.sessions[at++], ...session };
    yield* this.graphs;
  }
}

/** What can be classified: visits in any form, or graphs. Other records are passed over. */
export type ExampleInput = Examples | Forest | Items;

/**
 * Reads files of logs, sessions, CS-LOG trees or graphs, compressed or not, and recognises which they hold.
 * @example
 * const examples = await readExamples("sessions.ndjson");
 * console.log(examples.kind, examples.size);
 */
export async function readExamples(
  inputs: Input | readonly Input[],
  options: ReadGraphSourceOptions = {},
): Promise<Examples> {
  const builder = new ForestBuilder();
  const sessions: object[] = [];
  const graphs: GraphRecord[] = [];
  let passedOver = 0;
  await readInto(builder, inputs, {
    ...options,
    onSession(record, tree) {
      sessions[tree] = { ...record, tree: undefined };
    },
    onRecord(record) {
      if (record.type === "graph") graphs.push(record as GraphRecord);
      else passedOver++;
    },
  });
  if (builder.size + graphs.length === 0 && passedOver > 0)
    options.onWarning?.(`The input holds ${counted(passedOver, "record")}, but no sessions or graphs.`);
  return new Examples(builder.finish(), sessions, graphs);
}

export async function toExamples(input: ExampleInput): Promise<Examples> {
  const items = await input;
  if (items instanceof Examples) return items;
  if (items instanceof Forest) return new Examples(items, [], []);
  const builder = new ForestBuilder();
  const sessions: object[] = [];
  const graphs: GraphRecord[] = [];
  await feedOf(items)((record) => {
    if (record.type === "graph") graphs.push(record as GraphRecord);
    const tree = sessionTree(record);
    if (tree === undefined) return;
    builder.addText(tree);
    sessions.push(record);
  });
  return new Examples(builder.finish(), sessions, graphs);
}

function mixedKinds(): ClicktreesError {
  return new ClicktreesError("input", "the input holds both visits and graphs", {
    fix: "Classify one kind at a time.",
  });
}
