import type { SubgraphRecord } from "../records/subgraph.js";

/** What is left of a sort of edge's worth each time that a chosen pattern shows it. */
const FADING = 0.2;
/** An edge of a sort that its pattern already has makes it harder to read, and tells little. */
const COST_OF_REPEAT = 0.25;

/**
 * A few patterns that stand for the rest. Each in turn is the one that tells the most that is new:
 * its support, times the sorts of edge in it that those before it have not shown.
 * @example
 * console.log(highlights(await mineGraphs(ingest("access.log")), 5));
 */
export function highlights(subgraphs: Iterable<SubgraphRecord>, count = 10): SubgraphRecord[] {
  const sorts = new Map<string, number>();
  const numberOf = (sort: string): number => sorts.get(sort) ?? sorts.set(sort, sorts.size).size - 1;
  const candidates = Array.from(subgraphs, (record) => {
    const { vertices, edges, directed } = record;
    const own = edges.map(([from, to, label]) => {
      const ends = [vertices[from], vertices[to]];
      return numberOf(JSON.stringify([directed ? ends : ends.sort(), label]));
    });
    return { record, sorts: [...new Set(own)] };
  });
  const worth = new Float64Array(sorts.size).fill(1);
  const chosen: SubgraphRecord[] = [];
  while (chosen.length < count && candidates.length > 0) {
    const scores = candidates.map(({ record, sorts }) => {
      const news = sorts.reduce((sum, sort) => sum + worth[sort], 0);
      const stale = sorts.length - news;
      return (record.support * news) / (1 + COST_OF_REPEAT * (record.edges.length - sorts.length + stale));
    });
    const best = scores.reduce((first, score, index) => (score > scores[first] ? index : first), 0);
    const [{ record, sorts }] = candidates.splice(best, 1);
    for (const sort of sorts) worth[sort] *= FADING;
    chosen.push(record);
  }
  return chosen;
}
