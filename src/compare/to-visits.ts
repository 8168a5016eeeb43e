import { type ToForestOptions, type Trees, toForest } from "../trees/to-forest.js";
import { VisitFacts, type Visits } from "./visit-facts.js";

/** Collects trees, and the facts of those that come as session records. */
export async function toVisits(trees: Trees, { onWarning }: ToForestOptions = {}): Promise<Visits> {
  const facts = new VisitFacts();
  return { forest: await toForest(trees, { onWarning, onSession: facts.see }), facts };
}
