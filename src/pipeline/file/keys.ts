// The keys of a pipeline file. Under a command's name, they are the rows of that command's table.

import { EXPORT_OPTIONS } from "../../export/options.js";
import { ClicktreesError, quote } from "../../io/errors.js";
import { zoneNamed } from "../../logs/zone.js";
import { GRAPH_OPTIONS } from "../../motifs/mine-graphs.js";
import { didYouMean } from "../../options/nearest.js";
import { keyOf, type Option, OptionTable } from "../../options/table.js";
import { choice, days, flag, text, texts } from "../../options/values.js";
import { OUTCOMES_OPTIONS } from "../../outcomes/outcomes.js";
import { RULES_OPTIONS } from "../../rules/rule-maker.js";
import { INGEST_OPTIONS } from "../../sessions/option-table.js";
import { SUGGEST_OPTIONS } from "../../suggest/suggest.js";
import { MINE_OPTIONS } from "../../trees/mine-options.js";

export const TOP_OPTIONS = new OptionTable<{ timezone?: string }>({
  "At the top:": {
    logs: {
      value: texts("pattern"),
      help: "the logs, as paths or patterns; one that starts with ! excludes",
    },
    ...INGEST_OPTIONS.pick("site"),
    timezone: {
      value: text("zone"),
      help: "where days begin; default: the log's own zone",
      check: checkZone,
    },
    store: { value: text("folder"), help: "what is kept between runs; default: store" },
    output: { value: text("folder"), help: "where the days are written; default: reports" },
    exports: { value: EXPORT_OPTIONS.rows.formats.value, help: "the formats of the tables; default: csv" },
    tables: { value: EXPORT_OPTIONS.rows.tables.value, help: "write only these tables" },
    ...EXPORT_OPTIONS.pick("bom"),
    title: { value: text("text"), help: "of the reports; default: the site's host" },
    ...OUTCOMES_OPTIONS.pick("goals"),
    compareDays: { value: days(0), help: "how many earlier days a day is compared with; default: 7" },
    digest: {
      value: choice("format", ["text", "markdown"]),
      help: "print a digest of the last complete day",
    },
    retention: { value: days(2), help: "how long the store keeps a day; default: for good" },
    secret: {
      value: text("file"),
      help: "where the key of the clients' hashes is kept; default: in the store",
    },
    allowUnreadable: { value: flag, help: "go on when most of a log cannot be read" },
    ...INGEST_OPTIONS.pick("memory", "threads"),
  },
});

export const SECTION_OPTIONS = {
  ingest: INGEST_OPTIONS,
  mine: MINE_OPTIONS,
  graph: GRAPH_OPTIONS,
  rules: RULES_OPTIONS,
  suggest: SUGGEST_OPTIONS,
};

export type Section = keyof typeof SECTION_OPTIONS;

export const SECTIONS = Object.keys(SECTION_OPTIONS) as Section[];

export function tableOf(section?: Section): OptionTable<object> {
  return (section ? SECTION_OPTIONS[section] : TOP_OPTIONS) as OptionTable<object>;
}

/** The rows that may stand under a section, or at the top, by their keys. */
export function keysOf(section?: Section): Map<string, { name: string; row: Option }> {
  const rows = Object.entries(tableOf(section).rows).filter(([, row]) => !section || !row.notInPipeline);
  return new Map(rows.map(([name, row]) => [keyOf(name, row), { name, row }]));
}

function checkZone({ timezone = "UTC" }: { timezone?: string }): void {
  try {
    zoneNamed(timezone);
  } catch (cause) {
    const guess = didYouMean(timezone, Intl.supportedValuesOf("timeZone"));
    const fix = `${guess}Give a name such as Europe/Berlin, or an offset such as +05:30.`;
    throw new ClicktreesError("usage", `${quote(timezone)} is no time zone`, { fix, cause });
  }
}
