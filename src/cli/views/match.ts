import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { printable } from "../../io/printable.js";
import { wildcardTest } from "../../labels/wildcards.js";
import type { OccurrencesRecord } from "../../records/occurrences.js";
import type { SessionRecord } from "../../records/session.js";
import { parseTree, type Tree } from "../../records/tree.js";
import type { MatchOptions } from "../../trees/match/match.js";
import { drawTree } from "../draw-tree.js";
import type { Destination } from "../output.js";

const SHOWN = 5;
/** A count with more digits is shown rounded; its record has them all. */
const MAX_DIGITS = 24;

/** Draws the first visits that match, with the pattern's pages picked out, and says how many there were. */
export class MatchView {
  private matched = 0;
  private readonly fitsLabel: ((page: string) => boolean)[];
  private readonly invert: boolean;
  private readonly destination: Destination<string>;

  constructor(pattern: Tree, { invert = false }: MatchOptions, destination: Destination<string>) {
    this.fitsLabel = pattern.labels.map(wildcardTest);
    this.invert = invert;
    this.destination = destination;
  }

  /** `json` gives the visit's record, and is called only for those that are drawn. */
  add(json: () => string): void {
    if (++this.matched > SHOWN) return;
    const { style } = this.destination;
    const { id, start, device, tree: text }: Partial<SessionRecord> & { tree: string } = JSON.parse(json());
    const tree = parseTree(text);
    const title = typeof start === "string" ? start.replace(/T(.{8}).*Z$/, " $1 UTC") : `Visit ${id ?? ""}`;
    const lines = drawTree(tree, style, {
      margin: 2,
      paint: (label, node) =>
        this.fitsLabel.some((fits) => fits(tree.labels[node])) ? style.bold(style.accent(label)) : label,
    });
    const facts = device && device !== "unknown" ? `  ${style.dim(printable(String(device)))}` : "";
    this.destination.write(`${style.bold(printable(title))}${facts}\n${indented(lines)}\n`);
  }

  finish(total: number): void {
    const { style, write } = this.destination;
    const share = total > 0 ? ` (${formatShare(this.matched / total)})` : "";
    const verb = (this.invert ? "lack" : "hold") + (this.matched === 1 ? "s" : "");
    write(
      style.bold(`${formatCount(this.matched)} of ${counted(total, "visit")}${share} ${verb} the pattern.\n`),
    );
    if (this.matched > SHOWN) {
      write(
        style.dim(`These are the first ${SHOWN}. Pipe them all to \`clicktrees mine\`, or use -o FILE.\n`),
      );
    }
  }
}

export function showOccurrences(record: OccurrencesRecord, { style, write }: Destination<string>): void {
  const { total, support, roots, embeddings, mappings } = record;
  const rows: [count: number | string, name: string, meaning: string][] = [
    [
      support,
      "visits",
      `hold it, of ${formatCount(total)}${total > 0 ? ` (${formatShare(support / total)})` : ""}`,
    ],
    [roots, "roots", "places in them where it starts"],
    [embeddings, "embeddings", "different sets of nodes that it covers"],
    [mappings, "mappings", "ways to lay it on them, with equal branches swapped"],
  ];
  const figures = rows.map(([count]) => figure(String(count)));
  const width = Math.max(...figures.map((text) => text.length));
  write(`${indented(drawTree(parseTree(record.tree), style, { margin: 2, paint: style.accent }))}\n`);
  for (const [at, [, name, meaning]] of rows.entries()) {
    write(`  ${style.bold(figures[at].padStart(width))} ${name.padEnd(11)} ${style.dim(meaning)}\n`);
  }
}

function figure(digits: string): string {
  if (digits.length <= MAX_DIGITS) return formatCount(BigInt(digits));
  return `${digits[0]}.${digits.slice(1, 4)}… × 10^${digits.length - 1}`;
}

function indented(lines: string[]): string {
  return lines.map((line) => `  ${line}\n`).join("");
}
