import { OptionTable } from "../options/table.js";
import { duration, flag, text, whole } from "../options/values.js";
import { INGEST_OPTIONS } from "../sessions/option-table.js";
import type { ClusterOptions, RunOptions } from "./options.js";

/** Parts times groups is the number of pieces in a round of mining. */
const MOST_PARTS = 4096;

export const RUN_OPTIONS = new OptionTable<RunOptions>(
  {
    "The store:": {
      redo: { value: flag, help: "build and write every day in the store again" },
      fromNowOn: {
        value: flag,
        help: "accept changed options that stored lines cannot follow, for new lines only",
      },
    },
  },
  { libraryOnly: ["cluster", "onReport"] },
);

export const CLUSTER_OPTIONS = new OptionTable<ClusterOptions>(
  {
    "On a cluster whose workers share the store and the logs:": {
      address: {
        key: "cluster",
        value: text("address"),
        help: "run on this Dask scheduler, as in tcp://HOST:8786",
      },
      python: { value: text("program"), help: "the Python that has Dask; default: looked for" },
      workerCommand: { value: text("program"), help: "clicktrees on Dask's workers; default: looked for" },
      timeout: {
        key: "cluster-timeout",
        value: duration("s"),
        help: "wait this long for Dask and for its first worker; default: 10s",
      },
      runner: {
        value: text("program"),
        help: "in place of Dask, a script that has Slurm or the like run `clicktrees step`",
      },
      parts: {
        value: whole("count", 1, MOST_PARTS),
        help: "divide each step into this many tasks; default: by size",
      },
    },
  },
  { libraryOnly: ["scheduler"] },
);

export const DRAFT_OPTIONS = new OptionTable<object>({
  "Reading:": {
    ...INGEST_OPTIONS.pick("site", "timezone", "logFormat", "fields", "dateOrder"),
    timezone: {
      ...INGEST_OPTIONS.pick("timezone").timezone,
      help: "where days begin, as in Europe/Berlin; default: the log's offset",
    },
  },
});
