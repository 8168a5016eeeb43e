import type { Dimension } from "../../records/outcome.js";
import type { Outcome, Segment } from "./segment.js";

export type Split = Outcome & { value: string };

/** The outcomes of a segment for each value that it has of a dimension, with the most visits first. */
export function splitsOf(segment: Segment, by: Dimension): Split[] {
  return segment.remember(`by ${by}`, () => {
    const { visits } = segment;
    const { names, values } =
      by === "landing" ? { names: visits.forest.labels, values: undefined } : visits.traits[by];
    const keyOf = (visit: number): number =>
      values ? values[visit] - 1 : visits.forest.label[visits.root(visit)];
    return [...segment.outcomesBy(keyOf)].flatMap(([key, outcome]) =>
      key < 0 ? [] : Object.assign(outcome, { value: names[key] }),
    );
  });
}
