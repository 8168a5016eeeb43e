import { type CodeTree, compareSteps, NEW_VERTEX, type Step } from "./code-tree.js";
import { MAX_PATTERN_EDGES } from "./pattern.js";

/** A step, with the embeddings of the code that it makes: the entries from `start` up to `end`. */
export interface Extension extends Step {
  start: number;
  end: number;
  support: number;
}

// An entry is an embedding: the entry that it extends, the image of the code's newest vertex,
// and bit `v % 32` for each vertex `v` in use, which spares most walks back along the entries.
const PARENT = 0;
const VERTEX = 1;
const IN_USE = 2;
const ENTRY = 3;

/** About 200 MB of entries. */
const MAX_LENGTH = 48 << 20;

/** The embedding lists of the codes on the search's path and of their siblings, on one stack. */
export class Embeddings {
  /** The length in use. Setting it back frees the lists above. */
  top = 0;
  private entries = new Int32Array(1 << 18);
  private readonly tree: CodeTree;
  /** The newest vertex of the code when it had each number of edges. */
  private readonly newestAt = new Int32Array(MAX_PATTERN_EDGES + 1);
  /** For `scan`: `tally, entry, vertex` for each arc met, and the latest tally of each type. */
  private sightings = new Int32Array(1 << 12);
  private readonly tallyOfType: Int32Array;

  constructor(tree: CodeTree) {
    this.tree = tree;
    this.tallyOfType = new Int32Array(tree.task.graph.types.count).fill(-1);
  }

  /** Empties the stack, and lists the code that is one vertex. */
  root(label: number): Extension {
    const vertices = this.tree.task.graph.verticesLabelled(label);
    this.top = 0;
    const entries = this.reserve(ENTRY * vertices.length);
    for (const vertex of vertices) {
      entries[this.top + VERTEX] = vertex;
      entries[this.top + IN_USE] = 1 << vertex;
      this.top += ENTRY;
    }
    return { from: -1, to: NEW_VERTEX, type: -1, start: 0, end: this.top, support: vertices.length };
  }

  /** The graphs that hold the embeddings of a list. */
  graphsOf({ start, end }: Extension): Int32Array {
    const graphs = new Set<number>();
    for (let entry = start; entry < end; entry += ENTRY)
      graphs.add(this.tree.task.graph.graphOf[this.entries[entry + VERTEX]]);
    return Int32Array.from(graphs);
  }

  sizeOf({ start, end }: Extension): number {
    return (end - start) / ENTRY;
  }

  /** Writes the image of each of the code's vertices under one embedding of its list. */
  read(list: Extension, index: number, image: Int32Array): void {
    const { entries } = this;
    let entry = list.start + ENTRY * index;
    for (let edges = this.tree.pattern.edgeCount; edges >= 0; edges--, entry = entries[entry + PARENT])
      image[this.newestAt[edges]] = entries[entry + VERTEX];
  }

  /** Notes the code as it now stands. Call it after each step, before `scan` or `join`. */
  follow(): void {
    this.newestAt[this.tree.pattern.edgeCount] = this.tree.pattern.vertexCount - 1;
  }

  /** The frequent steps from the vertex that `list` has just added. Undefined past `limit` embeddings. */
  scan(list: Extension, limit: number): Extension[] | undefined {
    const { tree, entries, tallyOfType } = this;
    const { usable, pattern } = tree;
    const { graph, budget, minSupport, maxSize } = tree.task;
    const { arcStart, arcTarget, arcType, graphOf } = graph;
    const from = pattern.vertexCount - 1;
    const wayBack = list.type < 0 ? -1 : graph.types.reverse[list.type];
    const mayGrow = pattern.vertexCount < maxSize;
    const tallies: Tally[] = [];
    let { sightings } = this;
    let length = 0;
    for (let entry = list.start; entry < list.end && length <= 3 * limit; entry += ENTRY) {
      const vertex = entries[entry + VERTEX];
      const last = arcStart[vertex + 1];
      if (length + 3 * (last - arcStart[vertex]) > sightings.length)
        this.sightings = sightings = enlarged(sightings, length + 3 * (last - arcStart[vertex]));
      for (let arc = arcStart[vertex]; arc < last; arc++) {
        const type = arcType[arc];
        if (usable[type] === 0) continue;
        const target = arcTarget[arc];
        const to = entries[entry + IN_USE] & (1 << target) ? this.preimage(entry, target) : NEW_VERTEX;
        if (to === NEW_VERTEX ? !mayGrow : to === list.from && type === wayBack) continue;
        let index = tallyOfType[type];
        while (index >= 0 && tallies[index].to !== to) index = tallies[index].sameType;
        if (index < 0) {
          const sameType = tallyOfType[type];
          index = tallies.push({ from, to, type, start: 0, end: 0, support: 0, lastGraph: -1, sameType }) - 1;
          tallyOfType[type] = index;
        }
        const tally = tallies[index];
        if (tally.lastGraph !== graphOf[vertex]) tally.support++;
        tally.lastGraph = graphOf[vertex];
        tally.end += ENTRY;
        sightings[length++] = index;
        sightings[length++] = entry;
        sightings[length++] = to === NEW_VERTEX ? target : vertex;
      }
    }
    for (const { type } of tallies) tallyOfType[type] = -1;
    budget.spend(list.end - list.start + 2 * length);
    if (length > 3 * limit || this.top + length > MAX_LENGTH) return undefined;
    const frequent = tallies.filter(({ support, to }) => support >= minSupport && this.canReach(to));
    if (frequent.length > 0) this.file(frequent, tallies, length);
    return frequent.length > 1 ? frequent.sort(compareSteps) : frequent;
  }

