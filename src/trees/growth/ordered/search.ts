import type { Forest } from "../../forest.js";
import { withoutRareEdges } from "../../reduced/reduce.js";
import type { Found, Query } from "../../search.js";
import { grow } from "../rightmost/grow.js";
import { Closure } from "./closure.js";
import { OrderedInducedSteps } from "./steps.js";

/** Induced patterns in which sibling order matters. */
export function* searchOrdered(forest: Forest, query: Query): Generator<Found> {
  const steps = new OrderedInducedSteps(withoutRareEdges(forest, { minSupport: query.minSupport }));
  if (query.keep === "all") {
    yield* grow(steps, query);
    return;
  }
  const closure = new Closure(steps, query);
  for (const pattern of grow(steps, query, closure)) {
    const subsumingSupport = query.keep === "closed" ? pattern.support : query.minSupport;
    if (!closure.hasExtension(pattern, subsumingSupport)) yield pattern;
  }
}
