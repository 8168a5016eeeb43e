import { ClicktreesError } from "../../io/errors.js";
import { nameOptionsAsLibrary } from "../../io/option-names.js";
import type { Progress } from "../../search/budget.js";
import { DataFolder } from "../store/data.js";
import { STEPS, type StepName } from "./steps.js";
import { type Outcome, plainError, type Task } from "./task.js";

type AnyStep = (input: unknown, data: DataFolder, onProgress?: (progress: Progress) => void) => unknown;

export async function doTask(task: Task, onProgress?: (progress: Progress) => void): Promise<Outcome> {
  if (task.isLibrary) nameOptionsAsLibrary();
  try {
    const step = (await STEPS[task.step as StepName]()) as AnyStep;
    return { result: await step(task.input, new DataFolder(task.folder), onProgress) };
  } catch (error) {
    if (!(error instanceof ClicktreesError)) throw error;
    return { error: plainError(error) };
  }
}
