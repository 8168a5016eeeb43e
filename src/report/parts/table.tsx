import type { ComponentChildren, VNode } from "preact";
import { counted, formatCount } from "../../io/numbers.js";
import { top } from "../model/top.js";
import { useScope } from "./scope.js";

export interface Column<Row> {
  name: string;
  cell(row: Row): ComponentChildren;
  /** What it sorts by: the highest first, or in the first column the lowest. */
  key?(row: Row): number;
  /** A narrow screen does without it. */
  minor?: boolean;
}

interface TableProps<Row> {
  /** Its name in the URL's fragment. */
  id: string;
  /** What a row is. */
  noun: string;
  columns: (Column<Row> | false)[];
  rows: Row[];
  /** How many rows are on show at first. */
  first?: number;
}

const MORE_ROWS = 50;

/** Sorted by its second column at first. Only the rows on show are in the document, however many there are. */
export function Table<Row>({ id, noun, rows, first = 10, ...props }: TableProps<Row>): VNode {
  const scope = useScope();
  const columns = props.columns.filter((column) => column !== false);
  const order = scope.detail(`${id}.sort`) ?? columns[1].name;
  const reversed = order.startsWith("-");
  const sorted = columns.find(({ name, key }) => key && name === order.replace(/^-/, "")) ?? columns[1];
  const descending = (sorted === columns[0]) === reversed;
  const count = Math.max(Math.floor(Number(scope.detail(`${id}.rows`))) || 0, first);
  const shown = top(rows, count, (row) => (descending ? 1 : -1) * (sorted.key?.(row) ?? 0));
  const sortBy = (column: Column<Row>): string =>
    scope.withDetail(`${id}.sort`, (column === sorted && !reversed ? "-" : "") + column.name);
  return (
    <>
      <table data-table={id}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.name}
                scope="col"
                class={column.minor ? "minor" : undefined}
                aria-sort={column === sorted ? (descending ? "descending" : "ascending") : undefined}
              >
                {column.key ? <a href={sortBy(column)}>{column.name}</a> : column.name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((row, at) => (
            <tr key={at}>
              {columns.map(({ name, cell, minor }) => (
                <td key={name} class={minor ? "minor" : undefined}>
                  {cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {shown.length < rows.length && (
        <p class="table-foot">
          {formatCount(shown.length)} of {counted(rows.length, noun)}
          <a class="button scripted" href={scope.withDetail(`${id}.rows`, `${count + MORE_ROWS}`)}>
            Show more
          </a>
        </p>
      )}
    </>
  );
}
