// Yan and Han, "gSpan: Graph-Based Substructure Pattern Mining", ICDM 2002.
// A depth-first search of minimum DFS codes by rightmost extension. Support counts graphs.
// `../kernel/search.ts` runs it, and calls back for what needs more than embedding lists.

import { asMemoryLimit, intsAt } from "../../io/kernel.js";
import { CodeTree, NEW_VERTEX, type Trial } from "../code-tree.js";
import { Matcher } from "../matcher.js";
import { PatternTooLarge } from "../pattern.js";
import type { Found, Task } from "../task.js";
import { Closure } from "./closure.js";
import { Embeddings } from "./embeddings.js";
import { kernelFor } from "./start.js";

/**
 * Embeddings are listed while they are few, which is fastest. A vertex with many like neighbours has
 * factorially many, so past this many a graph the search keeps only the graphs, and asks the matcher.
 */
const EMBEDDINGS_PER_GRAPH = 500;

export function gspan(task: Task): Found[] {
  try {
    return gspanListing(task, EMBEDDINGS_PER_GRAPH);
  } catch (cause) {
    throw asMemoryLimit(cause, "the patterns' embeddings", "Raise --min-support, or lower --max-size.");
  }
}

export function gspanListing(task: Task, embeddingsPerGraph: number): Found[] {
  const tree = new CodeTree(task, "graphs");
  const instance = kernelFor(tree, embeddingsPerGraph);
  const kernel = instance.exports;
  const embeddings = new Embeddings(tree, kernel);
  const matcher = new Matcher(task.graph, task.budget);
  const closure = task.keep === "all" ? undefined : new Closure(tree, embeddings, matcher);

  const byMatching: Trial<Int32Array> = {
    measure: (graphs) => {
      const places = matcher.prepare(tree.pattern).holders(graphs, task.minSupport);
      return places && { support: places.length, places };
    },
    keeps: closure && ((graphs) => closure.keepsByMatching(graphs)),
  };

  instance.caller = {
    spend: (work) => task.budget.spend(work),
    takeCodes: (address, length) => reportBatch(intsAt(kernel, address, length).slice(), tree),
    report(support): void {
      embeddings.follow();
      tree.report(support);
    },
    failAsTooLarge(): never {
      throw new PatternTooLarge();
    },
    isMinimal(): boolean {
      embeddings.follow();
      return tree.canonizer.isMinimal();
    },
    terminatesEarly(list): boolean {
      embeddings.follow();
      return closure?.terminatesEarly(embeddings.extensionAt(list)) ?? false;
    },
    keeps: (list, strongestExtension) =>
      closure?.keeps(embeddings.extensionAt(list), strongestExtension) ?? true,
    growByMatching(list, firstOpen, endOfOpen): void {
      embeddings.follow();
      const last = embeddings.extensionAt(list);
      const open = Array.from({ length: endOfOpen - firstOpen }, (_, at) =>
        embeddings.extensionAt(firstOpen + at),
      );
      tree.growByTrial(embeddings.graphsOf(last), byMatching, open, last.to === NEW_VERTEX);
    },
  };

  for (const label of tree.roots()) {
    const vertices = task.graph.verticesLabelled(label);
    for (let at = 0; at < vertices.length; at++) kernel.addRoot(vertices[at]);
    kernel.searchFromRoots(task.graph.types.firstFrom[label]);
  }
  return tree.found;
}

/** The codes stay in the batch's buffer, since one of its own costs more than finding the pattern. */
function reportBatch(batch: Int32Array, { found, task }: CodeTree): void {
  const before = found.length;
  for (let at = 0; at < batch.length; at += 2 + batch[at + 1])
    found.push({ code: new Int32Array(batch.buffer, 4 * (at + 2), batch[at + 1]), support: batch[at] });
  task.budget.count(found.length - before);
}
