/** Gives whole numbers below a bound, in an order that the seed alone decides. */
export function seededIntegers(seed: number): (bound: number) => number {
  let state = scramble(seed);
  return (bound) => {
    state = (state + 0x9e3779b9) >>> 0;
    return Math.floor((scramble(state) / 2 ** 32) * bound);
  };
}

/** The finaliser of MurmurHash3. */
function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}
