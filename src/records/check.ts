import { ClicktreesError } from "../io/errors.js";
import { checkGraph, type GraphRecord, type LabelledGraph } from "./graph.js";
import type { GraphRuleRecord } from "./graph-rule.js";
import type { PatternRecord } from "./pattern.js";
import type { AnyRecord } from "./read.js";
import { parseTree } from "./tree.js";

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === "string";
const number: Check = (value) => Number.isFinite(value) && (value as number) >= 0;
const positive: Check = (value) => number(value) && value !== 0;
const whole: Check = (value) => Number.isSafeInteger(value) && (value as number) > 0;
const tree: Check = (value) => text(value) && parseTree(value as string) !== undefined;
const object: Check = (value) => typeof value === "object" && value !== null;
const counts: Check = (value) => object(value) && Object.values(value as object).every(number);

function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

function all(check: Check, ...names: string[]): Record<string, Check> {
  return Object.fromEntries(names.map((name) => [name, check]));
}

const journeyNode: Check = (value) =>
  object(value) && "pageSupport" in (value as object) && Object.values(value as object).every(whole);

const RULE = { ...all(positive, "support", "antecedentSupport"), confidence: number };
const SUGGESTION = all(text, "from", "to");

/** What each field must be, by type and kind. A session's tree is checked as it joins a forest. */
const FIELDS = new Map(
  Object.entries<Record<string, Check>>({
    pattern: { tree, ...all(whole, "support", "total") },
    journey: {
      tree,
      ...all(whole, "support", "total"),
      reach: optional(listOf(number)),
      nodes: optional(listOf(journeyNode)),
    },
    page: { page: text, visits: number, ...all(optional(number), "entries", "exits", "backOuts") },
    step: { ...all(text, "from", "to"), count: number },
    subgraph: { support: positive, example: optional(listOf(text)) },
    "rule tree": {
      ...RULE,
      antecedent: tree,
      pattern: tree,
      added: text,
      ...all(number, "addedNode", "lift"),
    },
    "rule graph": {
      ...RULE,
      antecedent: listOf(object),
      consequent: (edges) => Array.isArray(edges) && edges.length > 0,
      example: optional(listOf(text)),
    },
    "suggestion link": {
      ...SUGGESTION,
      ...all(number, "pairs", "linkedPairs", "score"),
      visits: optional(number),
    },
    "suggestion shortcut": {
      ...SUGGESTION,
      ...all(number, "visits", "fromVisits", "detours", "backOuts"),
      via: listOf(text),
    },
    difference: {
      tree,
      ...all(text, "groupA", "groupB"),
      ...all(number, "supportA", "supportB"),
      ...all(positive, "totalA", "totalB"),
      goal: optional(text),
    },
    summary: {
      ...all(number, "lines", "pageViews", "assets", "unreadable", "edges", "inferred"),
      ...all(counts, "botSigns", "otherReasons"),
      ...all(listOf(text), "sites", "warnings"),
      ...all(listOf(object), "files", "rejects"),
    },
  }),
);

/** Refuses a record with a field that a user's filter has left malformed. Fields may be missing. */
export function checkRecord(record: AnyRecord): void {
  checkFields(record, false);
  if (record.type === "graph") checkGraph(record as GraphRecord);
  if (record.type !== "pattern") return;
  const { support, total } = record as PatternRecord;
  if (typeof total === "number" && support > total) throw malformed(record, "support");
}

/** For a reader that relies on every field. Gives false for a type of which no fields are known. */
export function checkComplete(record: AnyRecord): boolean {
  if (!checkFields(record, true)) return false;
  if (record.type === "subgraph") checkGraph(record as unknown as LabelledGraph);
  const rule = record as GraphRuleRecord;
  if (rule.type === "rule" && rule.kind === "graph")
    checkGraph({ ...rule, edges: [...rule.antecedent, ...rule.consequent] });
  return true;
}

function checkFields(record: AnyRecord, needsAll: boolean): boolean {
  const values = record as unknown as Record<string, unknown>;
  const fields = FIELDS.get(record.type) ?? FIELDS.get(`${record.type} ${values.kind}`);
  for (const name in fields) {
    const isGiven = values[name] !== undefined && values[name] !== null;
    if ((needsAll || isGiven) && !fields[name](values[name])) throw malformed(record, name);
  }
  return fields !== undefined;
}

function malformed({ type }: AnyRecord, field: string): ClicktreesError {
  return new ClicktreesError("input", `the "${field}" of the ${type} is missing or malformed`, {
    fix: "Keep that field as clicktrees wrote it when you filter records.",
  });
}
