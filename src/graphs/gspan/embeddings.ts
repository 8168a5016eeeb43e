import { enlarged } from "../../search/int-stack.js";
import { type CodeTree, compareSteps, NEW_VERTEX, type Step } from "../code-tree.js";
import { MAX_PATTERN_EDGES } from "../pattern.js";

/** A step, with the embeddings of the code that it makes: the entries from `start` up to `end`. */
export interface Extension extends Step {
  start: number;
  end: number;
  support: number;
  /** How many of the entries extend the same embedding as the one before. */
  repeats: number;
}

// An entry is an embedding: the entry that it extends, the images of the code's newest vertex and of the one
// that led to it, and bit `v % 32` for each vertex `v` in use, which spares most walks back along the entries.
const PARENT = 0;
const VERTEX = 1;
const CAME_FROM = 2;
const IN_USE = 3;
const ENTRY = 4;

/** `tally, entry, vertex` for an arc that a scan met. */
const SIGHTING = 3;

/** An extension while it is being counted. Until it has a place, `end` is the length that it needs. */
class Tally implements Extension {
  from = 0;
  to = 0;
  type = 0;
  start = -1;
  end = 0;
  support = 0;
  repeats = 0;
  lastGraph = -1;
  /** An earlier tally of the same type that goes to another vertex, or -1. */
  sameType = -1;

  constructor(from: number, to: number, type: number) {
    this.from = from;
    this.to = to;
    this.type = type;
  }
}

/** About 200 MB of entries. */
const MAX_LENGTH = 48 << 20;