  /** Takes the step of `sibling` after that of `list`: both extend the same embeddings. Undefined past `limit`. */
  join(list: Extension, sibling: Extension, limit: number): Extension | undefined {
    const { graph, budget } = this.tree.task;
    const { graphOf } = graph;
    const { from, to, type, end: siblingEnd } = sibling;
    const start = this.top;
    const full = Math.min(start + ENTRY * limit, MAX_LENGTH);
    let { entries } = this;
    let end = start;
    let support = 0;
    let lastGraph = -1;
    let first = sibling.start;
    for (let entry = list.start; entry < list.end; entry += ENTRY) {
      const parent = entries[entry + PARENT];
      while (first < siblingEnd && entries[first + PARENT] < parent) first += ENTRY;
      for (let other = first; other < siblingEnd && entries[other + PARENT] === parent; other += ENTRY) {
        const vertex = entries[other + VERTEX];
        if (vertex === entries[entry + VERTEX] && to === NEW_VERTEX) continue;
        if (end >= full) return undefined;
        if (end + ENTRY > entries.length) entries = this.reserve(end + ENTRY - start);
        entries[end + PARENT] = entry;
        entries[end + VERTEX] = vertex;
        entries[end + IN_USE] = entries[entry + IN_USE] | (1 << vertex);
        end += ENTRY;
        if (graphOf[vertex] !== lastGraph) support++;
        lastGraph = graphOf[vertex];
      }
    }
    budget.spend(list.end - list.start + siblingEnd - sibling.start + end - start);
    if (support >= this.tree.task.minSupport) this.top = end;
    const joined: Tally = { from, to, type, start, end, support, lastGraph, sameType: -1 };
    return joined;
  }

  /** Sorts the sightings of the frequent tallies into a list for each. */
  private file(frequent: Tally[], tallies: Tally[], length: number): void {
    const { sightings } = this;
    const entries = this.reserve(length);
    for (const tally of tallies) tally.start = -1;
    for (const tally of frequent) {
      tally.start = this.top;
      this.top += tally.end;
      tally.end = tally.start;
    }
    for (let at = 0; at < length; at += 3) {
      const tally = tallies[sightings[at]];
      if (tally.start < 0) continue;
      entries[tally.end + PARENT] = sightings[at + 1];
      entries[tally.end + VERTEX] = sightings[at + 2];
      entries[tally.end + IN_USE] = entries[sightings[at + 1] + IN_USE] | (1 << sightings[at + 2]);
      tally.end += ENTRY;
    }
  }

  /** The code's vertex that an embedding maps to `vertex`. */
  private preimage(entry: number, vertex: number): number {
    const { entries } = this;
    for (let edges = this.tree.pattern.edgeCount; edges >= 0; edges--, entry = entries[entry + PARENT])
      if (entries[entry + VERTEX] === vertex) return this.newestAt[edges];
    return NEW_VERTEX;
  }

  /** A backward step must end on the rightmost path. */
  private canReach(to: number): boolean {
    let vertex = this.tree.pattern.vertexCount - 1;
    while (vertex > to) vertex = this.tree.parentOf[vertex];
    return vertex === to || to === NEW_VERTEX;
  }

  private reserve(length: number): Int32Array<ArrayBuffer> {
    if (this.top + length > this.entries.length) this.entries = enlarged(this.entries, this.top + length);
    return this.entries;
  }
}

/** An extension while it is being counted. */
interface Tally extends Extension {
  lastGraph: number;
  /** An earlier tally of the same type that goes to another vertex, or -1. */
  sameType: number;
}

function enlarged(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
