// The W3C extended format, as IIS and CloudFront write it. Each #Fields line sets the columns that follow.

import { type Column, columnFinder } from "../columns.js";
import { type Server, serverOf } from "../dialects.js";
import type { LineReader, LogFormat } from "../format.js";
import { toByteText } from "../line.js";
import { HEADER, NO_MATCH, NoRequest } from "../request.js";
import { missingField, noField, Row, requestMaker } from "../row.js";

const CELL = /"((?:[^"]|"")*)"(?=\s|$)|\S+/g;

export const w3c: LogFormat = {
  names: ["w3c", "iis", "cloudfront"],
  hasHeaders: true,
  open(options): LineReader {
    const findColumn = columnFinder(options);
    let make = requestMaker(options, {});
    let names: string[] = [];
    let columns: (Column | undefined)[] = [];
    let server: Server | undefined;
    let isIis = false;
    let isLocal = false;
    let timeTaken = -1;
    let day: string | undefined;

    function readDirective(text: string): void {
      day = /^#(?:Start-)?Date:\s*(\S+)/i.exec(text)?.[1] ?? day;
      if (/^#Software:/i.test(text)) isIis = /Internet Information|\bIIS\b|Microsoft HTTP/i.test(text);
      if (!/^#Fields:/i.test(text)) return;
      names = text.slice("#Fields:".length).trim().split(/\s+/);
      columns = names.map((name) => findColumn([name]));
      server = serverOf(names) ?? (isIis ? "iis" : undefined);
      make = requestMaker(options, { server });
      isLocal = !names.includes("time");
      timeTaken = names.indexOf("time-taken");
    }
    readDirective(toByteText(options.logFormat ?? ""));

    return ({ text }) => {
      if (text[0] === "#") {
        readDirective(text);
        return HEADER;
      }
      const cells = splitCells(text);
      if (names.length === 0 || cells.length < 2) return NO_MATCH;
      if (cells.length < names.length)
        return new NoRequest(`${cells.length} fields, where #Fields names ${names.length}`);
      const row = new Row();
      for (const [index, column] of columns.entries()) if (column) row.put(column, cells[index]);
      const { values } = row;
      const missing = missingField(values);
      if (missing) return noField(missing, names);
      values.date ??= day;
      if (!isLocal && /^[\d:.]+$/.test(values.time ?? "")) values.time += "Z";
      // CloudFront logs the time at which the answer was done.
      if (server === "cloudfront") values.duration = cells[timeTaken];
      return make(server === "cloudfront" ? server : "w3c", values, cells.slice(names.length).join(" "));
    };
  },
};

function splitCells(text: string): string[] {
  const hasTabs = text.includes("\t");
  if (hasTabs) return text.split("\t").map((cell) => (cell[0] === '"' ? cell.replace(/^"|"$/g, "") : cell));
  if (!text.includes('"')) return text.trim().split(/ +/);
  return Array.from(text.matchAll(CELL), ([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare);
}
