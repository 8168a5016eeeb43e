// Rows that several tables share.

import type { Rows } from "./table.js";
import { count, duration, flag } from "./values.js";

/** `maxPatterns` says its default in words, as in "2,000,000". */
export function limitOptions(maxPatterns?: string): Rows<object> {
  return {
    maxPatterns: {
      value: count,
      help: `fail past this many patterns${maxPatterns ? `; default: ${maxPatterns}` : ""}`,
    },
    timeLimit: { value: duration("s"), help: "fail if a search takes longer, as in 90s or 5m" },
  };
}

export const DIRECTION_OPTIONS: Rows<object> = {
  directed: { value: flag, help: "take edges as directed; the default for visits" },
  undirected: {
    value: flag,
    help: "ignore direction; the default for graph files",
    conflicts: ["directed"],
    means: (on: boolean) => ({ directed: !on }),
  },
};

export const OCCURRENCE_OPTIONS: Rows<object> = {
  ordered: { value: flag, help: "siblings must come in the pattern's order" },
  embedded: { value: flag, help: "an edge of the pattern may skip pages" },
};
