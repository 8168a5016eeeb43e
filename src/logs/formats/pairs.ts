// Lines of named values: logfmt (`path="/a" status=200`), as Heroku's router writes it, and LTSV.

import { columnFinder } from "../columns.js";
import { unescapeBackslashes } from "../escapes.js";
import type { Cell, LineReader, LogFormat } from "../format.js";
import { Memo } from "../memo.js";
import { NO_MATCH, NOTICE } from "../request.js";
import { missingField, noField, Row, requestMaker } from "../row.js";

const LOGFMT = /([\w.@-]+)=(?:"((?:[^"\\]|\\.)*)"|(\S*))(?: +|$)/gy;
const LTSV = /([\w.-]+):()??([^\t]*)(?:\t|$)/gy;
const FEWEST_PAIRS = 3;

export const pairs: LogFormat = {
  names: ["pairs", "logfmt", "ltsv", "heroku"],
  cells:
    () =>
    ({ text }) =>
      cellsOf(text),
  open(options, findings = {}): LineReader {
    const findColumn = columnFinder(options, findings);
    const columns = new Memo((name) => findColumn([name]) ?? false);
    const make = requestMaker(options, findings);
    return ({ text, stamp }) => {
      const cells = cellsOf(text);
      if (!cells) return NO_MATCH;
      const row = new Row();
      for (const { path, value } of cells) {
        const column = columns.get(path[0]);
        if (column) row.put(column, value);
      }
      const { values } = row;
      if (stamp) values.time ??= stamp;
      const missing = missingField(values);
      if (!missing) return make(text.includes("\t") ? "ltsv" : "logfmt", values);
      const isRequest =
        values.status !== undefined && (values.page ?? values.request ?? values.method) !== undefined;
      return isRequest
        ? noField(
            missing,
            cells.map(({ path }) => path[0]),
          )
        : text.includes("msg=")
          ? NOTICE
          : NO_MATCH;
    };
  },
};

function cellsOf(text: string): Cell[] | undefined {
  const cells: Cell[] = [];
  let length = 0;
  for (const [whole, name, quoted, bare] of text.matchAll(text.includes("\t") ? LTSV : LOGFMT)) {
    cells.push({ path: [name], value: unescapeBackslashes(bare ?? quoted) });
    length += whole.length;
  }
  return length === text.length && cells.length >= FEWEST_PAIRS ? cells : undefined;
}
