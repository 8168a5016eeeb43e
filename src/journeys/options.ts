import { OptionTable } from "../options/table.js";
import { flag, support, whole } from "../options/values.js";
import type { Progress } from "../search/budget.js";
import type { Support } from "../search/support.js";

export const DEFAULT_JOURNEYS = 12;
/** Without `top`, the list grows up to here to hold every surprising journey. */
export const MOST_JOURNEYS = 100;

/** For `journeys`. */
export interface JourneysOptions {
  /** List at most this many. By default there are up to 12, and further surprising ones after those. */
  top?: number;
  /** A journey needs this many visits. By default 2 to 5, and up to 10 unless it is surprising. */
  minSupport?: Support;
  /** With `false`, journeys are of pages alone, and no page types are learnt. */
  types?: boolean;
  onProgress?: (progress: Progress) => void;
  onWarning?: (message: string) => void;
}

export const JOURNEYS_OPTIONS = new OptionTable<JourneysOptions>({
  "Which journeys:": {
    top: {
      value: whole("k", 1, MOST_JOURNEYS),
      help: `list at most this many; default: ${DEFAULT_JOURNEYS}, and every further one that is surprising`,
    },
    minSupport: {
      value: support,
      help: "only those in this many visits (20) or this share (1%); default: 2 to 10, by the size of the log",
    },
    types: { value: flag, negated: true, help: "use pages alone, and learn no page types" },
  },
});
