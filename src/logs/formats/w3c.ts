// The W3C extended format, as IIS and CloudFront write it. Each #Fields line sets the columns that follow.

import { columnFinder } from "../columns.js";
import { serverOf } from "../dialects.js";
import type { Column } from "../field-names.js";
import type { Server } from "../findings.js";
import type { LineReader, LogFormat } from "../format.js";
import { toByteText } from "../line.js";
import { HEADER, NO_MATCH, NoRequest } from "../request.js";
import { missingField, noField, Row, requestMaker } from "../row.js";
import { type Plan, planOfColumns, Take } from "../scan/plan.js";

const HASH = 0x23;
const LINE_FEED = 0x0a;
const SOFTWARE = /^#Software:/i;
const DATE = /^#(?:Start-)?Date:\s*(\S+)/i;
const FIELDS = /^#Fields:/i;
const CELL = /"((?:[^"]|"")*)"(?=\s|$)|\S+/g;

export const w3c: LogFormat = {
  names: ["w3c", "iis", "cloudfront"],
  trackHeaders: (options) => ({
    candidates(bytes): number[] {
      // A format that is given as a #Fields line holds from the first line on.
      const starts = bytes[0] === HASH || FIELDS.test(options.logFormat ?? "") ? [0] : [];
      for (let at = bytes.indexOf(HASH, 1); at > 0; at = bytes.indexOf(HASH, at + 1))
        if (bytes[at - 1] === LINE_FEED) starts.push(at);
      return starts;
    },
    after(text, headers): string[] {
      const given = headers.length === 0 && FIELDS.test(options.logFormat ?? "");
      const before = given ? [toByteText(options.logFormat ?? "")] : headers;
      const directive = [SOFTWARE, DATE, FIELDS].find((each) => each.test(text));
      return directive ? [...before.filter((header) => !directive.test(header)), text] : before;
    },
  }),

  plan(setting): Plan | undefined {
    const fields = setting.headers.find((header) => FIELDS.test(header));
    if (fields === undefined) return undefined;
    const findColumn = columnFinder(setting.options);
    const names = namesIn(fields);
    const isCloudFront = serverOf(names) === "cloudfront";
    const columns = names.map((name): Column | undefined =>
      isCloudFront && name === "time-taken" ? { field: "duration", rank: 0 } : findColumn([name]),
    );
    const step = setting.example.includes("\t")
      ? { take: Take.Until, text: "\t" }
      : { take: Take.Word, text: " ", stop: '"' };
    return planOfColumns(columns, step, setting);
  },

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
      day = DATE.exec(text)?.[1] ?? day;
      if (SOFTWARE.test(text)) isIis = /Internet Information|\bIIS\b|Microsoft HTTP/i.test(text);
      else if (FIELDS.test(text)) names = namesIn(text);
      else return;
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

function namesIn(directive: string): string[] {
  return directive.replace(FIELDS, "").trim().split(/\s+/);
}

function splitCells(text: string): string[] {
  const hasTabs = text.includes("\t");
  if (hasTabs) return text.split("\t").map((cell) => (cell[0] === '"' ? cell.replace(/^"|"$/g, "") : cell));
  if (!text.includes('"')) return text.trim().split(/ +/);
  return Array.from(text.matchAll(CELL), ([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare);
}
