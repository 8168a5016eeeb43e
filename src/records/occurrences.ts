/** A count as JSON holds it exactly: a number up to 2^53 − 1, and a string of digits beyond. */
export type ExactCount = number | string;

/** What `match --count` writes. */
export interface OccurrencesRecord {
  type: "occurrences";
  tree: string;
  /** The number of trees searched. */
  total: number;
  /** The trees that hold the pattern. */
  support: number;
  /** The nodes on which its root can sit. */
  roots: number;
  /** The different sets of nodes that it can cover. */
  embeddings: ExactCount;
  /** Its one-to-one maps into the trees. */
  mappings: ExactCount;
  ordered?: true;
  embedded?: true;
}

export function exactCount(count: bigint): ExactCount {
  return count <= Number.MAX_SAFE_INTEGER ? Number(count) : String(count);
}
