// Users store these ids and join on them, so what goes into one must never change.

import { createHash } from "node:crypto";
import { canonicalGraph } from "../graphs/labelled.js";
import type { LabelledGraph } from "../records/graph.js";
import { formatTree, parseTree } from "../records/tree.js";
import { depthFirstForm } from "../trees/isomorphism/canonical-form.js";

/** A tree pattern record is one of these. */
export interface TreePatternLike {
  tree: string;
  ordered?: boolean;
  embedded?: boolean;
}

/** A subgraph record is one of these. */
export interface GraphPatternLike extends LabelledGraph {
  induced?: boolean;
}

/**
 * The id of a pattern in the tables. It is the same for every spelling of the pattern, whatever the data.
 * @example
 * patternId({ tree: "a b -1 c -1" }) === patternId({ tree: "a c -1 b -1" }); // true
 */
export function patternId(pattern: TreePatternLike | GraphPatternLike): string {
  return ("tree" in pattern ? identifyTree(pattern) : identifyGraph(pattern)).id;
}

/** @internal */
export function identifyTree({ tree, ordered, embedded }: TreePatternLike): { id: string; tree: string } {
  const form = ordered ? formatTree(parseTree(tree)) : depthFirstForm(tree);
  return { id: hashedId("p", [form, Boolean(ordered), Boolean(embedded)]), tree: form };
}

/** @internal `order` holds the given position of each vertex of the canonical graph. */
export function identifyGraph(pattern: GraphPatternLike): LabelledGraph & { id: string; order: number[] } {
  const graph = canonicalGraph(pattern);
  return {
    ...graph,
    id: hashedId("g", [graph.vertices, graph.edges, graph.directed, Boolean(pattern.induced)]),
  };
}

/** @internal The letter keeps a spreadsheet from reading the id as a number. */
export function hashedId(letter: string, parts: unknown[]): string {
  return letter + createHash("sha256").update(JSON.stringify(parts)).digest().toString("hex", 0, 8);
}
