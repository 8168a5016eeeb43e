import { ClicktreesError, quote } from "../io/errors.js";

export type ColumnType = "text" | "integer" | "real" | "boolean" | "time" | "date";

/** A request that a visitor made from a page. */
const REQUESTS = {
  session_id: "text",
  number: "integer",
  node: "integer",
  page: "text",
  target: "text",
  status: "integer",
  day: "date",
} as const;

/** The columns of each table, in order. Users' queries rely on them: a new column goes at the end. */
export const TABLES = {
  sessions: {
    session_id: "text",
    start: "time",
    end: "time",
    seconds: "real",
    views: "integer",
    size: "integer",
    depth: "integer",
    inferred: "integer",
    entry_page: "text",
    exit_page: "text",
    source: "text",
    referrer: "text",
    device: "text",
    bot: "text",
    class: "text",
    tree: "text",
    day: "date",
    channel: "text",
    campaign: "text",
    forms: "integer",
    errors: "integer",
    staff: "boolean",
  },
  session_steps: {
    session_id: "text",
    node: "integer",
    parent_node: "integer",
    depth: "integer",
    page: "text",
    parent_page: "text",
    leaf: "boolean",
    seconds_from_start: "real",
    seconds_on_page: "real",
  },
  patterns: {
    pattern_id: "text",
    tree: "text",
    size: "integer",
    depth: "integer",
    root_page: "text",
    support: "integer",
    total: "integer",
    share: "real",
    ordered: "boolean",
    embedded: "boolean",
    closed: "boolean",
    maximal: "boolean",
    constrained: "boolean",
    run_size: "integer",
    day: "date",
  },
  pattern_nodes: {
    pattern_id: "text",
    node: "integer",
    parent_node: "integer",
    depth: "integer",
    page: "text",
    parent_page: "text",
    leaf: "boolean",
  },
  session_patterns: {
    session_id: "text",
    pattern_id: "text",
  },
  site_pages: {
    page: "text",
    section: "text",
    visits: "integer",
    entries: "integer",
    exits: "integer",
    back_outs: "integer",
    day: "date",
    wrong_turns: "integer",
  },
  site_edges: {
    from_page: "text",
    to_page: "text",
    visits: "integer",
    day: "date",
  },
  graph_patterns: {
    pattern_id: "text",
    graph: "text",
    vertices: "integer",
    edges: "integer",
    support: "integer",
    measure: "text",
    total: "integer",
    directed: "boolean",
    induced: "boolean",
    closed: "boolean",
    maximal: "boolean",
    constrained: "boolean",
    value: "real",
    iteration: "integer",
    name: "text",
    max_distance: "real",
    day: "date",
  },
  graph_pattern_vertices: {
    pattern_id: "text",
    vertex: "integer",
    label: "text",
    example: "text",
  },
  graph_pattern_edges: {
    pattern_id: "text",
    from_vertex: "integer",
    to_vertex: "integer",
    from_label: "text",
    to_label: "text",
    label: "text",
  },
  rules: {
    rule_id: "text",
    kind: "text",
    antecedent: "text",
    consequent: "text",
    pattern: "text",
    support: "integer",
    confidence: "real",
    lift: "real",
    antecedent_support: "integer",
    total: "integer",
    measure: "text",
    added_node: "integer",
    antecedent_id: "text",
    pattern_id: "text",
    ordered: "boolean",
    embedded: "boolean",
    directed: "boolean",
    induced: "boolean",
    day: "date",
  },
  suggestions: {
    kind: "text",
    rank: "integer",
    from_page: "text",
    to_page: "text",
    score: "real",
    visits: "integer",
    from_visits: "integer",
    detours: "integer",
    back_outs: "integer",
    way: "text",
    via: "text",
    rule_id: "text",
    rule: "text",
    confidence: "real",
    match: "text",
    pairs: "integer",
    linked_pairs: "integer",
    rules: "integer",
    day: "date",
  },
  differences: {
    pattern_id: "text",
    tree: "text",
    size: "integer",
    group_a: "text",
    support_a: "integer",
    total_a: "integer",
    group_b: "text",
    support_b: "integer",
    total_b: "integer",
    change: "real",
    odds_ratio: "real",
    p: "real",
    adjusted_p: "real",
    tested: "integer",
    goal: "text",
    redundant: "boolean",
    day: "date",
  },
  forms: REQUESTS,
  errors: REQUESTS,
  campaigns: {
    session_id: "text",
    campaign: "text",
    campaign_source: "text",
    campaign_medium: "text",
    campaign_name: "text",
    day: "date",
  },
  journeys: {
    journey_id: "text",
    rank: "integer",
    tree: "text",
    size: "integer",
    depth: "integer",
    root_page: "text",
    support: "integer",
    total: "integer",
    share: "real",
    expected: "real",
    surprising: "boolean",
    seconds: "real",
    exits: "integer",
    day: "date",
  },
  journey_nodes: {
    journey_id: "text",
    node: "integer",
    parent_node: "integer",
    depth: "integer",
    page: "text",
    parent_page: "text",
    leaf: "boolean",
    reach: "integer",
    day: "date",
  },
  session_journeys: {
    session_id: "text",
    journey_id: "text",
  },
  goals: {
    goal: "text",
    kind: "text",
    support: "integer",
    total: "integer",
    share: "real",
    page: "text",
    leads_to: "text",
    saw: "integer",
    sent: "integer",
    day: "date",
  },
} as const satisfies Record<string, Columns>;

/** The one table that is made from other tables and not from records. */
export const PATTERN_SUPPORT = {
  day: "date",
  pattern_id: "text",
  tree: "text",
  size: "integer",
  ordered: "boolean",
  embedded: "boolean",
  status: "text",
  support: "integer",
  total: "integer",
  share: "real",
  support_at_most: "integer",
} as const satisfies Columns;

export type Columns = Readonly<Record<string, ColumnType>>;
/** The name of a table that `exportTables` can write. */
export type TableName = keyof typeof TABLES;

/** A time is ISO 8601 text, and a date is YYYY-MM-DD. Any cell may be empty. */
type Cell<Type> =
  (Type extends "integer" | "real" ? number : Type extends "boolean" ? boolean : string) | null;

export type RowOf<Of extends Columns> = { -readonly [Name in keyof Of]?: Cell<Of[Name]> };
export type Row<Name extends TableName> = RowOf<(typeof TABLES)[Name]>;

export const TABLE_NAMES = Object.keys(TABLES) as TableName[];

export const TABLE_FORMATS = ["csv", "parquet", "arrow"] as const;
/** Also the ending of the file. */
export type TableFormat = (typeof TABLE_FORMATS)[number];

/** Each of the `given` names once, if all are `known`. */
export function chosen<Name extends string>(
  what: "table" | "format",
  given: readonly string[],
  known: readonly Name[],
): Name[] {
  for (const name of given) {
    if (known.includes(name as Name)) continue;
    throw new ClicktreesError("usage", `there is no ${what} ${quote(String(name))}`, {
      fix: `Choose from ${known.join(", ")}.`,
    });
  }
  return [...new Set(given as Name[])];
}
