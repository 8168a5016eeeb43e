// A table of events as CSV or TSV, with a visitor, a time and a page column.

import { SEPARATORS, splitCells } from "../cells.js";
import { columnFinder } from "../columns.js";
import type { Column, Values } from "../field-names.js";
import type { Findings } from "../findings.js";
import type { Cell, HeaderTracker, LineReader, LogFormat } from "../format.js";
import { isAddress, isTime } from "../infer/shapes.js";
import type { Line } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { HEADER, NO_MATCH, NOTICE, NoRequest, type ParsedRequest } from "../request.js";
import { missingField, noField, Row, requestMaker } from "../row.js";
import { kernel } from "../scan/kernel.js";
import { type Plan, planOfColumns, Take } from "../scan/plan.js";

interface Header {
  text: string;
  separator: string;
  names: string[];
  columns: (Column | undefined)[];
  /** Why no row can be read. */
  fault: NoRequest | undefined;
}

/** Exports put a title or a query above the header. */
const TITLE_LINES = 10;
const NULLS = /^(?:NULL|null|\\N|N\/A|#N\/A|\(null\))$/;
/** Every row has this, and hardly any header. The kernel looks for the same. */
const LIKE_A_TIME = /\d[\d:]\d\d/;
const OPEN_QUOTE = new NoRequest("a quote is never closed");

export const table: LogFormat = {
  names: ["table", "csv", "tsv"],
  trackHeaders(options, findings): HeaderTracker {
    const readHeader = headerReader(options, findings);
    return {
      candidates(bytes, headers): number[] {
        if (headers.length > 0) return isNumbered(options) ? [] : kernel().irregularRows(bytes);
        const starts: number[] = [];
        for (let at = 0; at < bytes.length; at = bytes.indexOf("\n", at) + 1) starts.push(at);
        return starts;
      },
      after(text, headers): string[] | undefined {
        const header = headers.length > 0 && LIKE_A_TIME.test(text) ? undefined : readHeader(text);
        return header && !header.fault ? [text] : undefined;
      },
    };
  },

  plan(setting): Plan {
    const { columns, separator } = headerReader(
      setting.options,
      setting.findings,
    )(setting.headers[0]) as Header;
    return planOfColumns(columns, { take: Take.Cell, text: separator }, setting);
  },

  cells(options): (line: Line) => Cell[] | undefined {
    const readHeader = headerReader(options, {});
    let header: Header | undefined;
    return ({ text }) => {
      const next = LIKE_A_TIME.test(text) && header ? undefined : readHeader(text);
      if (next && (!header || header.fault)) header = next;
      if (!header || (next && !isNumbered(options))) return undefined;
      const { names, separator } = header;
      return splitCells(text, separator)
        ?.slice(0, names.length)
        .map((cell, index) => ({ path: [names[index]], value: NULLS.test(cell) ? "" : cell }));
    };
  },
  open(options, findings = {}): LineReader {
    const readHeader = headerReader(options, findings);
    const make = requestMaker(options, findings);
    const hasNoHeader = isNumbered(options);
    let header: Header | undefined;
    let lines = 0;

    function readRow(text: string, { separator, names, columns, fault }: Header): ParsedRequest | NoRequest {
      const cells = splitCells(text, separator) ?? (separator === "\t" ? text.split("\t") : undefined);
      if (!cells) return OPEN_QUOTE;
      if (cells.every((cell) => cell === "")) return NOTICE;
      if (fault) return fault;
      // Spreadsheets leave out empty cells at the end, and add some.
      const isTooLong = cells.slice(names.length).some((cell) => cell !== "");
      const values = valuesOf(columns, cells);
      if (isTooLong || missingField(values))
        return new NoRequest(`${cells.length} columns, where the header has ${names.length}`);
      for (const column of columns) if (column) values[column.field] ??= "";
      values.visitor ||= values.identity;
      const request = make(separator === "\t" ? "tsv" : "csv", values);
      if (request instanceof NoRequest || request.client || request.visitor) return request;
      return new NoRequest("the row names no visitor");
    }

    return ({ text }) => {
      lines++;
      const isSettled = header !== undefined && !header.fault;
      if (hasNoHeader && !isSettled) header = readHeader(text);
      // Files that were joined repeat their header, or bring another.
      const mayBeHeader = !hasNoHeader && (!isSettled || text === header?.text || !LIKE_A_TIME.test(text));
      const next = mayBeHeader ? readHeader(text) : undefined;
      if (next && !(next.fault && header)) {
        header = next;
        return next.fault ?? HEADER;
      }
      const result = header ? readRow(text, header) : lines <= TITLE_LINES ? NOTICE : NO_MATCH;
      return result instanceof NoRequest && text[0] === "#" ? NOTICE : result;
    };
  },
};

/** Whether `--field` gives columns by their numbers. */
function isNumbered({ fields = {} }: ReadOptions): boolean {
  const given = Object.values(fields).filter(Boolean);
  return given.length > 0 && given.every((name) => /^\d+$/.test(name));
}

function headerReader(options: ReadOptions, findings: Findings): (text: string) => Header | undefined {
  const findColumn = columnFinder(options, findings);
  return (text) => {
    const candidates = SEPARATORS.flatMap((separator) => {
      const cells = splitCells(text, separator) ?? [];
      const names = isNumbered(options) ? cells.map((_, index) => String(index + 1)) : cells;
      const columns = names.map((name) => findColumn([name]));
      if (names.length < 2 || text[0] === "{" || !columns.some(Boolean)) return [];
      if (names.some((name) => isTime(name) || isAddress(name))) return [];
      const missing = missingField(valuesOf(columns, names));
      return [{ text, separator, names, columns, fault: missing ? noField(missing, names) : undefined }];
    });
    return candidates.find(({ fault }) => !fault) ?? candidates[0];
  };
}

function valuesOf(columns: (Column | undefined)[], cells: string[]): Values {
  const row = new Row();
  for (const [index, column] of columns.entries())
    if (column && index < cells.length) row.put(column, NULLS.test(cells[index]) ? "" : cells[index]);
  return row.values;
}
