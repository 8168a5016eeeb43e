import { describeRows, drawRows, FIRST_ROWS, type Row, type Table } from "../draw/table.js";
import type { PageElement } from "./dom.js";
import { matches } from "./query.js";

const MORE_ROWS = 50;

const ZERO = 48;

/** Whether a tree has a label that is a hit. It reads the digits in place, which a split at each keystroke could not afford. */
function hasAny(tree: string, hits: boolean[]): boolean {
  for (let at = 0, label = 0; at <= tree.length; at++) {
    const digit = tree.charCodeAt(at) - ZERO;
    if (digit >= 0) label = 10 * label + digit;
    else if (tree[at] === "-") at += "-1".length;
    else if (hits[label]) return true;
    else label = 0;
  }
  return false;
}

/** Sorts and filters one table. Only the rows on show are in the document, however many there are. */
export class Listing {
  private readonly root: PageElement;
  private readonly table: Table;
  private readonly headings: PageElement[];
  private sorted: Row[];
  private found: Row[];
  private words: string[] = [];
  private column = 1;
  private descending = true;

  constructor(root: PageElement) {
    this.root = root;
    this.table = JSON.parse(root.querySelector("script").textContent);
    this.sorted = this.found = this.table.rows;
    this.headings = [...root.querySelectorAll("th")];
    for (const [column, heading] of this.headings.entries())
      heading.addEventListener("click", () => this.sortBy(column));
    root.querySelector(".more").addEventListener("click", () => {
      this.show([...root.querySelectorAll("tbody tr")].length + MORE_ROWS);
    });
    this.show(FIRST_ROWS);
  }

  /** Gives how many rows were found, and of what. */
  search(words: string[]): [count: number, noun: string] {
    this.words = words;
    this.found = this.sorted;
    for (const word of words) {
      const hits = this.table.labels.map((label) => matches(label, word));
      this.found = this.found.filter(([tree]) => hasAny(tree, hits));
    }
    this.show(FIRST_ROWS);
    return [this.found.length, this.table.noun];
  }

  private sortBy(column: number): void {
    this.descending = column === this.column ? !this.descending : column > 0;
    this.column = column;
    // Labels are numbered in alphabetical order, and a tree starts with its root.
    const keyOf = (row: Row): number =>
      column === 0 ? Number.parseInt(row[0], 10) : (row[column] as number);
    const sign = this.descending ? -1 : 1;
    this.sorted = [...this.table.rows].sort((a, b) => sign * (keyOf(a) - keyOf(b)));
    for (const heading of this.headings) heading.removeAttribute("aria-sort");
    this.headings[column].setAttribute("aria-sort", this.descending ? "descending" : "ascending");
    this.search(this.words);
  }

  private show(count: number): void {
    const { root, table, found } = this;
    const rows = found.slice(0, count);
    root.querySelector("tbody").innerHTML = drawRows(table, rows).text;
    root.querySelector("output").textContent = describeRows(table, rows.length, found.length);
    root.querySelector(".more").hidden = rows.length === found.length;
  }
}
