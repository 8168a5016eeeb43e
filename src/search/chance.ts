/** The chance of a false finding that a family of tests allows. Each of n tests gets an nth of it (Bonferroni). */
export const LOG_ALPHA = Math.log(0.05);

/**
 * The evidence, in nats, that `part` of `whole` did not come about at `rate`: the logarithm of the likelihood ratio.
 * The chance of a count this far out, on its side, is at most e to the minus this (Chernoff).
 */
export function binomialEvidence(part: number, whole: number, rate: number): number {
  const term = (count: number, chance: number): number =>
    count > 0 ? count * Math.log(count / (whole * chance)) : 0;
  return term(part, rate) + term(whole - part, 1 - rate);
}

/** The same for a count of rare events, of which `expected` come about on average. */
export function poissonEvidence(count: number, expected: number): number {
  return (count > 0 ? count * Math.log(count / expected) : 0) - count + expected;
}

/** The lower end of Wilson's 95% interval for a share, which ranks 90 of 100 above 2 of 2. */
export function lowerBound(part: number, whole: number): number {
  const z = 1.96;
  const spread = z * Math.sqrt((part * Math.max(whole - part, 0)) / whole + (z * z) / 4);
  return (part + (z * z) / 2 - spread) / (whole + z * z);
}
