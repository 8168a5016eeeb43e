/** One example to learn from. It stands for `weight` like it. */
export interface Example {
  features: Float64Array;
  outcome: boolean;
  weight: number;
}

const MAX_ROUNDS = 30;
const SETTLED = 1e-4;
/** No round moves a coefficient further, since a full Newton step can overshoot from far away. */
const LONGEST_STEP = 1;

export function probability(coefficients: Float64Array, features: Float64Array): number {
  let logOdds = 0;
  for (let i = 0; i < features.length; i++) logOdds += coefficients[i] * features[i];
  return 1 / (1 + Math.exp(-logOdds));
}

/** Logistic regression by Newton's method. A penalty of `pull` holds it to `prior` where the examples are few. */
export function fitLogistic(examples: Example[], prior: number[], pull: number): Float64Array {
  const size = prior.length;
  const coefficients = Float64Array.from(prior);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const slope = coefficients.map((value, i) => pull * (prior[i] - value));
    const curvature = prior.map((_, i) => new Float64Array(size).fill(pull, i, i + 1));
    for (const { features, outcome, weight } of examples) {
      const expected = probability(coefficients, features);
      const error = weight * ((outcome ? 1 : 0) - expected);
      const variance = weight * expected * (1 - expected);
      for (let i = 0; i < size; i++) {
        slope[i] += error * features[i];
        const spread = variance * features[i];
        const row = curvature[i];
        for (let j = i; j < size; j++) row[j] += spread * features[j];
      }
    }
    const step = solveSymmetric(curvature, slope);
    const length = Math.max(...step.map(Math.abs));
    for (let i = 0; i < size; i++) coefficients[i] += step[i] * Math.min(1, LONGEST_STEP / length);
    if (length < SETTLED) break;
  }
  return coefficients;
}

/** Gaussian elimination on the upper half of a positive definite matrix. It overwrites both arguments. */
function solveSymmetric(rows: Float64Array[], values: Float64Array): Float64Array {
  const size = values.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let i = pivot + 1; i < size; i++) {
      const factor = rows[pivot][i] / rows[pivot][pivot];
      for (let j = i; j < size; j++) rows[i][j] -= factor * rows[pivot][j];
      values[i] -= factor * values[pivot];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) values[i] -= rows[i][j] * values[j];
    values[i] /= rows[i][i];
  }
  return values;
}
