// Logistic regression on yes-or-no features with an elastic-net penalty, by coordinate descent along a path of
// penalties. The penalty sets most weights to 0, so the patterns that stay are those that tell classes apart.

import type { Budget } from "../search/budget.js";
import { dealFolds } from "./folds.js";

const INNER_FOLDS = 3;
/** Each penalty is this share of the last. */
const PENALTY_STEP = 0.7;
const LEAST_PENALTY = 0.05;
/** The path ends when this many penalties in a row did no better. */
const PATIENCE = 2;
const MAX_ROUNDS = 12;
const SWEEPS = 4;
/** A fit is done when no weight gains more log-likelihood than about this. */
const SETTLED = 0.01;
/** Keeps a step bounded where the model is all but sure. */
const LEAST_CURVATURE = 0.01;

export interface Problem {
  /** For each feature, the cases that have it. */
  features: Int32Array[];
  classOf: Int32Array;
  classCount: number;
}

export interface Coefficients {
  biases: number[];
  /** By class, then by feature. */
  weights: Float64Array[];
}

/** Fits all the cases, with the penalty that predicted best when a third of them was held out in turn. */
export function regress(problem: Problem, budget: Budget): Coefficients {
  const foldOf = dealFolds(problem.classOf, INNER_FOLDS);
  const trials = Array.from(
    { length: INNER_FOLDS },
    (_, fold) =>
      new Fit(
        problem,
        Uint8Array.from(foldOf, (own) => Number(own !== fold)),
        budget,
      ),
  );
  const whole = new Fit(problem, new Uint8Array(foldOf.length).fill(1), budget);
  const path: number[] = [];
  let best = { loss: Number.POSITIVE_INFINITY, steps: 0 };
  for (let penalty = whole.steepestSlope(); penalty >= LEAST_PENALTY; penalty *= PENALTY_STEP) {
    path.push(penalty);
    let loss = 0;
    for (const trial of trials) loss += trial.descend(penalty).heldOutLoss();
    if (loss < best.loss) best = { loss, steps: path.length };
    // A strong penalty can change nothing for many steps, which is no sign that the best is past.
    else if (path.length - best.steps >= PATIENCE && loss > best.loss * 1.005) break;
  }
  for (const penalty of path.slice(0, best.steps)) whole.descend(penalty);
  return whole;
}

export function probabilities(scores: number[]): number[] {
  const top = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - top));
  const sum = odds.reduce((a, b) => a + b);
  return odds.map((value) => value / sum);
}

class Fit implements Coefficients {
  readonly biases: number[];
  readonly weights: Float64Array[];
  private readonly problem: Problem;
  private readonly taught: Uint8Array;
  private readonly budget: Budget;
  /** By class, then by case. Those of held-out cases are kept up to date too. */
  private readonly scores: Float64Array[];
  /** For each case, the sum over the classes of e to the score. */
  private readonly sums: Float64Array;
  private readonly slope: Float64Array;
  private readonly curvature: Float64Array;
  /** Of two classes, the first stays at 0. */
  private readonly fitted: number[];

  constructor(problem: Problem, taught: Uint8Array, budget: Budget) {
    const { features, classOf, classCount } = problem;
    this.problem = problem;
    this.taught = taught;
    this.budget = budget;
    const counts = new Array<number>(classCount).fill(0.5);
    for (let at = 0; at < classOf.length; at++) counts[classOf[at]] += taught[at];
    this.biases = counts.map((count) => Math.log(count / counts[0]));
    this.weights = counts.map(() => new Float64Array(features.length));
    this.scores = this.biases.map((bias) => new Float64Array(classOf.length).fill(bias));
    this.sums = new Float64Array(classOf.length);
    this.slope = new Float64Array(classOf.length);
    this.curvature = new Float64Array(classOf.length);
    this.fitted = [...counts.keys()].slice(classCount === 2 ? 1 : 0);
  }

