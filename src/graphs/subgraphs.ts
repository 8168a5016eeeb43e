import type { Output } from "../io/output.js";
import { printsAsRecords } from "../records/printing.js";
import type { SubgraphRecord } from "../records/subgraph.js";
import type { GraphAlgorithm } from "./algorithms.js";
import { decode, type Labelling } from "./labelled.js";
import { writeSubgraphs } from "./subgraph-writer.js";
import type { Found } from "./task.js";

/** What was mined, and how. */
export interface GraphSummary {
  algorithm: GraphAlgorithm;
  graphs: number;
  vertices: number;
  edges: number;
  /** Edges that were left out because they repeat another. */
  repeatedEdges: number;
  directed: boolean;
  /** The threshold, as a count. */
  minSupport: number;
  /** No threshold was given, so the run chose this one. */
  chosen: boolean;
  /** The bound on vertices, whether given or chosen with the threshold. */
  maxSize?: number;
  patterns: number;
}

/** @internal What all the records of a run say alike. */
export type RunFields = Pick<
  SubgraphRecord,
  "measure" | "total" | "closed" | "runSize" | "maximal" | "induced" | "constrained"
>;

/** The patterns of a run. Iterate over it, any number of times: the records are made as they are asked for. */
export class Subgraphs implements Iterable<SubgraphRecord> {
  readonly summary: GraphSummary;
  readonly #found: Found[];
  readonly #labelling: Labelling;
  readonly #run: RunFields;

  /** @internal */
  constructor(
    summary: GraphSummary,
    found: Found[],
    { vertexLabels, edgeLabels }: Labelling,
    run: RunFields,
  ) {
    this.summary = summary;
    this.#found = found;
    this.#labelling = { vertexLabels, edgeLabels, directed: summary.directed };
    this.#run = run;
    printsAsRecords(this);
  }

  *[Symbol.iterator](): Iterator<SubgraphRecord> {
    for (const { code, support, fields } of this.#found) {
      const { vertices, edges, directed } = decode(code, this.#labelling);
      yield { type: "subgraph", vertices, edges, directed, support, ...this.#run, ...fields };
    }
  }

  /** @internal Writes NDJSON, without the cost of making each record first. */
  write(output: Output): void {
    writeSubgraphs(this.#found, this.#labelling, this.#run, output);
  }
}
