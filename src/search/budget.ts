import { type Duration, seconds } from "../io/duration.js";
import { ClicktreesError } from "../io/errors.js";
import { counted } from "../io/numbers.js";

/** How far a long job has come. */
export interface Progress {
  /** What is going on, in a few words. */
  stage: string;
  /** The share of the stage that is done, from 0 to 1, where that is known. */
  done?: number;
  /** Patterns found so far. */
  found?: number;
}

/** Passing a limit is an error, never a silent cut. */
export interface Limits {
  maxPatterns?: number;
  /** Seconds, or text such as `"5m"`. */
  timeLimit?: Duration;
  /** Called a few times a second during long work. */
  onProgress?: (progress: Progress) => void;
}

const WORK_BETWEEN_CHECKS = 20_000;
const REPORT_EVERY_MS = 100;

/** What is left to one attempt. It is thrown when it runs out, so that attempts can nest. */
class Allowance {
  work: number;
  readonly patterns: number;

  constructor(work: number, patterns: number) {
    this.work = work;
    this.patterns = patterns;
  }
}

/** Holds one search to its limits and reports its progress. */
export class Budget {
  stage = "mining";
  done: number | undefined;
  found = 0;
  readonly maxPatterns: number;
  private readonly limits: Limits;
  private readonly wayOut: string;
  private readonly started: number;
  private reported = performance.now();
  private workAtCheck = 0;
  private workUntilCheck = WORK_BETWEEN_CHECKS;
  private workLimit: { until: number; error: () => Error } | undefined;
  private readonly allowances: Allowance[] = [];

  /** `wayOut` tells how to make the search smaller, as in "Raise --min-support". */
  constructor(limits: Limits, wayOut: string, millisecondsUsed = 0) {
    this.started = performance.now() - millisecondsUsed;
    this.limits = limits;
    this.maxPatterns = limits.maxPatterns ?? Number.POSITIVE_INFINITY;
    this.wayOut = wayOut;
  }

  /** The work so far. Unlike time, it is the same on every machine. */
  get spent(): number {
    return this.workAtCheck + WORK_BETWEEN_CHECKS - this.workUntilCheck;
  }

  /** Whether the search runs within `attempt`, which bounds it already. */
  get isAttempting(): boolean {
    return this.allowances.length > 0;
  }

  /** Makes `spend` throw `error()` after about `work` more. It replaces any earlier such limit. */
  limitWork(work: number, error: () => Error): void {
    this.workLimit = { until: this.spent + work, error };
  }

  /** Call from the search's loops, with roughly the number of array entries touched. */
  spend(work: number): void {
    this.workUntilCheck -= work;
    if (this.workUntilCheck < 0) this.check();
  }

  /**
   * What `search` gives, or undefined once it has spent `work` or counted more than `mostPatterns`.
   * Unlike a time limit, this ends alike on every machine.
   */
  attempt<Result>(
    search: () => Result,
    work: number,
    mostPatterns = Number.POSITIVE_INFINITY,
  ): Result | undefined {
    const allowance = new Allowance(work, mostPatterns);
    this.allowances.push(allowance);
    try {
      return search();
    } catch (error) {
      if (error === allowance) return undefined;
      throw error;
    } finally {
      this.allowances.pop();
    }
  }

  /** Call before giving out patterns. */
  count(patterns = 1): void {
    for (const allowance of this.allowances) if (this.found + patterns > allowance.patterns) throw allowance;
    this.found += patterns;
    if (this.found > this.maxPatterns) throw this.tooManyPatterns();
  }

  tooManyPatterns(): ClicktreesError {
    return new ClicktreesError("limit", `the result has more than ${counted(this.maxPatterns, "pattern")}`, {
      fix: `${this.wayOut}, or allow more with --max-patterns.`,
    });
  }

  private check(): void {
    const spent = WORK_BETWEEN_CHECKS - this.workUntilCheck;
    this.workAtCheck += spent;
    this.workUntilCheck = WORK_BETWEEN_CHECKS;
    if (this.workLimit && this.workAtCheck > this.workLimit.until) throw this.workLimit.error();
    for (const allowance of this.allowances) {
      allowance.work -= spent;
      if (allowance.work < 0) throw allowance;
    }
    this.checkClock();
  }

  /** Call while waiting, when no work is being spent. */
  checkClock(): void {
    const now = performance.now();
    const { timeLimit, onProgress } = this.limits;
    if (timeLimit !== undefined && now - this.started > seconds(timeLimit) * 1000) {
      throw new ClicktreesError("limit", `the search did not finish within ${seconds(timeLimit)} s`, {
        fix: `${this.wayOut}, or allow more with --time-limit.`,
      });
    }
    if (onProgress && now - this.reported >= REPORT_EVERY_MS) {
      this.reported = now;
      onProgress({ stage: this.stage, done: this.done, found: this.found });
    }
  }
}