/** The embedding lists of the codes on the search's path and of their siblings, on one stack. */
export class Embeddings {
  /** The length in use. Setting it back frees the lists above. */
  top = 0;
  private entries = new Int32Array(1 << 22);
  private readonly tree: CodeTree;
  /** The newest vertex of the code when it had each number of edges. */
  private readonly newestAt = new Int32Array(MAX_PATTERN_EDGES + 1);
  /** As long as the longest scan may need. Memory that is never written costs nothing. */
  private sightings = new Int32Array(0);
  /** During a scan, the latest tally of each type. */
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
      entries[this.top + CAME_FROM] = -1;
      entries[this.top + IN_USE] = 1 << vertex;
      this.top += ENTRY;
    }
    const list = new Tally(-1, NEW_VERTEX, -1);
    list.start = 0;
    list.end = this.top;
    list.support = vertices.length;
    return list;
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
    const tallies: Tally[] = [];
    const most = Math.min(SIGHTING * limit, MAX_LENGTH);
    if (most > this.sightings.length) this.sightings = new Int32Array(Math.min(4 * most, MAX_LENGTH));
    const length = this.sight(list, tallies, most);
    this.tree.task.budget.spend(list.end - list.start + 2 * length);
    const frequent: Tally[] = [];
    let needed = 0;
    for (const tally of tallies) {
      this.tallyOfType[tally.type] = -1;
      if (tally.support < this.tree.task.minSupport || !this.canReach(tally.to)) continue;
      let at = frequent.length;
      for (; at > 0 && compareSteps(frequent[at - 1], tally) > 0; at--) frequent[at] = frequent[at - 1];
      frequent[at] = tally;
      needed += tally.end;
    }
    if (length > most || this.top + needed > MAX_LENGTH) return undefined;
    this.reserve(needed);
    for (const tally of frequent) {
      tally.start = this.top;
      this.top += tally.end;
      tally.end = tally.start;
    }
    if (needed > 0) this.file(tallies, length);
    return frequent;
  }

  /** Tallies the arcs that leave the newest vertex, and gives the length of the sightings. Stops once past `most`. */
  private sight(list: Extension, tallies: Tally[], most: number): number {
    const { entries, tallyOfType } = this;
    const { usable, pattern, task } = this.tree;
    const { arcStart, arcTarget, arcType, graphOf, types } = task.graph;
    const from = pattern.vertexCount - 1;
    const wayBack = list.type < 0 ? -1 : types.reverse[list.type];
    const mayGrow = pattern.vertexCount < task.maxSize;
    const { sightings } = this;
    let length = 0;
    for (let entry = list.start, end = list.end; entry < end; entry += ENTRY) {
      const vertex = entries[entry + VERTEX];
      const cameFrom = entries[entry + CAME_FROM];
      const inUse = entries[entry + IN_USE];
      const graph = graphOf[vertex];
      for (let arc = arcStart[vertex], last = arcStart[vertex + 1]; arc < last; arc++) {
        const type = arcType[arc];
        const target = arcTarget[arc];
        if ((target === cameFrom && type === wayBack) || usable[type] === 0) continue;
        const to = inUse & (1 << target) ? this.preimage(entry, target) : NEW_VERTEX;
        if (to === NEW_VERTEX && !mayGrow) continue;
        let index = tallyOfType[type];
        while (index >= 0 && tallies[index].to !== to) index = tallies[index].sameType;
        if (index < 0) {
          index = tallies.push(new Tally(from, to, type)) - 1;
          tallies[index].sameType = tallyOfType[type];
          tallyOfType[type] = index;
        }
        const tally = tallies[index];
        // Graphs come in rising order, so the sign bit tells a new one without a branch.
        tally.support += (tally.lastGraph - graph) >>> 31;
        tally.lastGraph = graph;
        tally.end += ENTRY;
        if (length === most) return length + SIGHTING;
        sightings[length++] = index;
        sightings[length++] = entry;
        sightings[length++] = to === NEW_VERTEX ? target : vertex;
      }
    }
    return length;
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
    let repeats = 0;
    let lastGraph = -1;
    let first = sibling.start;
    for (let entry = list.start; entry < list.end && first < siblingEnd; entry += ENTRY) {
      const parent = entries[entry + PARENT];
      const taken = to === NEW_VERTEX ? entries[entry + VERTEX] : -1;
      while (first < siblingEnd && entries[first + PARENT] < parent) first += ENTRY;
      for (let other = first; other < siblingEnd && entries[other + PARENT] === parent; other += ENTRY) {
        const vertex = entries[other + VERTEX];
        if (vertex === taken) continue;
        if (end >= full) return undefined;
        if (end + ENTRY > entries.length) entries = this.reserve(end + ENTRY - start);
        if (end > start && entries[end - ENTRY + PARENT] === entry) repeats++;
        entries[end + PARENT] = entry;
        entries[end + VERTEX] = vertex;
        entries[end + CAME_FROM] = entries[other + CAME_FROM];
        entries[end + IN_USE] = entries[entry + IN_USE] | (1 << vertex);
        end += ENTRY;
        support += (lastGraph - graphOf[vertex]) >>> 31;
        lastGraph = graphOf[vertex];
      }
    }
    budget.spend(list.end - list.start + siblingEnd - sibling.start + end - start);
    if (support >= this.tree.task.minSupport) this.top = end;
    const joined = new Tally(from, to, type);
    joined.start = start;
    joined.end = end;
    joined.support = support;
    joined.repeats = repeats;
    return joined;
  }

  /** Sorts the sightings of the frequent tallies into a list for each. */
  private file(tallies: Tally[], length: number): void {
    const { sightings, entries } = this;
    for (let at = 0; at < length; at += SIGHTING) {
      const tally = tallies[sightings[at]];
      if (tally.start < 0) continue;
      const parent = sightings[at + 1];
      const vertex = sightings[at + 2];
      const entry = tally.end;
      if (entry > tally.start && entries[entry - ENTRY + PARENT] === parent) tally.repeats++;
      entries[entry + PARENT] = parent;
      entries[entry + VERTEX] = vertex;
      entries[entry + CAME_FROM] = entries[parent + VERTEX];
      entries[entry + IN_USE] = entries[parent + IN_USE] | (1 << vertex);
      tally.end = entry + ENTRY;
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
