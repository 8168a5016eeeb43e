// Yan and Han, "gSpan: Graph-Based Substructure Pattern Mining", ICDM 2002.
// A depth-first search of minimum DFS codes by rightmost extension. Support counts graphs.

import { CodeTree, NEW_VERTEX, type Trial } from "../code-tree.js";
import { Matcher } from "../matcher.js";
import type { Found, Task } from "../task.js";
import { Closure } from "./closure.js";
import { Embeddings, type Extension } from "./embeddings.js";

/**
 * Embeddings are listed while they are few, which is fastest. A vertex with many like neighbours has
 * factorially many, so past this many a graph the search keeps only the graphs, and asks the matcher.
 */
const EMBEDDINGS_PER_GRAPH = 500;

export function gspan(task: Task): Found[] {
  return gspanListing(task, EMBEDDINGS_PER_GRAPH);
}

export function gspanListing(task: Task, embeddingsPerGraph: number): Found[] {
  const tree = new CodeTree(task, "graphs");
  const embeddings = new Embeddings(tree);
  const matcher = new Matcher(task.graph, task.budget);
  const closure = task.keep === "all" ? undefined : new Closure(tree, embeddings, matcher);

  const byMatching: Trial<Int32Array> = {
    measure: (graphs) => {
      const places = matcher.prepare(tree.pattern).holders(graphs, task.minSupport);
      return places && { support: places.length, places };
    },
    keeps: closure && ((graphs) => closure.keepsByMatching(graphs)),
  };

  /** The frequent steps after `list`, in order. Only those from its new vertex need a look at the graphs. */
  function extensionsOf(list: Extension, siblings: Extension[], firstOpen: number): Extension[] | undefined {
    const limit = embeddingsPerGraph * list.support;
    const extensions = list.to === NEW_VERTEX ? embeddings.scan(list, limit) : [];
    if (!extensions) return undefined;
    for (let i = firstOpen; i < siblings.length; i++) {
      if (!tree.allows(siblings[i]) || (siblings[i] === list && !embeddings.canRepeat(list))) continue;
      const joined = embeddings.join(list, siblings[i], limit);
      if (!joined) return undefined;
      if (joined.support >= task.minSupport) extensions.push(joined);
    }
    return extensions;
  }

  function isKept(list: Extension, extensions: Extension[] = []): boolean {
    if (!closure) return true;
    const subsuming = closure.subsumingSupport(list.support);
    return !extensions.some(({ support }) => support >= subsuming) && closure.keeps(list);
  }

  function grow(list: Extension, siblings: Extension[], firstOpen: number): void {
    const { top } = embeddings;
    const isRoot = tree.pattern.edgeCount === 0;
    embeddings.follow(list);
    if (!isRoot && (closure?.terminatesEarly(list) || !embeddings.isMinimal())) return;
    const extensions = extensionsOf(list, siblings, firstOpen);
    if (!isRoot && isKept(list, extensions)) tree.report(list.support);
    if (!extensions) {
      tree.growByTrial(
        embeddings.graphsOf(list),
        byMatching,
        siblings.slice(firstOpen),
        list.to === NEW_VERTEX,
      );
    } else {
      for (let i = 0; i < extensions.length; i++) {
        const extension = extensions[i];
        tree.push(extension);
        // A forward step can be taken again, to another new vertex.
        grow(extension, extensions, extension.to === NEW_VERTEX ? i : i + 1);
        tree.leave(extension);
      }
    }
    embeddings.top = top;
  }

  for (const label of tree.roots()) grow(embeddings.root(label), [], 0);
  return tree.found;
}
