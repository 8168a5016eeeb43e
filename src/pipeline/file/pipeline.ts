import { isUtf8 } from "node:buffer";
import { homedir } from "node:os";
import { dirname, resolve } from "node:path";
import type { AnalyseOptions } from "../../analysis/analyse.js";
import type { ExportOptions } from "../../export/export.js";
import { readSimilarLabels } from "../../graphs/inexact/similar.js";
import { checkMinerOptions } from "../../graphs/mine.js";
import { ClicktreesError, quote } from "../../io/errors.js";
import { readText } from "../../io/input.js";
import { zoneNamed } from "../../logs/zone.js";
import { confidenceThreshold, liftThreshold } from "../../rules/rule-maker.js";
import { checkOptions, type IngestOptions } from "../../sessions/options.js";
import type { MineGraphsOptions } from "../../site/mine-graphs.js";
import { checkLinkOptions } from "../../suggest/subject.js";
import { checkMineOptions } from "../../trees/mine-options.js";
import { keyName, SECTIONS, type Section } from "./keys.js";
import { type Parsed, parsePipeline, type Values } from "./parse.js";
import { didYouMean } from "./values.js";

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
  timezone: string;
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
  analysis: Pick<AnalyseOptions, "mine" | "graph" | "rules" | "suggest">;
  tables: Required<Pick<ExportOptions, "formats">> & Pick<ExportOptions, "tables" | "bom">;
}

type TopValues = Partial<Omit<Pipeline, "tables">> &
  Pick<IngestOptions, "site" | "memory"> &
  Pick<ExportOptions, "tables" | "bom"> & { exports?: ExportOptions["formats"] };

const CHECKS: Record<Section, (options: Values) => unknown> = {
  ingest: checkOptions,
  mine: checkMineOptions,
  graph: (options: MineGraphsOptions) => checkMinerOptions(options.algorithm ?? "fpminer", options),
  rules: (options) => [confidenceThreshold(options), liftThreshold(options)],
  suggest: checkLinkOptions,
};

export async function readPipeline(file: string): Promise<Pipeline> {
  const { top, sections, lines } = parsePipeline(await readSource(file), file);
  const { logs, site, memory, exports = ["csv"], tables, bom, timezone, ...rest } = top as TopValues;
  const path = resolve(file);
  const folder = file === "-" ? process.cwd() : dirname(path);
  const located = (given: string): string => resolve(folder, atHome(given));
  function refuse(key: string, problem: string, fix: string | undefined): never {
    throw new ClicktreesError("usage", problem, { file, line: lines[key], fix });
  }

  /** The stages speak of flags, which are keys here. */
  function check(prefix: string, values: Values, checkValues: (options: Values) => unknown): void {
    const error = faultOf(() => checkValues(values));
    if (!error) return;
    const given = Object.keys(values).filter((name) => lines[prefix + keyName(name)]);
    const name =
      given.find((each) => new RegExp(`--${keyName(each)}(?![\\w-])`).test(error.problem)) ??
      given.find((each) => faultOf(() => checkValues({ [each]: values[each] }))?.problem === error.problem);
    const asKeys = (text: string): string => text.replace(/(?<![\w"-])--(?=[a-z])/g, "");
    refuse(
      name ? prefix + keyName(name) : prefix.slice(0, -1),
      asKeys(error.problem),
      error.fix && asKeys(error.fix),
    );
  }

  if (!logs?.some((pattern) => pattern[0] !== "!"))
    refuse(
      "logs",
      "the pipeline names no logs",
      'Add a line such as `logs: ["/var/log/nginx/access.log*"]`.',
    );
  if (timezone !== undefined && faultOf(() => zoneNamed(timezone)))
    refuse("timezone", `${quote(timezone)} is no time zone`, zoneAdvice(timezone));
  check("", { site, memory }, checkOptions);
  const stages = Object.fromEntries(SECTIONS.map((name) => [name, asOptions(sections[name])]));
  if (stages.graph.similar)
    stages.graph.similar = await readSimilarLabels(located(String(stages.graph.similar)));
  for (const name of SECTIONS) check(`${name}.`, stages[name], CHECKS[name]);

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
    timezone: timezone ?? "UTC",
    store,
    output,
    secret: rest.secret && located(rest.secret),
    ingest: { timezone, ...ingest, site, memory, threads: rest.threads },
    analysis,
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

/** The few flags that the library spells otherwise. */
function asOptions({ field, keepBots, undirected, ...options }: Values): Values {
  if (field) options.fields = field;
  if (keepBots) options.bots = "keep";
  if (undirected !== undefined) options.directed = !undirected;
  return options;
}

function atHome(path: string): string {
  return path.replace(/^(!?)~(?=\/)/, (_, not) => not + homedir());
}

function zoneAdvice(name: string): string {
  return `${didYouMean(name, Intl.supportedValuesOf("timeZone"))}Give a name such as Europe/Berlin, or an offset such as +05:30.`;
}

function faultOf(check: () => unknown): ClicktreesError | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof ClicktreesError) return error;
    throw error;
  }
}
