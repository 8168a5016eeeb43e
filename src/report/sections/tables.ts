import { counted, formatCount } from "../../io/numbers.js";
import { UP } from "../../records/tree.js";
import { compareText } from "../../search/sort.js";
import type { Palette } from "../draw/page.js";
import { describeRows, drawRows, FIRST_ROWS, type Row, type Table } from "../draw/table.js";
import { type Html, html, trusted } from "../html.js";
import type { Subject } from "../subject.js";
import type { Section } from "./section.js";

/** A page with this many opens in a second or so. */
const MOST_PATTERNS = 200_000;
const MOST_PAGES = 20_000;

export function patternsSection({ patterns, palette }: Subject): Section | undefined {
  const all = patterns
    .filter(({ size }) => size > 1)
    .sort((a, b) => b.support - a.support || b.size - a.size);
  if (all.length === 0) return undefined;
  const rows = all
    .slice(0, MOST_PATTERNS)
    .map(
      ({ tree, support, total, size }): Row => [
        tree,
        support,
        Number((support / total).toPrecision(5)),
        size,
      ],
    );
  const columns: Table["columns"] = [
    { name: "Journey" },
    { name: "Visits" },
    { name: "Share", share: true, minor: true },
    { name: "Pages" },
  ];
  return {
    id: "patterns",
    name: "All journeys",
    heading: "All journeys",
    lead: [
      `The patterns of two or more pages, down to those in ${counted(all[all.length - 1].support, "visit")}.`,
      cutShort(rows.length, all.length),
    ],
    body: drawTable(toTable("journey", columns, rows, palette)),
  };
}

export function pagesSection({ pages, palette }: Subject): Section | undefined {
  if (pages.length === 0) return undefined;
  const knowsEnds = pages[0].exits !== undefined;
  const rows = pages
    .slice(0, MOST_PAGES)
    .map(
      ({ page, visits, entries = 0, exits = 0, backOuts = 0 }): Row =>
        knowsEnds ? [page, visits, entries, exits, backOuts] : [page, visits],
    );
  const columns: Table["columns"] = [{ name: "Page" }, { name: "Visits" }];
  if (knowsEnds)
    columns.push({ name: "Began", minor: true }, { name: "Ended" }, { name: "Went back", minor: true });
  return {
    id: "pages",
    name: "Pages",
    heading: "All pages",
    lead: [
      knowsEnds
        ? "The visits that saw each page, that began or ended there, and that went straight back from it."
        : "The pages of the patterns, each with the visits of its most frequent one.",
      cutShort(rows.length, pages.length),
    ],
    body: drawTable(toTable("page", columns, rows, palette)),
  };
}

function cutShort(held: number, all: number): string | false {
  return held < all && ` The table holds the ${formatCount(held)} most frequent of ${formatCount(all)}.`;
}

/** Numbers the labels, so that the page spells each once. */
function toTable(noun: string, columns: Table["columns"], rows: Row[], palette: Palette): Table {
  const tokensOf = (tree: string): string[] => (noun === "page" ? [tree] : tree.split(" "));
  const seen = new Set<string>();
  for (const [tree] of rows)
    for (const token of tokensOf(tree)) if (token !== UP || noun === "page") seen.add(token);
  const labels = [...seen].sort(compareText);
  const numbers = new Map(labels.map((label, at) => [label, at]));
  const numbered = rows.map(([tree, ...values]): Row => {
    const tokens = tokensOf(tree).map((token) => numbers.get(token) ?? UP);
    return [tokens.join(" "), ...values];
  });
  return { noun, columns, labels, colours: labels.map(palette), rows: numbered };
}

function drawTable(table: Table): Html {
  const { columns, rows } = table;
  const headings = columns.map(
    ({ name, minor }, at) =>
      html`<th scope="col"${minor && html` class="minor"`}${at === 1 && html` aria-sort="descending"`}><button type="button">${name}</button></th>`,
  );
  const first = rows.slice(0, FIRST_ROWS);
  return html`<div class="card listing">
    <table><thead><tr>${headings}</tr></thead><tbody>${drawRows(table, first)}</tbody></table>
    <p class="small"><output>${describeRows(table, first.length, rows.length)}</output>
    <button type="button" class="more" hidden>Show more</button></p>
    <script type="application/json">${trusted(JSON.stringify(table).replaceAll("<", "\\u003c"))}</script></div>`;
}
