import { isUtf8 } from "node:buffer";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import type { AnalyseOptions } from "../../analysis/options.js";
import type { ExportOptions } from "../../export/export.js";
import { ClicktreesError } from "../../io/errors.js";
import { readText } from "../../io/input.js";
import { respellFlags } from "../../io/option-names.js";
import { keyOf, type Values } from "../../options/table.js";
import type { IngestOptions } from "../../sessions/options.js";
import { SECTIONS, type Section, tableOf } from "./keys.js";
import { type Parsed, parsePipeline } from "./parse.js";

const MOST_BYTES = 1 << 20;

/** A pipeline file, checked, with its defaults filled in and its paths made absolute. It is plain data. */
export interface Pipeline {
  /** As it was named, for messages. */
  file: string;
  path: string;
  folder: string;
  lines: Parsed["lines"];
  /** Patterns that start at `folder`. */
  logs: string[];
  timezone?: string;
  store: string;
  output: string;
  secret?: string;
  retention?: number;
  allowUnreadable?: boolean;
  compareDays: number;
  title?: string;
  digest?: "text" | "markdown";
  threads?: number;
  ingest: IngestOptions;
  analysis: Pick<AnalyseOptions, "mine" | "graph" | "rules" | "suggest" | "goals">;
  tables: Required<Pick<ExportOptions, "formats">> & Pick<ExportOptions, "tables" | "bom">;
}

type TopValues = Partial<Omit<Pipeline, "tables">> &
  Pick<IngestOptions, "site" | "memory"> &
  Pick<AnalyseOptions, "goals"> &
  Pick<ExportOptions, "tables" | "bom"> & { exports?: ExportOptions["formats"] };

export async function readPipeline(file: string): Promise<Pipeline> {
  const { top, sections, lines } = parsePipeline(await readSource(file), file);
  const { logs, site, memory, exports = ["csv"], tables, bom, timezone, goals, ...rest } = top as TopValues;
  const path = resolve(file);
  const folder = file === "-" ? process.cwd() : dirname(path);
  const located = (given: string): string => resolve(folder, atHome(given));
  function refuse(key: string, problem: string, fix: string | undefined): never {
    throw new ClicktreesError("usage", problem, { file, line: lines[key], fix });
  }

  async function checked(values: Values, section?: Section): Promise<Values> {
    const table = tableOf(section);
    const loaded = await table.load(values, located);
    try {
      return table.check(loaded);
    } catch (error) {
      if (!(error instanceof ClicktreesError)) throw error;
      const { option, withFlags } = error;
      const place = [section, option && keyOf(option, table.rows[option])].filter(Boolean).join(".");
      const withKeys = (text: string): string => respellFlags(text, (key) => key);
      refuse(place, withKeys(withFlags.problem), withFlags.fix && withKeys(withFlags.fix));
    }
  }

  if (!logs?.some((pattern) => pattern[0] !== "!"))
    refuse(
      "logs",
      "the pipeline names no logs",
      'Add a line such as `logs: ["/var/log/nginx/access.log*"]`.',
    );
  await checked(top);
  const stages: Record<string, Values> = {};
  for (const name of SECTIONS) stages[name] = await checked(sections[name], name);

  const { ingest, ...analysis } = stages;
  const [store, output] = [located(rest.store ?? "store"), located(rest.output ?? "reports")];
  if (store === output)
    refuse("store", "store and output are one folder", "Keep the store apart from what is published.");
  return {
    compareDays: 7,
    ...rest,
    file,
    path,
    folder,
    lines,
    logs: logs.map(atHome),
    timezone,
    store,
    output,
    secret: rest.secret && located(rest.secret),
    ingest: { timezone, ...ingest, site, memory, threads: rest.threads },
    analysis: { ...analysis, goals },
    tables: { formats: [...new Set(exports)], tables, bom },
  };
}

async function readSource(file: string): Promise<string> {
  let source = Buffer.alloc(0);
  for await (const chunk of readText(file)) {
    source = Buffer.concat([source, chunk]);
    if (source.length >= MOST_BYTES)
      throw new ClicktreesError("usage", "this is too large for a pipeline file", {
        file,
        fix: "If it is a log, `clicktrees init` writes a pipeline for it.",
      });
  }
  const text = source.toString().replace(/\r\n?/g, "\n");
  if (isUtf8(source)) return text;
  throw new ClicktreesError("usage", "this is not UTF-8 text", {
    file,
    line: text.slice(0, text.indexOf("\ufffd")).split("\n").length,
    fix: "Save the file as UTF-8.",
  });
}

function atHome(path: string): string {
  return path.replace(/^(!?)~(?=\/)/, (_, not) => not + homedir());
}
