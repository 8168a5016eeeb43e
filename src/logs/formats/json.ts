// One JSON object a line. Keys are known by their names at any depth, which covers Caddy, Traefik,
// Cloudflare, Google Cloud, Envoy and most hand-made nginx formats.

import { columnFinder } from "../columns.js";
import type { Column, Values } from "../field-names.js";
import type { Findings } from "../findings.js";
import type { Cell, LineReader, LogFormat } from "../format.js";
import { parseObject } from "../json-text.js";
import type { Line } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { NO_MATCH, NOTICE, NoRequest } from "../request.js";
import { missingField, noField, Row, requestMaker } from "../row.js";
import { type Plan, type PlanSetting, type Slot, slotOf, Use } from "../scan/plan.js";

type Entry = Record<string, unknown>;

/** What a path of keys means, worked out when it is first met. */
interface Key {
  path: string[];
  column: Column | undefined;
  below: Map<string, Key>;
}

const DEEPEST = 6;
/** A log may use its data as keys. */
const MOST_KEYS = 10_000;
const MESSAGE_KEYS = ["msg", "message", "MESSAGE", "textPayload"];
/** The other keys that `refine` looks at: for their value, or only for whether they are there. */
const DIALECT_KEYS: Record<string, number> = {
  logger: Use.Day,
  request: 0,
  ts: 0,
  resp_headers: 0,
  httpRequest: 0,
};
const MALFORMED = new NoRequest("not valid JSON");

export const json: LogFormat = {
  names: ["json", "caddy", "traefik", "cloudflare", "google-cloud", "envoy", "nginx"],
  open: (options, findings = {}) => openJson(options, findings, false),
  cells: () => cellsOf,
  plan,
};

/** The rows of a Parquet file, which reach the reader as JSON. */
export const parquet: LogFormat = {
  names: ["parquet"],
  open: (options, findings = {}) => openJson(options, findings, true),
  cells: () => cellsOf,
  plan,
};

function plan(setting: PlanSetting): Plan {
  const findColumn = columnFinder(setting.options, setting.findings);
  return {
    cut(path): Slot | undefined {
      const slot = path.length <= DEEPEST ? slotOf(findColumn(path), setting) : undefined;
      if (slot || path.length > 1) return slot;
      if (path[0] === "duration") return slotOf({ field: "duration", rank: 0 }, setting);
      return Object.hasOwn(DIALECT_KEYS, path[0]) ? { uses: DIALECT_KEYS[path[0]] } : undefined;
    },
  };
}

function cellsOf({ text }: Line): Cell[] | undefined {
  const flatten = (entry: Entry, above: string[]): Cell[] =>
    Object.entries(entry).flatMap(([name, whole]) => {
      const value = Array.isArray(whole) ? whole[0] : whole;
      const path = [...above, name];
      if (typeof value !== "object" || value === null) return { path, value: String(value ?? "") };
      return path.length < DEEPEST ? flatten(value as Entry, path) : [];
    });
  const entry = parseObject(text);
  const cells = entry && flatten(entry, []);
  // The server's own messages say nothing of the columns.
  const isOwn =
    MESSAGE_KEYS.some((key) => entry?.[key]) && !cells?.some(({ value }) => /^[1-5]\d\d$/.test(value));
  return isOwn ? undefined : cells;
}

function openJson(options: ReadOptions, findings: Findings, isTable: boolean): LineReader {
  const findColumn = columnFinder(options, findings);
  const make = requestMaker(options, findings);
  const root: Key = { path: [], column: undefined, below: new Map() };
  let keys = 0;

  function gather(entry: Entry, parent: Key, row: Row): void {
    for (const name in entry) {
      let key = parent.below.get(name);
      if (!key) {
        const path = [...parent.path, name];
        key = { path, column: findColumn(path), below: new Map() };
        if (++keys < MOST_KEYS) parent.below.set(name, key);
      }
      const whole = entry[name];
      // Caddy gives each header as a list.
      const value = Array.isArray(whole) ? whole[0] : whole;
      if (typeof value === "object" && value !== null) {
        if (key.path.length < DEEPEST) gather(value as Entry, key, row);
      } else if (key.column) row.put(key.column, String(value ?? ""));
    }
  }

  return ({ text, stamp }) => {
    if (!/^\s*\{/.test(text)) return NO_MATCH;
    const entry = parseObject(text);
    if (!entry) return MALFORMED;
    const row = new Row();
    gather(entry, root, row);
    const { values } = row;
    if (stamp) values.time ??= stamp;
    const missing = missingField(values);
    if (missing) return isMessage(entry, values) ? NOTICE : noField(missing, Object.keys(entry));
    if (isTable) values.visitor ||= values.identity;
    const dialect = isTable ? "parquet" : refine(entry, values);
    return dialect ? make(dialect, values) : NOTICE;
  };
}

/** Servers write their own messages to the same stream. */
function isMessage(entry: Entry, values: Values): boolean {
  const isRequest =
    values.status !== undefined && (values.page ?? values.request ?? values.method) !== undefined;
  return !isRequest && MESSAGE_KEYS.some((key) => entry[key]);
}

/** Applies what is known of the server, and gives its name; undefined if the line only speaks of a request. */
function refine(entry: Entry, values: Values): string | undefined {
  const { logger = "" } = entry;
  if (
    typeof entry.request === "object" &&
    ("resp_headers" in entry || ("logger" in entry && "ts" in entry))
  ) {
    if (/^http\.(?!log\.access)/.test(String(logger))) return undefined;
    values.duration = String(entry.duration);
    return leavesOutEmpty(values, "caddy");
  }
  if ("httpRequest" in entry) {
    // A visitor who left before any answer has no status.
    values.status ??= "";
    return leavesOutEmpty(values, "google-cloud");
  }
  if ("DownstreamStatus" in entry) return "traefik";
  return "EdgeStartTimestamp" in entry ? "cloudflare" : "json";
}

function leavesOutEmpty(values: Values, dialect: string): string {
  values.referrer ??= "";
  values.agent ??= "";
  return dialect;
}
