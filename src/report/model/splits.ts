import type { Dimension } from "../../records/outcome.js";
import type { Outcome, Segment } from "./segment.js";

export type Split = Outcome & { value: string };

/** The outcomes of a segment for each value that it has of a dimension, with the most visits first. */
export function splitsOf(segment: Segment, by: Dimension): Split[] {
  return segment.remember(`by ${by}`, () => {
    const { names, values } = by === "landing" ? segment.visits.landings : segment.visits.traits[by];
    return segment
      .outcomesBy(values, names.length + 1)
      .flatMap((outcome) =>
        outcome.key === 0 ? [] : Object.assign(outcome, { value: names[outcome.key - 1] }),
      );
  });
}
