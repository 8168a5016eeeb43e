// Jeh and Widom, "SimRank: A Measure of Structural-Context Similarity", KDD 2002. The others are as in
// Liben-Nowell and Kleinberg, "The Link Prediction Problem for Social Networks", CIKM 2003.

import type { Baseline } from "../records/evaluation.js";
import type { Budget } from "../search/budget.js";
import type { Links } from "./links.js";

/** Gives the score of the pair from one vertex to each. The next call may overwrite them. */
export type Rows = (from: number) => Float32Array;

const DECAY = 0.8;
const ROUNDS = 5;

/** The usual predictors of links. As in RuleGen's paper, a neighbour is one in either direction. */
export const BASELINES: Record<Baseline, (links: Links, budget: Budget) => Rows> = {
  jaccard,
  simrank,
  adamicAdar,
  popularity,
};

function jaccard(links: Links): Rows {
  const { neighbours } = links;
  const shared = sharedNeighbours(links, () => 1);
  return (from) => {
    const row = shared(from);
    for (let to = 0; to < row.length; to++)
      if (row[to] > 0) row[to] /= neighbours[from].length + neighbours[to].length - row[to];
    return row;
  };
}

function adamicAdar(links: Links): Rows {
  return sharedNeighbours(links, (degree) => 1 / Math.log(Math.max(degree, 2)));
}

function popularity({ outDegree, inDegree }: Links): Rows {
  const row = new Float32Array(inDegree.length);
  return (from) => {
    for (let to = 0; to < row.length; to++) row[to] = outDegree[from] * inDegree[to];
    return row;
  };
}

function sharedNeighbours({ neighbours }: Links, weightOf: (degree: number) => number): Rows {
  // Summing in double precision keeps equal scores equal, whatever the order of their terms.
  const sums = new Float64Array(neighbours.length);
  const row = new Float32Array(neighbours.length);
  return (from) => {
    sums.fill(0);
    for (const between of neighbours[from]) {
      const weight = weightOf(neighbours[between].length);
      for (const to of neighbours[between]) sums[to] += weight;
    }
    row.set(sums);
    return row;
  };
}

function simrank({ neighbours }: Links, budget: Budget): Rows {
  const size = neighbours.length;
  const blank = (): Float32Array[] => neighbours.map(() => new Float32Array(size));
  let [scores, next] = [blank(), blank()];
  for (let vertex = 0; vertex < size; vertex++) scores[vertex][vertex] = 1;
  const sums = new Float64Array(size);
  for (let round = 0; round < ROUNDS; round++) {
    for (let from = 0; from < size; from++) {
      const own = neighbours[from];
      next[from][from] = 1;
      if (own.length === 0) continue;
      sums.fill(0);
      for (let i = 0; i < own.length; i++) {
        const row = scores[own[i]];
        for (let to = 0; to < size; to++) sums[to] += row[to];
      }
      for (let to = 0; to < from; to++) {
        const others = neighbours[to];
        let sum = 0;
        for (let i = 0; i < others.length; i++) sum += sums[others[i]];
        next[from][to] = next[to][from] = sum && (DECAY * sum) / (own.length * others.length);
      }
      budget.spend(size * own.length);
    }
    [scores, next] = [next, scores];
  }
  return (from) => scores[from];
}
