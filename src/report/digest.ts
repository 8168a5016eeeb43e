import type { Analysis } from "../analysis/analysis.js";
import { counted, formatCount } from "../io/numbers.js";
import { shorten } from "./draw/page.js";
import { printable } from "./html.js";
import type { ReportOptions } from "./options.js";
import { type Subject, subjectOf } from "./subject.js";
import { keyFigures } from "./words/figures.js";
import { findings } from "./words/findings.js";
import { fates, safeWarnings, tellEmptiness, tellNote } from "./words/left-out.js";
import { type Phrase, phrase, plainText, roughShare } from "./words/phrase.js";
import { tellTree } from "./words/trees.js";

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

const MORE_JOURNEYS = 3;
const WIDTH = 76;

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

/** The report's findings in a screenful, for mail or chat. */
export function renderDigest(analysis: Analysis, options: DigestOptions = {}): string {
  const subject = subjectOf(analysis, options);
  const { title, period, traffic, summary, journeys, notes } = subject;
  const { heading, paragraph, item } = options.format === "markdown" ? MARKDOWN : TEXT;
  const list = (name: string, items: Phrase[]): string[] =>
    items.length === 0 ? [] : [heading(name, 2), items.map(item).join("\n")];
  const figures = keyFigures(subject)
    .slice(0, 4)
    .map((figure) => figure.join(" "));
  const opening = traffic?.visits === 0 ? `No visits. ${tellEmptiness(summary)}` : `${figures.join(", ")}.`;
  const blocks = [
    heading(period ? `${title}, ${period}` : title, 1),
    ...(opening === "." ? [] : [paragraph([opening])]),
    ...list(
      "What stands out",
      findings(subject).map(({ topic, words }) => phrase`${topic}: ${words}`),
    ),
    ...list(
      "Other journeys",
      journeys
        .slice(1, 1 + MORE_JOURNEYS)
        .sort((a, b) => b.pattern.support - a.pattern.support)
        .map(
          ({ pattern: { tree, support, total } }) =>
            phrase`${roughShare(support / total)} ${tellTree(tree)}.`,
        ),
    ),
    ...leftOut(subject).map(paragraph),
    ...list(
      "Notes",
      [...notes.map(tellNote), ...(summary ? safeWarnings(summary) : [])].map((note) => [note]),
    ),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function leftOut({ summary }: Subject): Phrase[] {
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
    const name = shorten(part.page);
    const longest = Math.max(0, ...(name.match(/`+/g) ?? []).map((run) => run.length));
    const [fence, space] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
    return fence + space + name + space + fence;
  });
  return parts.join("");
}
