// Any format that an Apache LogFormat or an nginx log_format describes.

import { ClicktreesError, quote } from "../../io/errors.js";
import { columnFinder } from "../columns.js";
import { unescapeBackslashes } from "../escapes.js";
import type { Column } from "../field-names.js";
import type { Findings } from "../findings.js";
import type { LineReader, LogFormat } from "../format.js";
import { fromByteText, toByteText } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import { NoRequest } from "../request.js";
import { missingField, Row, requestMaker } from "../row.js";
import type { Plan } from "../scan/plan.js";
import { type Cut, cutterOf } from "./template-cut.js";
import { planOfTemplate } from "./template-plan.js";
import { CLOCK, type Part, parseTemplate } from "./template-syntax.js";

const EXAMPLES: Record<string, string> = {
  time: "%t or $time_local",
  page: "%r or $request",
  visitor: "%h or $remote_addr",
};

export const template: LogFormat = {
  names: ["template"],
  open(options, findings = {}): LineReader {
    const { parts, columns, cut } = compile(options, findings);
    const make = requestMaker(options, findings);
    const hasClock = parts.some((part) => typeof part !== "string" && part.name.startsWith(CLOCK));
    checkFields(columns, hasClock);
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

  plan(setting): Plan | undefined {
    const { parts, columns, cut } = compile(setting.options, setting.findings);
    return planOfTemplate(parts, columns, cut as (text: string) => Cut, setting);
  },
};

function compile(
  options: ReadOptions,
  { template }: Findings,
): { parts: Part[]; columns: (Column | undefined)[]; cut: (text: string) => Cut | number } {
  const parts = parseTemplate(template ?? toByteText(options.logFormat ?? ""));
  const findColumn = columnFinder(template ? {} : options);
  const columns = parts.map((part) =>
    typeof part === "string" || /^$|^[_%]/.test(part.name) ? undefined : findColumn([part.name]),
  );
  return {
    parts,
    columns,
    cut: cutterOf(
      parts,
      columns.map((column) => column?.field),
    ),
  };
}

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
