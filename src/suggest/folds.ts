/** Deals linked pairs into folds of equal size, in an order that the seed alone decides. */
export function dealFolds(pairs: number, folds: number, seed: number): Int32Array {
  const foldOf = new Int32Array(pairs).map((_, pair) => pair % folds);
  let state = scramble(seed);
  for (let last = pairs - 1; last > 0; last--) {
    state = (state + 0x9e3779b9) >>> 0;
    const other = Math.floor((scramble(state) / 2 ** 32) * (last + 1));
    [foldOf[last], foldOf[other]] = [foldOf[other], foldOf[last]];
  }
  return foldOf;
}

/** The finaliser of MurmurHash3. */
function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}
