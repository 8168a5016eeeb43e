import { ClicktreesError } from "../io/errors.js";
import type { Limits, Progress } from "../search/budget.js";
import type { Note, Stage } from "./analysis.js";

interface Hooks {
  onWarning: (message: string) => void;
  onProgress?: (progress: Progress) => void;
}

/** Runs the stages of one analysis, and keeps what each has to say. */
export class Stages {
  readonly notes: Note[] = [];
  private readonly onProgress: Hooks["onProgress"];

  constructor(onProgress: Hooks["onProgress"]) {
    this.onProgress = onProgress;
  }

  note(stage: Stage, message: string, skipped = false): void {
    if (this.notes.some((note) => note.message === message)) return;
    this.notes.push({ stage, message, ...(skipped && { skipped }) });
  }

  /**
   * A stage that cannot work with its input, or passes a default limit, gives undefined and leaves a note, so that
   * the others still tell what they can. A wrong option, or a limit that the caller set, is an error.
   */
  async run<Options extends object, Result>(
    stage: Stage,
    options: Options & Limits & Partial<Hooks>,
    work: (options: Options) => Promise<Result>,
  ): Promise<Result | undefined> {
    const onWarning = (message: string): void => {
      this.note(stage, message);
      options.onWarning?.(message);
    };
    try {
      return await work({ ...options, onWarning, onProgress: options.onProgress ?? this.onProgress });
    } catch (error) {
      if (!(error instanceof ClicktreesError) || error.kind === "usage") throw error;
      if (error.kind === "limit" && (options.maxPatterns ?? options.timeLimit) !== undefined) throw error;
      const { problem, fix } = error;
      this.note(stage, `${problem[0].toUpperCase()}${problem.slice(1)}.${fix ? ` ${fix}` : ""}`, true);
      return undefined;
    }
  }
}
