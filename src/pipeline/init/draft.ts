import { statSync } from "node:fs";
import { resolve } from "node:path";
import { ClicktreesError } from "../../io/errors.js";
import { counted } from "../../io/numbers.js";
import type { PageType } from "../../labels/page-types.js";
import type { IngestOptions } from "../../sessions/options.js";
import type { IngestSummary } from "../../sessions/summary.js";
import { findLogs } from "../logs/find-logs.js";
import { patternsFor } from "./log-patterns.js";
import { type Look, lookAt } from "./look.js";

/** For `draftPipeline`. */
export type DraftOptions = Pick<IngestOptions, "site" | "timezone" | "logFormat" | "fields" | "dateOrder">;

/** What `draftPipeline` gives. */
export interface PipelineDraft {
  /** The pipeline file, as YAML with comments. Its paths to logs are absolute. */
  text: string;
  /** How many files its patterns match now. */
  files: number;
  timezone: string;
  /** Of the lines that were looked at. */
  summary: IngestSummary;
}

const MOST_SITES = 20;
const MOST_TYPES = 20;

/**
 * Writes a first pipeline from a look at some logs: files, folders or patterns.
 * @example
 * const draft = await draftPipeline(["access.log"]);
 * writeFileSync("clicktrees.yaml", draft.text);
 */
export async function draftPipeline(
  logs: readonly string[],
  options: DraftOptions = {},
): Promise<PipelineDraft> {
  const folder = process.cwd();
  const given = findLogs({ logs: [...logs], folder });
  if (given.unmatched.length > 0 || given.files.length === 0) {
    throw new ClicktreesError("input", "there is no log here", {
      file: given.unmatched[0],
      fix: "Name the files or the folder that the server writes to. A pipeline cannot read a pipe.",
    });
  }
  const paths = [...new Set(logs.map((log) => resolve(log)))];
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  const patterns = [...paths.filter((path) => !isFile(path)), ...patternsFor(paths.filter(isFile))];
  const look = await lookAt(given.files, options);
  const timezone = options.timezone ?? look.offset ?? "UTC";
  const files = findLogs({ logs: patterns, folder }).files.length;
  return { text: asYaml(patterns, timezone, look, options), files, timezone, summary: look.summary };
}

function asYaml(patterns: string[], timezone: string, look: Look, options: DraftOptions): string {
  const { logFormat, fields, dateOrder } = options;
  const sites = look.summary.sites.slice(0, MOST_SITES);
  const setting = (key: string, value: unknown): string | false =>
    value !== undefined && `  ${key}: ${JSON.stringify(value)}`;
  const lines = [
    "# For `clicktrees run`. Relative paths start at this file's folder.",
    "",
    "# Rotated and compressed files may match too: each line counts once.",
    "logs:",
    ...patterns.map((pattern) => `  - ${JSON.stringify(pattern)}`),
    "",
    "# The site's own hosts. Without them, they are taken from the logs of the last weeks.",
    sites.length > 0
      ? `site: [${sites.map((site) => JSON.stringify(site)).join(", ")}]`
      : "# site: [example.com]",
    "",
    "# Where days begin. Settle it before the first run. A name such as Europe/Berlin follows clock changes.",
    `timezone: ${JSON.stringify(timezone)}`,
    "",
    "store: ./store        # keep it private",
    "output: ./reports     # one folder a day, and index.html",
    "exports: [csv]        # also parquet and arrow",
    "# retention: 90d      # how long the store keeps a day's requests; reports stay",
    "# digest: text        # print each day's findings, for cron to mail",
    "",
    "# Each stage takes the options of its command: ingest, mine, graph, rules and suggest.",
    "ingest:",
    setting("log-format", logFormat),
    setting("field", fields),
    setting("date-order", dateOrder),
    look.forwarded && "  forwarded: true     # the log's client is a proxy",
    look.keepQuery.length > 0 && `${setting("keep-query", look.keepQuery)}     # these parameters name pages`,
    "  # keep-staff: true  # count the visits that were let into the administration",
    "  # learn: false      # go by conventions alone; each report says what was learnt",
    look.manyIds && "  group-ids: true     # many pages differ only by a number",
    ...proposedGroups(look.types),
    '  # exclude: ["/admin/*"]',
  ];
  return `${lines.filter((line) => line !== false).join("\n")}\n`;
}

/** Left as comments, since a store that groups pages can no longer tell them apart. */
function proposedGroups(types: PageType[]): string[] {
  if (types.length === 0) return ['  # group: ["/item/*"]'];
  const largest = new Set(types.toSorted((a, b) => b.pages - a.pages).slice(0, MOST_TYPES));
  const item = (pattern: string, note: string): string => `  #   - ${JSON.stringify(pattern)}     # ${note}`;
  return [
    "  # Page types that the logs show. Journeys use such types anyway; as groups, they replace pages everywhere.",
    "  # group:",
    ...types
      .filter((type) => largest.has(type))
      .flatMap(({ pattern, pages, except }) => [
        ...except.map((page) => item(page, "stays apart")),
        item(pattern, counted(pages, "page")),
      ]),
  ];
}
