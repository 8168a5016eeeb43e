import type { AnyRecord, Stream } from "../records/read.js";
import { Forest } from "../trees/forest.js";
import { type Trees, toForest } from "../trees/read-forest.js";
import { VisitFacts, type Visits } from "./visit-facts.js";

/** Collects trees, and the facts of those that come as session records. */
export async function toVisits(trees: Trees): Promise<Visits> {
  const facts = new VisitFacts();
  return { forest: await watchedForest(trees, facts.see), facts };
}

/** Collects trees, and shows `onSession` each session record with the number of its tree. */
export async function watchedForest(
  trees: Trees,
  onSession: (session: AnyRecord, tree: number) => void,
): Promise<Forest> {
  async function* watched(items: Stream<string | AnyRecord>): AsyncGenerator<string | AnyRecord> {
    let tree = 0;
    for await (const item of items) {
      if (typeof item === "string") tree++;
      else if (item?.type === "session") onSession(item, tree++);
      yield item;
    }
  }
  return toForest(trees instanceof Forest || typeof trees === "string" ? trees : watched(trees));
}
