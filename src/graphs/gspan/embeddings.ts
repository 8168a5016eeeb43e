import { intsAt } from "../../io/kernel.js";
import { type CodeTree, compareSteps, NEW_VERTEX, type Step } from "../code-tree.js";
import { MAX_PATTERN_VERTICES } from "../pattern.js";
import { type GspanKernel, kernelFor, VERDICT } from "./kernel.js";

/** A step, with the embeddings of the code that it makes: those from `start` up to `end` on the stack. */
export interface Extension extends Step {
  start: number;
  end: number;
  support: number;
}

/** A check of minimality that visits more vertices than this for each edge is left to the canonizer. */
const TRIES_PER_EDGE = 12;
/** In the units of `Budget.spend`. */
const WORK = { embedding: 4, sighting: 6, visit: 32 };

/** The embedding lists of the codes on the search's path and of their siblings. They lie on a stack in the kernel. */
export class Embeddings {
  /** The stack's height. Setting it back frees the lists above. */
  top = 0;
  private readonly tree: CodeTree;
  private readonly kernel: GspanKernel;
  private readonly maxEmbeddings: number;
  private image: Int32Array = new Int32Array(0);

  constructor(tree: CodeTree) {
    this.tree = tree;
    this.kernel = kernelFor(tree);
    this.maxEmbeddings = this.kernel.MAX_EMBEDDINGS.value;
  }

  /** Empties the stack, and lists the code that is one vertex. */
  root(label: number): Extension {
    const { kernel } = this;
    const vertices = this.tree.task.graph.verticesLabelled(label);
    const start = kernel.FIRST_EMBEDDING.value;
    for (let at = 0; at < vertices.length; at++) kernel.setRoot(start + at, vertices[at]);
    this.top = start + vertices.length;
    return { from: -1, to: NEW_VERTEX, type: -1, start, end: this.top, support: vertices.length };
  }

  /** The graphs that hold the embeddings of a list. */
  graphsOf({ start, end }: Extension): Int32Array {
    const graphs = new Set<number>();
    for (let index = start; index < end; index++) graphs.add(this.kernel.graphAt(index));
    return Int32Array.from(graphs);
  }

  /** The image of each of the code's vertices under one embedding. It is good until the next call. */
  imageOf(index: number): Int32Array {
    const { kernel } = this;
    kernel.readImage(index);
    // Growing the memory empties the old view.
    if (this.image.length === 0)
      this.image = intsAt(kernel, kernel.dataOf(kernel.image.value), MAX_PATTERN_VERTICES);
    return this.image;
  }

  /** Notes that the code now ends in this step. Call it before anything else is asked of the step's list. */
  follow({ from, to, type }: Step): void {
    this.kernel.setStep(this.tree.pattern.edgeCount, from, to, type);
  }

  isMinimal(): boolean {
    const { kernel, tree } = this;
    const tries = TRIES_PER_EDGE * tree.pattern.edgeCount;
    const verdict = kernel.checkMinimal(tries);
    tree.task.budget.spend(WORK.visit * (tries - kernel.triesLeft.value));
    return verdict === VERDICT.unknown ? tree.canonizer.isMinimal() : verdict === VERDICT.noneLesser;
  }

  /** The frequent steps from the vertex that `list` has just added, in order. Undefined past `limit` embeddings. */
  scan({ start, end }: Extension, limit: number): Extension[] | undefined {
    const { kernel, tree } = this;
    const most = Math.min(limit, this.room());
    const sightings = kernel.sight(start, end, most);
    tree.task.budget.spend(
      WORK.embedding * (end - start) + WORK.sighting * (sightings < 0 ? most : sightings),
    );
    if (sightings < 0) return undefined;
    const from = tree.pattern.vertexCount - 1;
    const steps: Extension[] = [];
    for (let index = kernel.countSteps() - 1; index >= 0; index--) {
      const to = kernel.endOfStep(index);
      const step = { from, to, type: kernel.typeOfStep(index), start: this.top, end: 0, support: 0 };
      if (!tree.allows(step) || !this.canReach(to)) continue;
      step.end = this.top = kernel.placeStep(index, this.top);
      step.support = kernel.supportOfStep(index);
      steps.push(step);
    }
    if (steps.length > 0) kernel.fillLists(this.top);
    return steps.length > 1 ? steps.sort(compareSteps) : steps;
  }

  /** Whether enough embeddings have another way to take the step of a list, for it to be taken twice. */
  canRepeat({ start, end }: Extension): boolean {
    return this.kernel.countRepeats(start, end) >= this.tree.task.minSupport;
  }

  /** Takes the step of `sibling` after that of `list`: both extend the same embeddings. Undefined past `limit`. */
  join(list: Extension, sibling: Extension, limit: number): Extension | undefined {
    const { kernel, top: start } = this;
    const { budget, minSupport } = this.tree.task;
    const { from, to, type } = sibling;
    const full = start + Math.min(limit, this.room());
    const end = kernel.join(list.start, list.end, sibling.start, sibling.end, to === NEW_VERTEX, start, full);
    const written = (end < 0 ? full : end) - start;
    budget.spend(WORK.embedding * (list.end - list.start + sibling.end - sibling.start + written));
    if (end < 0) return undefined;
    const support = kernel.supportOf(start, end);
    if (support >= minSupport) this.top = end;
    return { from, to, type, start, end, support };
  }

  private room(): number {
    return Math.max(this.maxEmbeddings - this.top, 0);
  }

  /** A backward step must end on the rightmost path. */
  private canReach(to: number): boolean {
    let vertex = this.tree.pattern.vertexCount - 1;
    while (vertex > to) vertex = this.tree.parentOf[vertex];
    return vertex === to || to === NEW_VERTEX;
  }
}
