import { VisitFacts, type Visits } from "../compare/visit-facts.js";
import { type ReadForestOptions, readForest } from "../input/forest.js";
import type { Input } from "../io/input.js";

/** Reads trees, with what their session records say besides. */
export async function readVisits(
  inputs: Input | readonly Input[],
  options: ReadForestOptions,
): Promise<Visits> {
  const facts = new VisitFacts();
  return { forest: await readForest(inputs, { ...options, onSession: facts.see }), facts };
}
