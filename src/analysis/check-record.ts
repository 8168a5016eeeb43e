import { ClicktreesError } from "../io/errors.js";
import { checkGraph, type LabelledGraph } from "../records/graph.js";
import type { GraphRuleRecord } from "../records/graph-rule.js";
import type { AnyRecord } from "../records/read.js";
import { parseTree } from "../records/tree.js";

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === "string";
const number: Check = (value) => Number.isFinite(value) && (value as number) >= 0;
const positive: Check = (value) => number(value) && value !== 0;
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

const RULE = { ...all(positive, "support", "antecedentSupport"), confidence: number };
const SUGGESTION = all(text, "from", "to");

/** The fields that the analysis and its report rely on, by type and kind. */
const FIELDS = new Map(
  Object.entries<Record<string, Check>>({
    pattern: { tree, ...all(positive, "support", "total") },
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

/** Refuses a record that a user's filter has left malformed. Gives false for a type that is of no use here. */
export function checkRecord(record: AnyRecord): boolean {
  const values = record as unknown as Record<string, unknown>;
  const fields = FIELDS.get(record.type) ?? FIELDS.get(`${record.type} ${values.kind}`);
  if (!fields) return false;
  for (const [name, check] of Object.entries(fields)) {
    if (check(values[name])) continue;
    throw new ClicktreesError("input", `the "${name}" of the ${record.type} is missing or malformed`, {
      fix: "Keep that field as clicktrees wrote it when you filter records.",
    });
  }
  if (record.type === "subgraph") checkGraph(record as unknown as LabelledGraph);
  if (record.type === "rule" && values.kind === "graph") {
    const rule = record as GraphRuleRecord;
    checkGraph({ ...rule, edges: [...rule.antecedent, ...rule.consequent] });
  }
  return true;
}
