/** Ascending data nodes of one label: those at `start..end` on the stack of `Occurrences`. */
export class OccurrenceList {
  readonly label: number;
  readonly start: number;
  readonly end: number;
  /** The number of trees that the nodes are in. */
  readonly support: number;

  // What `StepCache` knows of this list.
  steps: OccurrenceList[] | undefined = undefined;
  stepsFrom = 0;
  /** Null if the step up leads to nothing frequent. */
  parents: OccurrenceList | null | undefined = undefined;
  /** The fewest like siblings that are known to leave no room for another. */
  fullAt = 0x3fffffff;

  constructor(label: number, start: number, end: number, support: number) {
    this.label = label;
    this.start = start;
    this.end = end;
    this.support = support;
  }

  get length(): number {
    return this.end - this.start;
  }
}
