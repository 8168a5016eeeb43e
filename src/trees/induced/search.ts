import { EdgeSupports } from "../edge-supports.js";
import type { Forest } from "../forest.js";
import type { Found, Query } from "../search.js";
import { AllPatterns } from "./all.js";
import { ClosedPatterns } from "./closed.js";
import { distinctTrees } from "./distinct-trees.js";
import { Layout } from "./layout.js";
import { Occurrences } from "./occurrences.js";
import { Prefix } from "./prefix.js";

/** The default miner: induced unordered subtrees, depth first over canonical token strings. */
export function* searchInduced(forest: Forest, query: Query): Generator<Found> {
  const labels = forest.labels.length;
  const edges = new EdgeSupports(forest, query.minSupport);
  const layout = new Layout(distinctTrees(forest, edges, query));
  const occurrences = new Occurrences(layout, labels, query);
  const roots = new Map(occurrences.roots().map((root) => [root.label, root]));
  const stackTop = occurrences.nodes.length;
  const patterns =
    query.keep === "all"
      ? new AllPatterns(occurrences, query)
      : new ClosedPatterns(occurrences, labels, query);
  const strongestEdge = edges.strongestByLabel();

  for (let label = 0; label < labels; label++) {
    const support = edges.labelSupport[label];
    if (support < query.minSupport || query.roots?.has(label) === false) continue;
    if (
      query.keep === "all" ||
      strongestEdge[label] < (query.keep === "closed" ? support : query.minSupport)
    ) {
      yield { tokens: [label], length: 1, size: 1, support };
    }
    const list = roots.get(label);
    if (!list) continue;
    query.budget.done = list.start / stackTop;
    const root = Prefix.root(list);
    root.stackTop = stackTop;
    patterns.begin(root);
    for (let found = patterns.next(); found; found = patterns.next()) yield found;
  }
}
