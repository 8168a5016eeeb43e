import { quote } from "../io/errors.js";
import type { Block } from "./blocks.js";
import type { LineReader, LogFormat, ReadOptions } from "./format.js";
import { fromByteText, Line, LineCursor } from "./line.js";
import { allowedFormats, type LineKind, MOST_LAYERS, openReader } from "./reader.js";
import { HEADER, NO_MATCH, NoRequest } from "./request.js";
import { UNKNOWN_YEAR } from "./time.js";
import { unwrap } from "./wrappers.js";

/** How to read a file, as a sample of its lines shows. It is plain data, so it can be sent to a thread. */
export interface Layout extends LineKind {
  /** One reader must see the whole file, in order. */
  sequential: boolean;
  /** The time of the first request, which puts rotated files in order. */
  firstTime: number;
  /** The dialect and the wrapping, for people. */
  description: string;
  /** The outermost wrapping of the first request. */
  wrapper: string | undefined;
  warnings: string[];
}

export const SAMPLE_LINES = 200;

export function sampleLines({ bytes, problem }: Block): string[] {
  const lines: string[] = [];
  for (const line = new LineCursor(bytes); !problem && lines.length < SAMPLE_LINES && line.next(); )
    lines.push(line.text);
  return lines;
}

/** `known` is the format where the file's first bytes have settled it. */
export function detectLayout(sample: string[], options: ReadOptions, known?: LogFormat): Layout {
  const [{ names, hasHeaders }, layers] = known ? [known, 0] : bestFormat(sample, options);
  const layout: Layout = {
    format: names[0],
    layers,
    sequential: hasHeaders === true,
    firstTime: 0,
    description: "",
    wrapper: undefined,
    warnings: [],
  };
  const read = openReader(layout, options);
  const dialects = new Set<string>();
  let unread = "";
  for (const text of sample) {
    const request = read(Line.of(text));
    if (request instanceof NoRequest) continue;
    if (dialects.size === 0) {
      layout.firstTime = request.time;
      layout.wrapper = layers > 0 ? unwrap(text)?.wrapper : undefined;
    }
    dialects.add(request.format);
    unread ||= request.unread;
  }
  const wrapping = layout.wrapper === undefined || layout.wrapper === "json" ? "" : ` in ${layout.wrapper}`;
  layout.description = dialects.size === 0 ? "unknown" : [...dialects].sort().join(", ") + wrapping;
  if (unread) {
    layout.warnings.push(
      `The ends of lines went unread: ${quote(fromByteText(unread))}. If they hold the host, the visitor or the referrer, give the whole format with --log-format.`,
    );
  }
  if (dialects.size > 0 && new Date(layout.firstTime).getUTCFullYear() === UNKNOWN_YEAR)
    layout.warnings.push(`The dates name no year: ${UNKNOWN_YEAR} stands in for it. Give it with --year.`);
  return layout;
}

/**
 * The format that reads the most lines, and inside how many wrappings; failing that, the one that has
 * the most to say about them. A loose format may swallow a wrapping, so on a tie it comes off.
 */
function bestFormat(sample: string[], options: ReadOptions): [format: LogFormat, layers: number] {
  const formats = allowedFormats(options);
  const peeled = [sample.map((text) => Line.of(text))];
  while (peeled.length <= MOST_LAYERS) {
    const inner = peeled[peeled.length - 1].flatMap(({ text, stamp }) => {
      const found = unwrap(text);
      return found ? [Line.of(found.text, found.stamp || stamp)] : [];
    });
    if (inner.length === 0) break;
    peeled.push(inner);
  }

  let best: [LogFormat, number] = [formats[0], 0];
  let bestScore = 0;
  for (const format of formats) {
    for (let layers = peeled.length - 1; layers >= 0; layers--) {
      const score = scoreOf(format.open(options), peeled[layers]);
      if (score > bestScore) [best, bestScore] = [[format, layers], score];
    }
    if (bestScore * 2 > sample.length * SAMPLE_LINES) break;
  }
  // A header that has no rows yet is not an unreadable file.
  return bestScore > 0
    ? best
    : [formats.find((format) => onlyHeaders(format, sample, options)) ?? formats[0], 0];
}

function scoreOf(read: LineReader, lines: Line[]): number {
  let score = 0;
  for (const line of lines) {
    const result = read(line);
    if (!(result instanceof NoRequest)) score += SAMPLE_LINES + 1;
    else if (result !== NO_MATCH && result.problem) score++;
  }
  return score;
}

function onlyHeaders(format: LogFormat, sample: string[], options: ReadOptions): boolean {
  if (!format.hasHeaders || sample.length === 0) return false;
  const read = format.open(options);
  return sample.every((text) => read(Line.of(text)) === HEADER);
}
