import type { OccurrenceList } from "./occurrence-list.js";
import type { Occurrences } from "./occurrences.js";
import type { Siblings } from "./prefix.js";

/** Lists that no pending prefix needs are kept for reuse up to this many occurrences, or fewer on a tall stack. */
const KEPT = 1 << 21;
const KEPT_WHEN_TALL = 1 << 12;

/**
 * Caches the steps from each list. Patterns multiply where nodes come with every occurrence: each choice among
 * those leads back to the same list, and from there the search goes the same way again without touching the data.
 */
export class StepCache {
  private readonly occurrences: Occurrences;
  /** The lists that have cached a step, each with the height of the stack after that. */
  private readonly cached: OccurrenceList[] = [];
  private readonly heights: number[] = [];

  constructor(occurrences: Occurrences) {
    this.occurrences = occurrences;
  }

  /** Says that no pending prefix needs the stack above `top`. */
  release(top: number): void {
    const { occurrences, cached, heights } = this;
    if (occurrences.nodes.length - top <= (top < 2 * KEPT ? KEPT : KEPT_WHEN_TALL)) return;
    occurrences.release(top);
    while (heights.length > 0 && heights[heights.length - 1] > top) {
      heights.pop();
      const list = cached.pop() as OccurrenceList;
      list.steps = list.parents = undefined;
    }
  }

  /** As `Occurrences.children`, but it may also give labels below `least`. */
  children(list: OccurrenceList, least: number, depth: number): OccurrenceList[] {
    if (list.steps !== undefined && list.stepsFrom <= least) return list.steps;
    const steps = this.occurrences.children(list, least);
    for (let at = 0; at < steps.length; at++) {
      const step = steps[at];
      if (!this.occurrences.forksWithin(step, depth + 1)) step.parents = null;
      else if (this.occurrences.reachesAll(step, list)) step.parents = list;
    }
    list.steps = steps;
    list.stepsFrom = least;
    this.noteCached(list);
    return steps;
  }

  parents(list: OccurrenceList, depth: number): OccurrenceList | null {
    if (list.parents === undefined) {
      list.parents = this.occurrences.parents(list, depth) ?? null;
      this.noteCached(list);
    }
    return list.parents;
  }

  spareTargets(siblings: Siblings, parents: OccurrenceList): OccurrenceList | undefined {
    const { list, count } = siblings;
    if (count >= list.fullAt) return undefined;
    if (this.occurrences.hasRoom(siblings)) return this.occurrences.spareTargets(siblings, parents);
    list.fullAt = count;
    return undefined;
  }

  private noteCached(list: OccurrenceList): void {
    this.cached.push(list);
    this.heights.push(this.occurrences.nodes.length);
  }
}
