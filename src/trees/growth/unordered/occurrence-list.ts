/** Ascending data nodes of one label: those at `start..end` on the stack of `Occurrences`. */
export class OccurrenceList {
  readonly label: number;
  readonly start: number;
  readonly end: number;
  /** The number of trees that the nodes are in. */
  readonly support: number;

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
