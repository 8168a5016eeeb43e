import { ClicktreesError, quote } from "../io/errors.js";
import type { Findings } from "./findings.js";
import type { LineReader, LogFormat } from "./format.js";
import { FORMATS } from "./formats/index.js";
import { parquet } from "./formats/json.js";
import { template } from "./formats/template.js";
import { isTemplate } from "./formats/template-syntax.js";
import { w3c } from "./formats/w3c.js";
import { type Line, lineOf } from "./line.js";
import type { ReadOptions } from "./read-options.js";
import { HEADER, NO_MATCH, NOTICE, NoRequest, type ParsedRequest } from "./request.js";
import { type Unwrapped, unwrap, withoutColours } from "./wrappers.js";

export const MOST_LAYERS = 3;
/** The format of lines that are read by the template in their findings. */
export const INFERRED = "template";
/** Blank lines, comments, and the error logs of nginx and Apache, which containers mix into the access log. */
const MESSAGE =
  /^(?:\s*$|#|\d{4}\/\d\d\/\d\d [\d:]{8} \[[a-z]+\] |\[\w{3} \w{3} [^\]]+\] \[\w*:?[a-z]+\d?\] |\/docker-entrypoint|\d\d-[\w-]+\.sh: |==> .* <==$)/;
const LIKE_A_REQUEST =
  /HTTP\/\d|\b(?:GET|POST|HEAD) +(?:\/|http)|=(?:GET|POST|HEAD)\b|^(?:\S+ )?[\d.]{7,15}[ ,]|^\{/;

export function isMessage(text: string): boolean {
  return MESSAGE.test(text);
}

/** The formats that the options allow. */
export function allowedFormats({ logFormat }: ReadOptions): LogFormat[] {
  if (logFormat === undefined || logFormat === "auto") return FORMATS;
  if (/^#Fields:/i.test(logFormat)) return [w3c];
  if (isTemplate(logFormat)) return [template];
  const all = [...FORMATS, parquet];
  const named = all.filter(({ names }) => names.includes(logFormat.toLowerCase()));
  if (named.length > 0) return named;
  const names = [...new Set(all.flatMap((format) => format.names))].join(", ");
  throw new ClicktreesError("usage", `--log-format cannot be ${quote(logFormat)}`, {
    fix: `Give an Apache LogFormat or an nginx log_format in single quotes, or one of ${names}.`,
  });
}

/** What a file's lines mostly are. */
export interface LineKind {
  /** The first name of a format. */
  format: string;
  /** How many wrappings lie around it. */
  layers: number;
  findings?: Findings;
}

export function formatOf({ format }: LineKind, options: ReadOptions): LogFormat {
  return [...allowedFormats(options), parquet, template].find(
    ({ names }) => names[0] === format,
  ) as LogFormat;
}

/**
 * Reads lines of one kind. One that does not fit is tried in the other allowed formats and without
 * a wrapping, since a file may change its format halfway.
 */
export function openReader(kind: LineKind, options: ReadOptions): LineReader {
  const { layers, findings = {} } = kind;
  const allowed = allowedFormats(options);
  const main = formatOf(kind, options);
  const readMain = main.open(options, findings);
  let others: LineReader[] | undefined;

  function read(line: Line, depth: number): ParsedRequest | NoRequest {
    const inner = depth < layers ? unwrap(line.text) : undefined;
    if (inner) return readInside(line, inner, depth);
    const result = readMain(line);
    return result instanceof NoRequest && result !== HEADER ? readOtherwise(line, result, depth) : result;
  }

  function readOtherwise(line: Line, first: NoRequest, depth: number): ParsedRequest | NoRequest {
    others ??= allowed
      .filter((format) => format !== main && !format.trackHeaders)
      .map((format) => format.open(options));
    let verdict = first;
    for (const readOther of others) {
      const result = readOther(line);
      if (!(result instanceof NoRequest)) return result;
      if (verdict === NO_MATCH) verdict = result;
    }
    if (MESSAGE.test(line.text)) return NOTICE;
    const inner = depth < MOST_LAYERS ? unwrap(line.text) : undefined;
    return inner ? readInside(line, inner, depth, verdict) : verdict;
  }

  function readInside(
    line: Line,
    { text, stamp, wrapper }: Unwrapped,
    depth: number,
    verdict = NOTICE,
  ): ParsedRequest | NoRequest {
    const result = read(lineOf(withoutColours(text), stamp || line.stamp), depth + 1);
    if (!(result instanceof NoRequest) || !result.problem || LIKE_A_REQUEST.test(text)) return result;
    // Other programs write to the same syslog or container. A time or a "message" alone does not show one.
    return wrapper === "timestamps" || wrapper === "json" ? verdict : NOTICE;
  }

  return (line) => read(lineOf(withoutColours(line.text)), 0);
}
