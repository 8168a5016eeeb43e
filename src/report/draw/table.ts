import { counted, formatCount, formatShare } from "../../io/numbers.js";
import { parseTree } from "../../records/tree.js";
import { type Html, html } from "../html.js";
import { bar } from "./page.js";
import { drawTree } from "./tree.js";

/** A tree whose labels are places in `Table.labels`, and a value for each further column. A page is a tree too. */
export type Row = [tree: string, ...values: number[]];

/** A long list as the page carries it. The first rows are drawn ahead, and the browser draws the others. */
export interface Table {
  /** What a row is. */
  noun: string;
  columns: { name: string; share?: true; minor?: true }[];
  /** In alphabetical order, each with its colour. */
  labels: string[];
  colours: number[];
  /** By their first value, the highest first. */
  rows: Row[];
}

export const FIRST_ROWS = 10;
const NODES_IN_ROW = 24;

export function drawRows(table: Table, rows: Row[]): Html {
  const { columns, labels, colours } = table;
  return html`${rows.map(([numbered, ...values]) => {
    const { labels: numbers, parents } = parseTree(numbered);
    const palette = new Map(numbers.map((number) => [labels[+number], colours[+number]]));
    const tree = { labels: numbers.map((number) => labels[+number]), parents };
    const cells = values.map((value, at) => {
      if (at === 0)
        return html`<td class="first">${bar(value / table.rows[0][1])}<span>${formatCount(value)}</span></td>`;
      const { share, minor } = columns[at + 1];
      return html`<td${minor && html` class="minor"`}>${share ? formatShare(value) : formatCount(value)}</td>`;
    });
    return html`<tr><td>${drawTree(tree, (page) => palette.get(page) ?? 0, { room: NODES_IN_ROW })}</td>${cells}</tr>`;
  })}`;
}

export function describeRows({ noun, rows }: Table, shown: number, matching: number): string {
  if (matching === 0) return `No ${noun} matches.`;
  const all = counted(matching, matching < rows.length ? `matching ${noun}` : noun);
  return shown < matching ? `${formatCount(shown)} of ${all}` : all;
}
