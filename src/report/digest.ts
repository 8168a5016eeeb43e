import type { Analysis } from "../analysis/analysis.js";
import { counted, formatCount } from "../io/numbers.js";
import { type Phrase, phrase } from "../io/phrase.js";
import { printable } from "../io/printable.js";
import type { IngestSummary } from "../sessions/summary.js";
import { findings } from "./data/findings/index.js";
import { otherJourneys } from "./data/findings/journeys.js";
import { headingOf } from "./data/heading.js";
import { problemItems } from "./data/items.js";
import type { Finding } from "./model/data.js";
import { shortNames } from "./model/short-names.js";
import { FEW_VISITS } from "./model/significance.js";
import type { ReportOptions } from "./options.js";
import { keyFigures } from "./words/figures.js";
import { fates, safeWarnings, tellEmptiness, tellNote } from "./words/left-out.js";
import { plainText } from "./words/plain-text.js";

/** For `renderDigest`. */
export interface DigestOptions extends ReportOptions {
  /** Default: text. */
  format?: "text" | "markdown";
  /** The last few weeks. Where the day has too few visits to show anything, their findings are told. */
  recent?: Analysis;
}

interface Format {
  heading(text: string, level: 1 | 2): string;
  paragraph(words: Phrase): string;
  item(words: Phrase): string;
}

const WIDTH = 76;
const NAME_ROOM = 100;

const TEXT: Format = {
  heading: (text, level) => (level === 1 ? printable(text) : `${text}:`),
  paragraph: (words) => wrap(plainText(words), "", ""),
  item: (words) => wrap(plainText(words), "- ", "  "),
};

const MARKDOWN: Format = {
  heading: (text, level) => `${"#".repeat(level)} ${markdown([text])}`,
  paragraph: markdown,
  item: (words) => `- ${markdown(words)}`,
};

/**
 * The report's findings in a screenful, for mail or chat.
 * @example
 * console.log(renderDigest(await analyse(ingest("access.log")), { format: "markdown" }));
 */
export function renderDigest(analysis: Analysis, options: DigestOptions = {}): string {
  const { title, period, summary } = headingOf(analysis, options);
  const { traffic, notes } = analysis;
  const { heading, paragraph, item } = options.format === "markdown" ? MARKDOWN : TEXT;
  const recent =
    analysis.total < FEW_VISITS && (options.recent?.total ?? 0) > analysis.total ? options.recent : undefined;
  const shortName = shortNames(() => (recent ?? analysis).pages.map(({ page }) => page));
  const shortened = (words: Phrase): Phrase =>
    words.map((part) => (typeof part === "string" ? part : { page: shortName(part.page, NAME_ROOM) }));
  const list = (name: string, items: Phrase[]): string[] =>
    items.length === 0 ? [] : [heading(name, 2), items.map(shortened).map(item).join("\n")];
  const figures = keyFigures(analysis)
    .slice(0, 4)
    .map((figure) => figure.join(" "));
  const opening = traffic?.visits === 0 ? `No visits. ${tellEmptiness(summary)}` : `${figures.join(", ")}.`;
  const own = findings(analysis, problemItems(analysis), summary);
  const blocks = [
    heading(period ? `${title}, ${period}` : title, 1),
    ...(opening === "." ? [] : [paragraph([opening])]),
    // Of a quiet day only the news is worth telling.
    ...list("What stands out", (recent ? own.filter(({ tone }) => tone) : own).map(tellFinding)),
    ...(recent
      ? list(
          `Over ${headingOf(recent, { timezone: options.timezone }).period}, with ${counted(recent.total, "visit")}`,
          findings(recent, problemItems(recent)).map(tellFinding),
        )
      : list("Other journeys", otherJourneys(analysis))),
    ...leftOut(summary).map(paragraph),
    ...list(
      "Notes",
      [...notes.map(tellNote), ...(summary ? safeWarnings(summary) : [])].map((note) => [note]),
    ),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function tellFinding({ topic, words }: Finding): Phrase {
  return phrase`${topic}: ${words}`;
}

function leftOut(summary: IngestSummary | undefined): Phrase[] {
  const parts = (summary ? fates(summary).slice(1) : [])
    .filter(({ lines }) => lines > 0)
    .map(({ name, lines }) => `${name.toLowerCase()} ${formatCount(lines)}`);
  return summary && parts.length > 0
    ? [[`Left out of ${counted(summary.lines, "line")}: ${parts.join(", ")}.`]]
    : [];
}

function wrap(text: string, firstIndent: string, indent: string): string {
  const [first, ...others] = text.split(" ");
  const lines = [firstIndent + first];
  for (const word of others) {
    if (lines[lines.length - 1].length + 1 + word.length <= WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(indent + word);
  }
  return lines.join("\n");
}

/** A page goes into a code span, with a fence longer than any run of backticks in its name. */
function markdown(words: Phrase): string {
  const parts = words.map((part) => {
    if (typeof part === "string") return printable(part).replace(/[\\`*_[\]<>&|~#$@]/g, "\\$&");
    const name = printable(part.page);
    const longest = Math.max(0, ...(name.match(/`+/g) ?? []).map((run) => run.length));
    const [fence, space] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
    return fence + space + name + space + fence;
  });
  return parts.join("");
}
