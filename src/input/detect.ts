// The one place that tells what a file holds.

import { startsComment } from "../graphs/formats/fields.js";
import { located } from "../io/errors.js";
import { type Input, inputName, readText } from "../io/input.js";
import { peek } from "../io/peek.js";
import type { ReadOptions } from "../logs/read-options.js";
import { refuseJsonFragment } from "../records/read.js";
import { parseTree } from "../records/tree.js";

/** `lines` are records and CS-LOG trees, which may be mixed. What is none of the three is read as those, and refused. */
export type Content = "lines" | "graphs" | "log";

const SAMPLE_BYTES = 64 << 10;
const SAMPLE_LINES = 50;

/** A JSON log may have a "type" too, but never one of these with one of our fields beside it. */
const OUR_TYPE =
  /"type"\s*:\s*"(session|pattern|journey|graph|subgraph|rule|suggestion|difference|page|step|summary)"/;
const OUR_FIELD = /"(tree|support|visits|from|vertices|pageViews)"\s*:/;
const GRAPH_LINE = /^[tveud]\s/i;

/** Looks at the start of an input. `chunks` is all its text, since a pipe cannot be opened twice. */
export async function detect(
  input: Input,
  options: ReadOptions = {},
): Promise<{ content: Content; chunks: AsyncGenerator<Buffer> }> {
  // The first read is enough for what clicktrees wrote, so a slow pipe is not kept waiting.
  const first = await peek(readText(input), 1);
  if (isPlainlyOurs(linesOf(first.head))) return { content: "lines", chunks: first.chunks };
  const { head, chunks } = await peek(first.chunks, SAMPLE_BYTES);
  try {
    return { content: await contentOf(head, options), chunks };
  } catch (error) {
    await chunks.return(undefined);
    throw located(error, inputName(input), 1);
  }
}

async function contentOf(head: Buffer, options: ReadOptions): Promise<Content> {
  const lines = linesOf(head);
  if (lines.length === 0 || isPlainlyOurs(lines)) return "lines";
  const statements = lines.map((line) => line.trim()).filter((line) => !startsComment(line));
  if (isGraphFile(statements)) return "graphs";
  const isOurs = isRecordText(lines.join(""));
  if (!isOurs && (await isLog(head, lines, options))) return "log";
  if (!/^\s*\{/.test(lines[0])) refuseJsonFragment(lines[0]);
  return statements.length === 0 && !lines.every(isTree) ? "graphs" : "lines";
}

/** With one character a byte, as the readers of logs take them. */
function linesOf(head: Buffer): string[] {
  const lines = head.toString("latin1", 0, SAMPLE_BYTES).split(/\r\n?|\n/, 20 * SAMPLE_LINES);
  return lines.filter((line) => line.trim() !== "").slice(0, SAMPLE_LINES);
}

function isRecordText(text: string): boolean {
  return OUR_TYPE.test(text) && OUR_FIELD.test(text);
}

function isPlainlyOurs(lines: string[]): boolean {
  if (/^\s*\{/.test(lines[0] ?? "")) return isRecordText(lines[0]);
  return (
    lines.some((line) => /^\/[^\s,;|"]*$/.test(line) && !startsComment(line)) || lines.some(hasTreeWithEdge)
  );
}

/** With or without the `id id length` or `class id id length` of a CS-LOG file before it. */
function hasTreeWithEdge(line: string): boolean {
  const fields = line.trim().split(/\s+/);
  if (fields.at(-1) !== "-1" || GRAPH_LINE.test(line.trim()) || startsComment(fields[0])) return false;
  const prefixes = /^\d+$/.test(fields[2] ?? "") ? [0, 3, 4] : [0];
  return prefixes.some((prefix) => isTree(fields.slice(prefix).join(" ")));
}

function isGraphFile(statements: string[]): boolean {
  if (/^(t\s*#|X[PN]\b)/i.test(statements[0] ?? "")) return true;
  // A tree may have a root called "v", and a graph file may start with a stray line.
  const hasStepUp = (line: string): boolean => /\s-1(\s|$)/.test(line) && !GRAPH_LINE.test(line);
  return statements.some((line) => /^[veud]\s/i.test(line) && !isTree(line)) && !statements.some(hasStepUp);
}

async function isLog(head: Buffer, lines: string[], options: ReadOptions): Promise<boolean> {
  const { isContainer } = await import("../logs/log.js");
  const { detectLayout } = await import("../logs/detect.js");
  if (isContainer(head) || detectLayout(lines, options).description !== "unknown") return true;
  // The reader of logs has better advice on one that it cannot read.
  return lines.some((line) => /"(GET|HEAD|POST) |^#(Fields|Version|Software):/.test(line));
}

function isTree(line: string): boolean {
  try {
    return Boolean(parseTree(line));
  } catch {
    return false;
  }
}
