// The keys of a pipeline file. Under a command's name, they are its flags.

import { TABLE_FORMATS, TABLE_NAMES } from "../../export/tables.js";
import { ALGORITHMS } from "../../graphs/algorithms.js";
import { COUNTINGS, EDGE_LABEL_MODES } from "../../graphs/inexact/options.js";
import { TREE_ALGORITHMS } from "../../trees/mine-options.js";
import {
  amount,
  choice,
  days,
  duration,
  flag,
  listOf,
  names,
  text,
  type ValueKind,
  whole,
} from "./values.js";

export type Keys = Record<string, ValueKind>;

const count = whole();
const texts = listOf(text);
const limits: Keys = { "max-patterns": count, "time-limit": duration("s") };
const siteGraph: Keys = { directed: flag, undirected: flag, group: texts, "min-visits": count };

export const TOP_KEYS: Keys = {
  logs: texts,
  site: texts,
  timezone: text,
  store: text,
  output: text,
  exports: listOf(choice(TABLE_FORMATS)),
  tables: listOf(choice(TABLE_NAMES)),
  bom: flag,
  title: text,
  "compare-days": days(0),
  digest: choice(["text", "markdown"]),
  retention: days(2),
  secret: text,
  "allow-unreadable": flag,
  memory: count,
  threads: count,
};

export const SECTION_KEYS = {
  ingest: {
    "log-format": text,
    field: names,
    timezone: text,
    "date-order": choice(["dmy", "mdy"]),
    year: count,
    forwarded: flag,
    visitor: text,
    timeout: duration("m"),
    gaps: choice(["infer", "split"]),
    bots: choice(["drop", "names", "keep"]),
    "keep-bots": flag,
    since: text,
    until: text,
    "only-host": texts,
    include: texts,
    exclude: texts,
    page: texts,
    group: texts,
    "group-ids": flag,
    "keep-query": texts,
    "keep-slash": flag,
    "keep-index": flag,
    "host-labels": flag,
  },
  mine: {
    "min-support": text,
    top: count,
    closed: flag,
    maximal: flag,
    "min-size": count,
    "max-size": count,
    root: texts,
    contains: texts,
    ordered: flag,
    embedded: flag,
    algorithm: choice(TREE_ALGORITHMS),
    ...limits,
  },
  graph: {
    algorithm: choice(Object.keys(ALGORITHMS)),
    "min-support": text,
    closed: flag,
    maximal: flag,
    "max-size": count,
    examples: flag,
    images: flag,
    ...siteGraph,
    label: choice(["section", "page"]),
    eval: choice(["mdl", "size"]),
    beam: count,
    best: count,
    expansions: count,
    iterations: count,
    "max-distance": amount,
    "vertex-weight": amount,
    similar: text,
    "edge-labels": choice(EDGE_LABEL_MODES),
    "edge-scale": amount,
    counting: choice(COUNTINGS),
    "all-occurrences": flag,
    ...limits,
  },
  rules: { "min-confidence": text, "min-lift": text, "max-consequent": count },
  suggest: {
    top: count,
    "min-support": text,
    "min-confidence": text,
    "max-size": count,
    ...siteGraph,
    ...limits,
  },
} satisfies Record<string, Keys>;

export type Section = keyof typeof SECTION_KEYS;

export const SECTIONS = Object.keys(SECTION_KEYS) as Section[];

/** `keepQuery` for `keep-query`. */
export function optionName(key: string): string {
  return key.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
}

export function keyName(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
