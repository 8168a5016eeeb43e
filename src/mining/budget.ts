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
  /** In seconds. */
  timeLimit?: number;
  /** Called a few times a second during long work. */
  onProgress?: (progress: Progress) => void;
}

const WORK_BETWEEN_CHECKS = 20_000;
const REPORT_EVERY_MS = 100;

class OutOfWork extends Error {}

/** Holds one search to its limits and reports its progress. */
export class Budget {
  stage = "mining";
  done: number | undefined;
  found = 0;
  /** The work up to the last check. */
  workDone = 0;
  readonly maxPatterns: number;
  private readonly limits: Limits;
  private readonly wayOut: string;
  private readonly started: number;
  private reported = performance.now();
  private workUntilCheck = WORK_BETWEEN_CHECKS;
  private allowance = Number.POSITIVE_INFINITY;

  /** `wayOut` tells how to make the search smaller, as in "Raise --min-support". */
  constructor(limits: Limits, wayOut: string, millisecondsUsed = 0) {
    this.started = performance.now() - millisecondsUsed;
    this.limits = limits;
    this.maxPatterns = limits.maxPatterns ?? Number.POSITIVE_INFINITY;
    this.wayOut = wayOut;
  }

  /** Call from the search's loops, with roughly the number of array entries touched. */
  spend(work: number): void {
    this.workUntilCheck -= work;
    if (this.workUntilCheck < 0) this.check();
  }

  /** Runs `attempt`, or gives undefined once it has spent `work`. Unlike a time limit, this is the same on any machine. */
  within<Result>(work: number, attempt: () => Result): Result | undefined {
    this.allowance = work;
    try {
      return attempt();
    } catch (error) {
      if (error instanceof OutOfWork) return undefined;
      throw error;
    } finally {
      this.allowance = Number.POSITIVE_INFINITY;
    }
  }

  /** Call before giving out patterns. */
  count(patterns = 1): void {
    this.found += patterns;
    if (this.found > this.maxPatterns) throw this.tooManyPatterns();
  }

  tooManyPatterns(): ClicktreesError {
    return new ClicktreesError("limit", `the result has more than ${counted(this.maxPatterns, "pattern")}`, {
      fix: `${this.wayOut}, or allow more with --max-patterns.`,
    });
  }

  private check(): void {
    this.workDone += WORK_BETWEEN_CHECKS - this.workUntilCheck;
    this.allowance -= WORK_BETWEEN_CHECKS - this.workUntilCheck;
    this.workUntilCheck = WORK_BETWEEN_CHECKS;
    if (this.allowance < 0) throw new OutOfWork();
    this.checkClock();
  }

  /** Call while waiting, when no work is being spent. */
  checkClock(): void {
    const now = performance.now();
    const { timeLimit, onProgress } = this.limits;
    if (timeLimit !== undefined && now - this.started > timeLimit * 1000) {
      throw new ClicktreesError("limit", `the search did not finish within ${timeLimit} s`, {
        fix: `${this.wayOut}, or allow more with --time-limit.`,
      });
    }
    if (onProgress && now - this.reported >= REPORT_EVERY_MS) {
      this.reported = now;
      onProgress({ stage: this.stage, done: this.done, found: this.found });
    }
  }
}
