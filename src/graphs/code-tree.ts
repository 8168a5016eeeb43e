// The DFS code tree and rightmost extension: Yan and Han, "gSpan: Graph-Based Substructure Pattern
// Mining", ICDM 2002. gSpan and FPMiner both walk it, and differ in how they count.

import { Canonizer } from "./canonical.js";
import { hasMorePartsThan } from "./many-parts.js";
import { MAX_PATTERN_VERTICES, Pattern } from "./pattern.js";
import { type Found, type Task, typeSupports } from "./task.js";

/** Where a forward step goes. It sorts after every vertex that a backward step can go to. */
export const NEW_VERTEX = MAX_PATTERN_VERTICES;

/** One more edge for a DFS code. */
export interface Step {
  from: number;
  to: number;
  type: number;
}

export function compareSteps(a: Step, b: Step): number {
  return a.to - b.to || b.from - a.from || a.type - b.type;
}

/** Where the pattern as it stands occurs, given where it did before `step`. Undefined if it is not frequent. */
type Measure<Places> = (before: Places, step: Step) => { support: number; places: Places } | undefined;

/** How to search without embedding lists. */
export interface Trial<Places> {
  measure: Measure<Places>;
  /** Whether the frequent pattern as it stands belongs in the result. By default, each does. */
  keeps?: (places: Places) => boolean;
}

/** A position in the tree of DFS codes, with the frequent patterns that were met on the way. */
export class CodeTree {
  readonly task: Task;
  readonly pattern: Pattern;
  readonly canonizer: Canonizer;
  readonly found: Found[] = [];
  /** Whether a type is frequent, and no earlier than the code's first edge from either end. */
  readonly usable: Uint8Array;
  /** The vertex from which each vertex was reached. */
  readonly parentOf = new Int32Array(MAX_PATTERN_VERTICES).fill(-1);
  /** The type of the step that reached each vertex. */
  readonly typeInto = new Int32Array(MAX_PATTERN_VERTICES);
  private edgesWorthSampling: number;
  private typesPassed = 0;

  constructor(task: Task, measure: "graphs" | "images") {
    this.task = task;
    // FPMiner reports every frequent pattern, whichever are kept.
    const listsAll = task.keep === "all" || measure === "images";
    this.edgesWorthSampling = listsAll && !task.budget.isAttempting ? 1 : Number.POSITIVE_INFINITY;
    this.pattern = new Pattern(task.graph.directed);
    this.canonizer = new Canonizer(this.pattern, task.budget);
    this.usable = Uint8Array.from(typeSupports(task.graph, measure), (count) =>
      Number(count >= task.minSupport),
    );
  }

  /** Starts the code afresh at each label that a frequent edge leaves. */
  *roots(): Generator<number> {
    const { graph, budget } = this.task;
    const { firstFrom } = graph.types;
    for (let label = 0; label < graph.vertexLabels.size; label++) {
      this.passTypesBefore(firstFrom[label]);
      if (!this.usable.subarray(firstFrom[label], firstFrom[label + 1]).includes(1)) continue;
      budget.done = label / graph.vertexLabels.size;
      this.pattern.clear().addVertex(label);
      yield label;
    }
  }

  push({ from, to, type }: Step): void {
    const { types } = this.task.graph;
    if (to === NEW_VERTEX) {
      to = this.pattern.addVertex(types.toLabel[type]);
      this.parentOf[to] = from;
      this.typeInto[to] = type;
    }
    this.pattern.addEdge(from, to, types.kind[type]);
  }

  /** Takes back a step without having searched below it. */
  undo(): void {
    this.pattern.removeLastEdge();
  }

  /** Takes back a step that has been searched. */
  leave({ type }: Step): void {
    this.pattern.removeLastEdge();
    if (this.pattern.edgeCount === 0) this.passTypesBefore(type + 1);
  }

  /** All patterns with a code's first edge are below it, so the types of earlier first edges are done with. */
  passTypesBefore(type: number): void {
    const { reverse } = this.task.graph.types;
    for (; this.typesPassed < type; this.typesPassed++)
      this.usable[this.typesPassed] = this.usable[reverse[this.typesPassed]] = 0;
  }

  report(support: number): void {
    this.task.budget.count();
    this.found.push({ code: this.pattern.toCode(), support });
    if (this.pattern.edgeCount >= this.edgesWorthSampling) this.foreseeLimit();
  }

  /** Stops at once if the parts of this one pattern would pass the limit on patterns. */
  private foreseeLimit(): void {
    const { pattern } = this;
    const { budget } = this.task;
    const hasTooMany = hasMorePartsThan(pattern, budget.maxPatterns);
    // Sampling takes a while, and spends no work.
    budget.checkClock();
    if (hasTooMany) throw budget.tooManyPatterns();
    this.edgesWorthSampling = pattern.edgeCount + 1 + (pattern.edgeCount >> 4);
  }

  allows({ to, type }: Step): boolean {
    return this.usable[type] === 1 && (to !== NEW_VERTEX || this.pattern.vertexCount < this.task.maxSize);
  }

  /**
   * Searches below the present code by proposing each step and measuring it.
   * `inherited` are the steps from older vertices that are still open, in order.
   */
  growByTrial<Places>(places: Places, trial: Trial<Places>, inherited: Step[] = [], grew = true): void {
    const open: Step[] = [];
    const outcomes: ReturnType<Measure<Places>>[] = [];
    for (const step of grew ? [...this.stepsFromNewest(), ...inherited] : inherited) {
      if (!this.allows(step)) continue;
      this.push(step);
      // A code that is not minimal is searched elsewhere, but its step may still extend a sibling.
      const minimal = this.canonizer.isMinimal();
      const outcome = minimal ? trial.measure(places, step) : undefined;
      this.undo();
      if (minimal && !outcome) continue;
      open.push(step);
      outcomes.push(outcome);
    }
    open.forEach((step, i) => {
      const outcome = outcomes[i];
      if (!outcome) return;
      outcomes[i] = undefined;
      this.push(step);
      if (trial.keeps?.(outcome.places) ?? true) this.report(outcome.support);
      const forward = step.to === NEW_VERTEX;
      this.growByTrial(outcome.places, trial, open.slice(forward ? i : i + 1), forward);
      this.leave(step);
    });
  }

  /** Every step that the usable types offer from a vertex that was just added, in order. */
  private stepsFromNewest(): Step[] {
    const { pattern } = this;
    const { types } = this.task.graph;
    const from = pattern.vertexCount - 1;
    const label = pattern.labels[from];
    const steps: Step[] = [];
    for (let type = types.firstFrom[label]; type < types.firstFrom[label + 1]; type++) {
      if (!this.usable[type]) continue;
      steps.push({ from, to: types.isLoop[type] ? from : NEW_VERTEX, type });
      if (types.isLoop[type]) continue;
      for (let to = this.parentOf[from]; to >= 0; to = this.parentOf[to]) {
        if (pattern.labels[to] === types.toLabel[type] && pattern.countArcs(from, to, types.kind[type]) === 0)
          steps.push({ from, to, type });
      }
    }
    this.task.budget.spend(types.firstFrom[label + 1] - types.firstFrom[label]);
    return steps.sort(compareSteps);
  }
}
