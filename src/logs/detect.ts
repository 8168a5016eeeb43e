import { quote } from "../io/errors.js";
import type { Block } from "./blocks.js";
import { serverOf } from "./dialects.js";
import type { Findings } from "./findings.js";
import type { LineReader, LogFormat } from "./format.js";
import { studyColumns } from "./infer/column-values.js";
import { inferFormat } from "./infer/line-format.js";
import { judgeFields, studyRequests } from "./infer/plausibility.js";
import { parseObject } from "./json-text.js";
import { fromByteText, type Line, lineOf } from "./line.js";
import type { ReadOptions } from "./read-options.js";
import { allowedFormats, INFERRED, isMessage, type LineKind, MOST_LAYERS, openReader } from "./reader.js";
import { HEADER, NO_MATCH, NoRequest, type ParsedRequest } from "./request.js";
import { UNKNOWN_YEAR } from "./time.js";
import { unwrap, withoutColours } from "./wrappers.js";

/** How to read a file, as a sample of its lines shows. It is plain data, so it can be sent to a thread. */
export interface Layout extends LineKind {
  /** Header lines tell how to read later ones. */
  hasHeaders: boolean;
  /** Most lines hold colour codes for a terminal. */
  coloured: boolean;
  /** The time of the first request, which puts rotated files in order. */
  firstTime: number;
  /** The dialect and the wrapping, for people. */
  description: string;
  /** The outermost wrapping of the first request. */
  wrapper: string | undefined;
  warnings: string[];
}

/** What a kind of reader makes of the sample. */
interface Reading {
  kind: LineKind;
  requests: ParsedRequest[];
  /** The line of the first request. */
  first: string;
  unreadable: number;
}

/** Inference looks at all of these, since a log may open with hundreds of lines that have no referrer. */
export const SAMPLE_LINES = 1000;
const DETECTION_LINES = 200;

export function sampleLines({ bytes, problem }: Block): string[] {
  if (problem) return [];
  let end = 0;
  for (let lines = 0; lines < SAMPLE_LINES && end < bytes.length; lines++) end = bytes.indexOf("\n", end) + 1;
  return bytes.toString("latin1", 0, end - 1).split("\n");
}

/** `known` is the format where the file's first bytes have settled it. */
export function detectLayout(logged: string[], options: ReadOptions, known?: LogFormat): Layout {
  const lines = logged.map(withoutColours);
  const sample = lines.slice(0, DETECTION_LINES);
  const peeled = peel(sample);
  const [format, layers] = known ? [known, 0] : bestFormat(peeled, options);
  const ofCells = format.cells ? studyCells(format, peeled[layers], options) : {};
  let reading = readSample({ format: format.names[0], layers, findings: ofCells }, sample, options);
  if (!known && (options.logFormat ?? "auto") === "auto" && isDoubtful(reading, peeled[layers]))
    reading = inferred(lines, reading.kind, options) ?? reading;

  const { kind, requests, first } = reading;
  const wrapper = kind.layers > 0 ? unwrap(first)?.wrapper : undefined;
  const wrapping = wrapper === undefined || wrapper === "json" ? "" : ` in ${wrapper}`;
  const dialects = [...new Set(requests.map((request) => request.format))].sort();
  const findings = { ...kind.findings, ...studyRequests(requests, options) };
  return {
    ...kind,
    findings,
    hasHeaders: kind.format !== INFERRED && format.trackHeaders !== undefined,
    coloured: lines.filter((text, line) => text !== logged[line]).length * 2 > lines.length,
    firstTime: requests[0]?.time ?? 0,
    description: dialects.length === 0 ? "unknown" : dialects.join(", ") + wrapping,
    wrapper,
    warnings: requests.length === 0 ? [] : warningsOf(requests, findings),
  };
}

function warningsOf(requests: ParsedRequest[], { template, notes = [], hostIsMachine }: Findings): string[] {
  const warnings = [...notes];
  if (hostIsMachine)
    warnings.push(
      `${quote(fromByteText(requests[0].host))} before each line seems to name a machine and not the site, and is passed over. To keep it, give a --log-format with %v.`,
    );
  const unread = requests.find((request) => request.unread)?.unread;
  if (template)
    warnings.push(
      `The format is unknown, and was inferred from the first lines. Check it, and give it or a better one as --log-format '${fromByteText(template).replaceAll("'", "'\\''")}'`,
    );
  else if (unread)
    warnings.push(
      `The ends of lines went unread: ${quote(fromByteText(unread))}. If they hold the host, the visitor or the referrer, give the whole format with --log-format.`,
    );
  if (new Date(requests[0].time).getUTCFullYear() === UNKNOWN_YEAR)
    warnings.push(`The dates name no year: ${UNKNOWN_YEAR} stands in for it. Give it with --year.`);
  return warnings;
}

