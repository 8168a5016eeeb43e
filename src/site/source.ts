import { counted } from "../io/numbers.js";
import { need } from "../records/fields.js";
import type { GraphRecord } from "../records/graph.js";
import { feedOf, type Items } from "../records/items.js";
import type { AnyRecord } from "../records/read.js";
import type { PageRecord, StepRecord } from "../records/site.js";
import { Forest } from "../trees/forest.js";
import { ForestBuilder } from "../trees/read/forest-builder.js";
import { VisitTimes } from "./visit-times.js";

/** Input that has been read, ready to become graphs any number of times. */
export class GraphSource {
  /** Of an input with several of these, the first is taken. Journeys are patterns. */
  readonly kind: "sessions" | "patterns" | "site" | "graphs";
  /** @internal The sessions or the patterns. */
  readonly forest: Forest;
  /** @internal Of the sessions. */
  readonly times: VisitTimes;
  /** @internal Of the patterns. */
  supports: number[] = [];
  /** @internal */
  ofJourneys = false;
  /** @internal */
  site: (PageRecord | StepRecord)[] = [];
  /** @internal */
  graphs: GraphRecord[] = [];

  /** @internal */
  constructor(kind: GraphSource["kind"], forest = new ForestBuilder().finish(), times = new VisitTimes()) {
    this.kind = kind;
    this.forest = forest;
    this.times = times;
  }

  /** Its records, so that every function can take it. */
  *[Symbol.iterator](): Generator<AnyRecord> {
    const { forest, supports, times } = this;
    let at = 0;
    for (const session of forest) {
      const own = times.times(at, forest.treeStart[at + 1] - forest.treeStart[at]);
      const forms = times.forms.get(at);
      yield (
        this.kind === "sessions"
          ? { ...session, ...(own && { times: own }), ...(forms && { forms }) }
          : { type: this.ofJourneys ? "journey" : "pattern", tree: session.tree, support: supports[at] }
      ) as AnyRecord;
      at++;
    }
    yield* this.site;
    yield* this.graphs;
  }
}

/** What graphs are made from: visits in any form, or records of tree patterns, journeys, a site graph or graphs. */
export type GraphInput = GraphSource | Forest | Items;

export async function toGraphSource(
  input: GraphInput,
  onWarning?: (message: string) => void,
): Promise<GraphSource> {
  const given = await input;
  if (given instanceof GraphSource) return given;
  if (given instanceof Forest) return new GraphSource("sessions", given);
  const collector = new Collector();
  await feedOf(given)((record) => collector.add(record));
  return collector.finish(onWarning);
}

type Fields = AnyRecord & Record<string, unknown>;

const NOUNS = {
  sessions: "session",
  patterns: "tree pattern",
  journeys: "journey",
  site: "site record",
  graphs: "graph",
};

/** Sorts records by what they can become. */
export class Collector {
  /** A reader of files adds to these two itself. */
  readonly sessions = new ForestBuilder();
  readonly times = new VisitTimes();
  private readonly patterns = { trees: new ForestBuilder(), supports: [] as number[] };
  private readonly journeys = { trees: new ForestBuilder(), supports: [] as number[] };
  private readonly site: (PageRecord | StepRecord)[] = [];
  private readonly graphs: GraphRecord[] = [];
  private embedded = false;
  private passedOver = 0;

  add(record: AnyRecord): void {
    const fields = record as unknown as Fields;
    if (record.type === "session") {
      need(fields, "string", "tree");
      this.sessions.addText(fields.tree as string);
      this.times.seeTimes(record, this.sessions.size - 1);
    } else if (record.type === "pattern" || record.type === "journey") {
      need(fields, "string", "tree");
      need(fields, "number", "support");
      const { trees, supports } = record.type === "pattern" ? this.patterns : this.journeys;
      trees.addText(fields.tree as string);
      supports.push(fields.support as number);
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

  finish(warn: (message: string) => void = () => {}): GraphSource {
    const counts = {
      sessions: this.sessions.size,
      patterns: this.patterns.supports.length,
      journeys: this.journeys.supports.length,
      site: this.site.length,
      graphs: this.graphs.length,
    };
    const [kind, ...others] = (Object.keys(counts) as (keyof typeof counts)[]).filter(
      (key) => counts[key] > 0,
    );
    for (const other of others)
      warn(`The input holds ${NOUNS[kind]}s, so ${counted(counts[other], NOUNS[other])} went unused.`);
    if (!kind && this.passedOver > 0)
      warn(
        `The input holds ${counted(this.passedOver, "record")}, but no sessions, tree patterns or graphs.`,
      );

    if (kind === "site") return Object.assign(new GraphSource(kind), { site: this.site });
    if (kind === "graphs") return Object.assign(new GraphSource(kind), { graphs: this.graphs });
    if (kind !== "patterns" && kind !== "journeys")
      return new GraphSource("sessions", this.sessions.finish(), this.times);
    if (this.embedded)
      warn("These patterns are embedded, so a step in the graph may stand for several clicks.");
    const { trees, supports } = this[kind];
    return Object.assign(new GraphSource("patterns", trees.finish()), {
      supports,
      ofJourneys: kind === "journeys",
    });
  }
}