  /** The least penalty at which every weight is 0. */
  steepestSlope(): number {
    let steepest = 0;
    this.sumOdds();
    for (const fitted of this.fitted) {
      this.approximate(fitted);
      for (const holders of this.problem.features)
        steepest = Math.max(steepest, Math.abs(sumAt(this.slope, holders)));
    }
    return steepest;
  }

  descend(penalty: number): this {
    for (let round = 0, moved = SETTLED; round < MAX_ROUNDS && moved >= SETTLED; round++) {
      moved = 0;
      this.sumOdds();
      for (const fitted of this.fitted) moved = Math.max(moved, this.improve(fitted, penalty));
    }
    return this;
  }

  heldOutLoss(): number {
    const { classOf } = this.problem;
    this.sumOdds();
    let loss = 0;
    for (let at = 0; at < classOf.length; at++)
      if (!this.taught[at]) loss += Math.log(this.sums[at]) - Math.log(odds(this.scores[classOf[at]][at]));
    return loss;
  }

  private sumOdds(): void {
    const sums = this.sums.fill(0);
    for (const scores of this.scores) for (let at = 0; at < sums.length; at++) sums[at] += odds(scores[at]);
    this.budget.spend(10 * sums.length * this.scores.length);
  }

  /** Takes the likelihood as a parabola in one class's scores. */
  private approximate(fitted: number): void {
    const { slope, curvature, sums, taught } = this;
    const { classOf } = this.problem;
    const scores = this.scores[fitted];
    for (let at = 0; at < scores.length; at++) {
      if (!taught[at]) continue;
      const probability = Math.min(1, odds(scores[at]) / sums[at]);
      slope[at] = Number(classOf[at] === fitted) - probability;
      curvature[at] = Math.max(probability * (1 - probability), LEAST_CURVATURE);
    }
  }

  /** One Newton step for one class. It tells how much the weight that moved most has gained. */
  private improve(fitted: number, penalty: number): number {
    const { slope, curvature, sums } = this;
    const { features } = this.problem;
    const [scores, weights] = [this.scores[fitted], this.weights[fitted]];
    this.approximate(fitted);
    const before = scores.slice();
    const active: { feature: number; bend: number; was: number }[] = [];
    features.forEach((holders, feature) => {
      this.budget.spend(holders.length);
      if (weights[feature] !== 0 || Math.abs(sumAt(slope, holders)) > penalty)
        active.push({ feature, bend: sumAt(curvature, holders), was: weights[feature] });
    });
    const bendOfAll = sumOf(curvature) + LEAST_CURVATURE;
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (const { feature, bend } of active) {
        const holders = features[feature];
        const pull = sumAt(slope, holders) + bend * weights[feature];
        const weight = (Math.sign(pull) * Math.max(0, Math.abs(pull) - penalty)) / (bend + penalty);
        const change = weight - weights[feature];
        if (change === 0) continue;
        weights[feature] = weight;
        for (let at = 0; at < holders.length; at++) {
          scores[holders[at]] += change;
          slope[holders[at]] -= change * curvature[holders[at]];
        }
      }
      const shift = sumOf(slope) / bendOfAll;
      this.biases[fitted] += shift;
      for (let at = 0; at < scores.length; at++) {
        scores[at] += shift;
        slope[at] -= shift * curvature[at];
      }
    }
    if (this.fitted.length > 1)
      for (let at = 0; at < sums.length; at++)
        sums[at] = Math.max(0, sums[at] - odds(before[at])) + odds(scores[at]);
    return active.reduce(
      (most, { feature, bend, was }) => Math.max(most, bend * (weights[feature] - was) ** 2),
      0,
    );
  }
}

/** Bounded, so that a visit with thousands of patterns cannot overflow it. */
function odds(score: number): number {
  return Math.exp(Math.max(-300, Math.min(score, 300)));
}

function sumAt(values: Float64Array, positions: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < positions.length; at++) sum += values[positions[at]];
  return sum;
}

function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < values.length; at++) sum += values[at];
  return sum;
}
