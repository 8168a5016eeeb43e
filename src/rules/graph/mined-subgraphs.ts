import { Alphabet } from "../../graphs/alphabet.js";
import { Canonizer } from "../../graphs/canonical.js";
import { MAX_EDGE_LABELS } from "../../graphs/graph.js";
import { decode, encode, type Labelling } from "../../graphs/labelled.js";
import { type Code, keyOf, Pattern } from "../../graphs/pattern.js";
import { ClicktreesError, quote } from "../../io/errors.js";
import { counted, formatCount } from "../../io/numbers.js";
import { checkGraph, type LabelledGraph } from "../../records/graph.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import { Closures } from "./closures.js";

export interface Mined {
  record: SubgraphRecord;
  /** Its vertices and edges are in the order of the record. */
  code: Code;
}

/** About 2 GB. */
const MAX_PATTERNS = 2_000_000;
const RUN_FIELDS = ["measure", "total", "directed", "closed", "runSize", "induced", "constrained"] as const;
const WHOLE_OUTPUT = "Give rules the whole output of one run of graph, and filter the rules afterwards.";

/** The subgraphs of one run, and the supports that follow from them. Refuses those that would give a wrong rule. */
export class MinedSubgraphs {
  /** Each pattern once, in the order read. */
  readonly patterns: Mined[] = [];
  /** The first record, for what they all share. */
  readonly run: SubgraphRecord;
  private readonly labelling: Labelling;
  private readonly canonizer: Canonizer;
  /** By the key of the minimum DFS code. */
  private readonly supports = new Map<string, number>();
  private closures?: Closures;

  constructor(run: SubgraphRecord) {
    this.run = run;
    const directed = Boolean(run.directed);
    this.labelling = { vertexLabels: new Alphabet(), edgeLabels: new Alphabet(), directed };
    this.canonizer = new Canonizer(new Pattern(directed));
  }

  add(record: SubgraphRecord): void {
    checkUsable(record);
    const differs = RUN_FIELDS.find((field) => (record[field] || false) !== (this.run[field] || false));
    if (differs) refuse(`the subgraph is from another run than the first: "${differs}" differs`);
    const { vertexLabels, edgeLabels } = this.labelling;
    for (const label of record.vertices) vertexLabels.add(label);
    for (const [, , label] of record.edges) edgeLabels.add(label);
    // A split marks each label with its part, which takes one bit.
    if (this.patterns.length === MAX_PATTERNS || 2 * edgeLabels.size > MAX_EDGE_LABELS) {
      const most = `${counted(MAX_PATTERNS, "subgraph")} or ${counted(MAX_EDGE_LABELS / 2, "edge label")}`;
      throw new ClicktreesError("limit", `there are more than ${most}`, { fix: "Raise --min-support." });
    }
    const pattern = encode(record, this.labelling, this.canonizer.pattern) as Pattern;
    if (pattern.edgeCount === 0 || !pattern.isConnected())
      refuse("the subgraph has no edge, or is not connected", "Keep its edges as graph wrote them.");
    const key = keyOf(this.canonizer.minimumCode());
    const earlier = this.supports.get(key);
    if (earlier === record.support) return;
    if (earlier) refuse(`${quoteGraph(record)} comes twice, with supports ${earlier} and ${record.support}`);
    this.supports.set(key, record.support);
    this.patterns.push({ record, code: pattern.toCode() });
  }

  /** Closed patterns with some left out look just like those of another graph, so only their number can tell. */
  checkComplete(): void {
    const { closed, runSize } = this.run;
    if (!closed || runSize === this.patterns.length) return;
    const problem = Number.isSafeInteger(runSize)
      ? `the input has ${counted(this.patterns.length, "closed subgraph")} of a run that gave ${formatCount(runSize as number)}`
      : 'the closed subgraphs have no "runSize" to show that all are there';
    refuse(`${problem}, and an antecedent's support may lie in any of them`);
  }

  /** The support of a pattern that lies within `whole`, given by its minimum DFS code. */
  supportOf(part: Code, whole: SubgraphRecord): number {
    const key = keyOf(part);
    let support = this.supports.get(key);
    if (support !== undefined && support >= whole.support) return support;
    const graph = decode(part, this.labelling);
    if (support !== undefined)
      refuse(`${quoteGraph(whole)} has more support than its part ${quoteGraph(graph)}`);
    if (!this.run.closed)
      refuse(
        `the rules of ${quoteGraph(whole)} need the support of ${quoteGraph(graph)}, which is not in the input`,
      );
    this.closures ??= new Closures(this.patterns.map(({ record }) => record));
    support = this.closures.supportOf(graph);
    this.supports.set(key, support);
    return support;
  }
}

function checkUsable(record: SubgraphRecord): void {
  checkGraph(record);
  const { support, total, measure } = record;
  if (![support, total].every(Number.isSafeInteger) || support < 1 || support > total || !measure)
    refuse(
      'the subgraph needs a "measure", and a "support" from 1 to its "total"',
      "Keep those fields as graph wrote them.",
    );
  if (measure !== "graphs" && measure !== "images")
    refuse(
      `these subgraphs count ${quote(String(measure))}, and their search leaves out the smaller patterns that a confidence needs`,
      "Mine with --algorithm fpminer or gspan.",
    );
  if (record.maximal)
    refuse(
      "maximal subgraphs are not enough for rules: a confidence needs the support of a smaller pattern, and those were dropped",
      "Mine with fpminer or gspan, and without --maximal. --closed keeps every support.",
    );
  if (record.closed && record.constrained)
    refuse(
      "these closed subgraphs were mined under a bound on size, which may have dropped the ones that tell an antecedent's support",
      "Mine without --closed, or with a --min-support and no --max-size.",
    );
}

function refuse(problem: string, fix = WHOLE_OUTPUT): never {
  throw new ClicktreesError("input", problem, { fix });
}

/** A pattern, short enough for a message. */
export function quoteGraph({ vertices, edges, directed }: LabelledGraph): string {
  return quote(
    edges.map(([from, to]) => `${vertices[from]} ${directed ? "→" : "─"} ${vertices[to]}`).join(", "),
  );
}
