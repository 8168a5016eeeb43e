import { seededIntegers } from "../search/random.js";

/** Deals linked pairs into folds of equal size, in an order that the seed alone decides. */
export function dealFolds(pairs: number, folds: number, seed: number): Int32Array {
  const foldOf = new Int32Array(pairs).map((_, pair) => pair % folds);
  const below = seededIntegers(seed);
  for (let last = pairs - 1; last > 0; last--) {
    const other = below(last + 1);
    [foldOf[last], foldOf[other]] = [foldOf[other], foldOf[last]];
  }
  return foldOf;
}
