import type { ReadInputOptions } from "../input/open.js";
import { progressDisplay } from "./progress.js";
import { note, warn } from "./terminal.js";
import { describeIngest } from "./views/ingest-summary.js";

/** The options for a reader of files. A log is summed up as `clicktrees ingest` would. */
export function reading({ quiet }: { quiet?: boolean } = {}): ReadInputOptions {
  return {
    onProgress: progressDisplay(),
    onWarning: warn,
    onSummary(summary): void {
      const description = describeIngest(summary, { quiet });
      if (description) note(description);
    },
  };
}
