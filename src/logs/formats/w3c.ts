// The W3C extended format, as IIS and CloudFront write it. Each #Fields line sets the columns that follow.

import { type Column, columnFinder } from "../columns.js";
import { unescapePercents } from "../escapes.js";
import type { LineReader, LogFormat } from "../format.js";
import { toByteText } from "../line.js";
import { HEADER, NO_MATCH, NoRequest } from "../request.js";
import { missingField, noField, Row, requestMaker, type Values } from "../row.js";

const CELL = /"((?:[^"]|"")*)"(?=\s|$)|\S+/g;

export const w3c: LogFormat = {
  names: ["w3c", "iis", "cloudfront"],
  hasHeaders: true,
  open(options): LineReader {
    const findColumn = columnFinder(options);
    const make = requestMaker(options);
    let names: string[] = [];
    let columns: (Column | undefined)[] = [];
    let isCloudFront = false;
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
      isCloudFront = names.some((name) => /^x-(?:edge-|host-header)/.test(name));
      isIis ||= names.some((name) => /^(?:sc-substatus|sc-win32-status|s-sitename)$/i.test(name));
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
      if (isCloudFront) values.duration = cells[timeTaken];
      if (isCloudFront) undoCloudFrontEscapes(values);
      else values.agent &&= values.agent.replaceAll("+", " ");
      return make(isCloudFront ? "cloudfront" : "w3c", values, cells.slice(names.length).join(" "), isIis);
    };
  },
};

function splitCells(text: string): string[] {
  const hasTabs = text.includes("\t");
  if (hasTabs) return text.split("\t").map((cell) => (cell[0] === '"' ? cell.replace(/^"|"$/g, "") : cell));
  if (!text.includes('"')) return text.trim().split(/ +/);
  return Array.from(text.matchAll(CELL), ([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare);
}

function undoCloudFrontEscapes(values: Values): void {
  for (const field of ["page", "query", "referrer", "forwarded", "cookie", "agent"] as const)
    values[field] &&= unescapePercents(values[field]);
  // These two come escaped once or twice.
  values.agent &&= unescapePercents(values.agent);
  values.cookie &&= unescapePercents(values.cookie);
}
