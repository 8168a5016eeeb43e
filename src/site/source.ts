import { counted } from "../io/numbers.js";
import { need } from "../records/fields.js";
import type { GraphRecord } from "../records/graph.js";
import { feedOf, type Items } from "../records/items.js";
import type { AnyRecord } from "../records/read.js";
import type { PageRecord, StepRecord } from "../records/site.js";
import { Forest } from "../trees/forest.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";

/** Input that has been read, ready to become graphs any number of times. */
export class GraphSource {
  /** Of an input with several of these, the first is taken. */
  readonly kind: "sessions" | "patterns" | "site" | "graphs";
  /** @internal The sessions or the patterns, with the support of each pattern. */
  readonly forests: Forest[] = [];
  /** @internal */
  supports: number[] = [];
  /** @internal */
  site: (PageRecord | StepRecord)[] = [];
  /** @internal */
  graphs: GraphRecord[] = [];

  /** @internal */
  constructor(kind: GraphSource["kind"]) {
    this.kind = kind;
  }

  /** Its records, so that every function can take it. */
  *[Symbol.iterator](): Generator<AnyRecord> {
    for (const forest of this.forests) {
      if (this.kind === "sessions") yield* forest;
      else
        yield* Array.from(forest, ({ tree }, at) => ({ type: "pattern", tree, support: this.supports[at] }));
    }
    yield* this.site;
    yield* this.graphs;
  }
}

/** What graphs are made from: visits in any form, or records of tree patterns, a site graph or graphs. */
export type GraphInput = GraphSource | Forest | Items;

export async function toGraphSource(
  input: GraphInput,
  onWarning?: (message: string) => void,
): Promise<GraphSource> {
  const given = await input;
  if (given instanceof GraphSource) return given;
  const collector = new Collector();
  if (given instanceof Forest) collector.addForest(given);
  else await feedOf(given)((record) => collector.add(record));
  return collector.finish(onWarning);
}

type Fields = AnyRecord & Record<string, unknown>;

const NOUNS = { sessions: "session", patterns: "tree pattern", site: "site record", graphs: "graph" };

/** Sorts records by what they can become. */
export class Collector {
  private readonly forests: Forest[] = [];
  private sessions: ForestBuilder | undefined;
  private patterns: ForestBuilder | undefined;
  private readonly supports: number[] = [];
  private readonly site: (PageRecord | StepRecord)[] = [];
  private readonly graphs: GraphRecord[] = [];
  private embedded = false;
  private passedOver = 0;

  add(record: AnyRecord): void {
    const fields = record as unknown as Fields;
    if (record.type === "session") {
      need(fields, "string", "tree");
      this.sessions ??= new ForestBuilder();
      this.sessions.addText(fields.tree as string);
    } else if (record.type === "pattern") {
      need(fields, "string", "tree");
      need(fields, "number", "support");
      this.patterns ??= new ForestBuilder();
      this.patterns.addText(fields.tree as string);
      this.supports.push(fields.support as number);
      this.embedded ||= fields.embedded === true;
    } else if (record.type === "page") {
      need(fields, "string", "page");
      need(fields, "number", "visits");
      this.site.push(record as PageRecord);
    } else if (record.type === "step") {
      need(fields, "string", "from", "to");
      need(fields, "number", "count");
      this.site.push(record as StepRecord);
    } else if (record.type === "graph") {
      this.graphs.push(record as GraphRecord);
    } else {
      this.passedOver++;
    }
  }

  addForest(forest: Forest): void {
    this.endSessions();
    this.forests.push(forest);
  }

  finish(warn: (message: string) => void = () => {}): GraphSource {
    this.endSessions();
    const counts = {
      sessions: this.forests.reduce((sum, { size }) => sum + size, 0),
      patterns: this.supports.length,
      site: this.site.length,
      graphs: this.graphs.length,
    };
    const [kind, ...others] = (Object.keys(counts) as GraphSource["kind"][]).filter((key) => counts[key] > 0);
    for (const other of others)
      warn(`The input holds ${NOUNS[kind]}s, so ${counted(counts[other], NOUNS[other])} went unused.`);
    if (!kind && this.passedOver > 0)
      warn(
        `The input holds ${counted(this.passedOver, "record")}, but no sessions, tree patterns or graphs.`,
      );

    const source = new GraphSource(kind ?? "sessions");
    if (kind === "sessions") source.forests.push(...this.forests);
    if (kind === "site") source.site = this.site;
    if (kind === "graphs") source.graphs = this.graphs;
    if (kind === "patterns" && this.patterns) {
      source.forests.push(this.patterns.finish());
      source.supports = this.supports;
      if (this.embedded)
        warn("These patterns are embedded, so a step in the graph may stand for several clicks.");
    }
    return source;
  }

  private endSessions(): void {
    if (this.sessions) this.forests.push(this.sessions.finish());
    this.sessions = undefined;
  }
}
