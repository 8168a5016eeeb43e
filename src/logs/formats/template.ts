// Any format that an Apache LogFormat or an nginx log_format describes.

import { ClicktreesError, quote } from "../../io/errors.js";
import { type Column, columnFinder } from "../columns.js";
import { unescapeBackslashes } from "../escapes.js";
import type { LineReader, LogFormat } from "../format.js";
import { fromByteText, toByteText } from "../line.js";
import { NoRequest } from "../request.js";
import { missingField, Row, requestMaker } from "../row.js";
import { cutterOf } from "./template-cut.js";
import { CLOCK, parseTemplate } from "./template-syntax.js";

const EXAMPLES: Record<string, string> = {
  time: "%t or $time_local",
  page: "%r or $request",
  visitor: "%h or $remote_addr",
};

export const template: LogFormat = {
  names: ["template"],
  open(options, findings = {}): LineReader {
    const parts = parseTemplate(findings.template ?? toByteText(options.logFormat ?? ""));
    const findColumn = columnFinder(findings.template ? {} : options);
    const make = requestMaker(options, findings);
    const names = parts.map((part) => (typeof part === "string" ? "" : part.name));
    const columns = names.map((name) => (/^$|^[_%]/.test(name) ? undefined : findColumn([name])));
    const hasClock = names.some((name) => name.startsWith(CLOCK));
    checkFields(columns, hasClock);
    const cut = cutterOf(
      parts,
      columns.map((column) => column?.field),
    );
    const format = findings.template ? "inferred" : "--log-format";

    return ({ text }) => {
      const result = cut(text);
      if (typeof result === "number") return mismatch(text, result, findings.template ? "inferred" : "given");
      const row = new Row();
      const clock: Record<string, string> = {};
      for (const [index, part] of parts.entries()) {
        if (typeof part === "string") continue;
        const value = result.values[index];
        const column = columns[index];
        if (column)
          row.put(column, unescapeBackslashes(part.isDecoded ? value.replaceAll("#", "%23") : value));
        else if (part.name.startsWith(CLOCK)) clock[part.name.slice(CLOCK.length)] = value.trim();
      }
      if (hasClock) row.values.time ??= timeOf(clock);
      return make(format, row.values, result.rest);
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

function mismatch(text: string, at: number, format: string): NoRequest {
  const place = at < text.length ? `at ${quote(fromByteText(text.slice(at, at + 40)), 20)}` : "at its end";
  return new NoRequest(`the line departs from the ${format} format ${place}`);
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