/** The lines as they are, then without one wrapping, and so on. */
function peel(sample: string[]): Line[][] {
  const peeled = [sample.map((text) => lineOf(text))];
  while (peeled.length <= MOST_LAYERS) {
    const inner = peeled[peeled.length - 1].flatMap(({ text, stamp }) => {
      const found = unwrap(text);
      return found ? [lineOf(found.text, found.stamp || stamp)] : [];
    });
    if (inner.length === 0) break;
    peeled.push(inner);
  }
  return peeled;
}

/**
 * The format that reads the most lines, and inside how many wrappings; failing that, the one that has
 * the most to say about them. A loose format may swallow a wrapping, so on a tie it comes off.
 */
function bestFormat(peeled: Line[][], options: ReadOptions): [format: LogFormat, layers: number] {
  const formats = allowedFormats(options);
  let best: [LogFormat, number] = [formats[0], 0];
  let bestScore = 0;
  for (const format of formats) {
    for (let layers = peeled.length - 1; layers >= 0; layers--) {
      const score = scoreOf(format.open(options), peeled[layers]);
      if (score > bestScore) [best, bestScore] = [[format, layers], score];
    }
    if (bestScore * 2 > peeled[0].length * DETECTION_LINES) break;
  }
  // A header that has no rows yet is not an unreadable file.
  return bestScore > 0
    ? best
    : [formats.find((format) => onlyHeaders(format, peeled[0], options)) ?? formats[0], 0];
}

function scoreOf(read: LineReader, lines: Line[]): number {
  let score = 0;
  for (const line of lines) {
    const result = read(line);
    if (!(result instanceof NoRequest)) score += DETECTION_LINES + 1;
    else if (result !== NO_MATCH && result.problem) score++;
  }
  return score;
}

function onlyHeaders(format: LogFormat, lines: Line[], options: ReadOptions): boolean {
  if (!format.trackHeaders || lines.length === 0) return false;
  const read = format.open(options);
  return lines.every((line) => read(line) === HEADER);
}

function studyCells(format: LogFormat, lines: Line[], options: ReadOptions): Findings {
  const cellsOf = (format.cells as NonNullable<LogFormat["cells"]>)(options);
  const rows = lines.map(cellsOf).filter((cells) => cells !== undefined);
  const server = serverOf(rows.slice(0, 3).flatMap((cells) => cells.map(({ path }) => path[0])));
  return { ...studyColumns(rows, options), server };
}

function readSample(kind: LineKind, sample: string[], options: ReadOptions): Reading {
  const read = openReader(kind, options);
  const reading: Reading = { kind, requests: [], first: "", unreadable: 0 };
  for (const text of sample) {
    const result = read(lineOf(text));
    if (result instanceof NoRequest) {
      if (result.problem) reading.unreadable++;
      continue;
    }
    reading.requests.push(result);
    reading.first ||= text;
  }
  return reading;
}

/** Many formats start like the combined one, and put other things where it has the referrer and the user agent. */
function isDoubtful({ kind, requests, unreadable }: Reading, lines: Line[]): boolean {
  if (unreadable >= requests.length)
    return kind.format !== "json" || !lines.some(({ text }) => parseObject(text));
  if (kind.format !== "combined") return false;
  return (
    unreadable * 10 > requests.length ||
    requests.some(({ unread }) => unread) ||
    judgeFields(requests).wrong.length > 0
  );
}

/** The reading by an inferred format, if it makes more sense of the lines than the known one does. */
function inferred(lines: string[], known: LineKind, options: ReadOptions): Reading | undefined {
  // An address as the host is a field out of place. An odd user agent may just be a bot's.
  const meritOf = ({ requests }: Reading): number => {
    const { right, wrong } = judgeFields(requests);
    return requests.length * (2 + right.length - Number(wrong.includes("host")));
  };
  const peeled = peel(lines);
  // A few more lines read are no reason to leave a known format.
  let bestMerit = 1.05 * meritOf(readSample(known, lines, options));
  let best: Reading | undefined;
  for (let layers = peeled.length - 1; layers >= 0; layers--) {
    const texts = peeled[layers].map(({ text }) => text).filter((text) => !isMessage(text));
    const template = texts.length > 0 ? inferFormat(texts, options) : undefined;
    if (!template) continue;
    const reading = readSample({ format: INFERRED, layers, findings: { template } }, lines, options);
    // Lines that fit but cannot be read, as for want of --date-order, should say so.
    const merit = meritOf(reading);
    if (merit > bestMerit || (bestMerit === 0 && !best && known.format === "combined"))
      [best, bestMerit] = [reading, merit];
  }
  return best;
}
