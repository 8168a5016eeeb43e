// Any format that an Apache LogFormat or an nginx log_format describes.

import { ClicktreesError, quote } from "../../io/errors.js";
import { type Column, columnFinder } from "../columns.js";
import { unescapeBackslashes } from "../escapes.js";
import type { LineReader, LogFormat } from "../format.js";
import { fromByteText, toByteText } from "../line.js";
import { NoRequest } from "../request.js";
import { missingField, Row, requestMaker } from "../row.js";
import { CLOCK, type Part, parseTemplate } from "./template-syntax.js";

const EXAMPLES: Record<string, string> = {
  time: "%t or $time_local",
  page: "%r or $request",
  visitor: "%h or $remote_addr",
};
/** One word, or a list such as nginx writes for several proxies or upstream servers. */
const WORD = /(?:[^ ,]|, ?| : )*/y;
/** Where a variable ends when the next one follows at once. */
const PATH = /[^ "?]*/y;
const NAME = /[^ "?/]*/y;

export const template: LogFormat = {
  names: ["template"],
  open(options): LineReader {
    const parts = parseTemplate(toByteText(options.logFormat ?? ""));
    const findColumn = columnFinder(options);
    const make = requestMaker(options);
    const names = parts.map((part) => (typeof part === "string" ? "" : part.name));
    const columns = names.map((name) =>
      name === "" || name.startsWith(CLOCK) ? undefined : findColumn([name]),
    );
    const hasClock = names.some((name) => name.startsWith(CLOCK));
    checkFields(columns, hasClock);

    return ({ text }) => {
      const row = new Row();
      const clock: Record<string, string> = {};
      let at = 0;
      for (let index = 0; index < parts.length; index++) {
        const part = parts[index];
        if (typeof part === "string") {
          const lacksLastQuote = part === '"' && index === parts.length - 1 && at === text.length;
          if (!text.startsWith(part, at) && !lacksLastQuote) return mismatch(text, at);
          at += part.length;
          continue;
        }
        const column = columns[index];
        const end = part.shape
          ? endOfShape(part.shape, text, at)
          : endOfVariable(text, at, column, parts[index + 1]);
        if (end < 0) return mismatch(text, at);
        const value = text.slice(at, end);
        // Words before the client are a wrapper's, or a field that the format does not name.
        if (column?.field === "client" && endOfShape(WORD, value, 0) < value.length)
          return mismatch(text, at);
        if (column?.field === "status" && !/^(?:\d{1,3}|-)$/.test(value)) return mismatch(text, at);
        if (column) row.put(column, unescapeBackslashes(value));
        else if (part.name.startsWith(CLOCK)) clock[part.name.slice(CLOCK.length)] = value.trim();
        at = end;
      }
      if (hasClock) row.values.time ??= timeOf(clock);
      return make("--log-format", row.values, text.slice(at).trim());
    };
  },
};

function checkFields(columns: (Column | undefined)[], hasClock: boolean): void {
  const values = Object.fromEntries(columns.flatMap((column) => (column ? [[column.field, ""]] : [])));
  const missing = missingField({ ...values, host: undefined, ...(hasClock && { time: "" }) });
  if (!missing) return;
  throw new ClicktreesError("usage", `--log-format has no field for the ${missing}`, {
    fix: `It needs one such as ${EXAMPLES[missing]}, in single quotes so that the shell leaves it alone. --field ${missing}=NAME names another.`,
  });
}

function mismatch(text: string, at: number): NoRequest {
  const place = at < text.length ? `at ${quote(fromByteText(text.slice(at, at + 40)), 20)}` : "at its end";
  return new NoRequest(`the line departs from --log-format ${place}`);
}

function endOfShape(shape: RegExp, text: string, start: number): number {
  shape.lastIndex = start;
  return shape.test(text) ? shape.lastIndex : -1;
}

function endOfVariable(
  text: string,
  start: number,
  column: Column | undefined,
  next: Part | undefined,
): number {
  const holdsSpaces = column?.field === "agent" || column?.field === "request" || column?.field === "cookie";
  if (next === undefined) return holdsSpaces ? text.length : endOfShape(WORD, text, start);
  if (typeof next !== "string") return endOfShape(column?.field === "page" ? PATH : NAME, text, start);
  if (next === " " && column?.field === "request") {
    const end = endOfShape(/\S+ \S+ HTTP\S+/y, text, start);
    if (end >= 0) return end;
  }
  if (next === ":" && column?.field === "client") return text.lastIndexOf(":", endOfShape(WORD, text, start));
  for (let end = text.indexOf(next, start); end >= 0; end = text.indexOf(next, end + 1)) {
    const inList =
      next[0] === " " && end > start && (/[,:]/.test(text[end - 1]) || text.startsWith(" : ", end));
    if (!(inList && next === " ") && !(next[0] === '"' && isEscaped(text, end))) return end;
  }
  return next === '"' ? text.length : -1;
}

function isEscaped(text: string, at: number): boolean {
  let backslashes = 0;
  while (text[at - 1 - backslashes] === "\\") backslashes++;
  return backslashes % 2 === 1;
}

function timeOf(clock: Record<string, string>): string {
  const {
    epoch,
    shortYear,
    year = `20${shortYear}`,
    month,
    day,
    hour,
    minute,
    second = "00",
    fraction,
  } = clock;
  const decimals = fraction ? `.${fraction}` : "";
  if (epoch) return epoch + decimals;
  return [`${year}-${month}-${day} ${hour}:${minute}:${second}${decimals}`, clock.half, clock.zone]
    .filter(Boolean)
    .join(" ");
}
