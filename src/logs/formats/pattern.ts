import { undash, unescapeBackslashes } from "../escapes.js";
import type { Values } from "../field-names.js";
import type { LineReader, LogFormat } from "../format.js";
import { NO_MATCH } from "../request.js";
import { requestMaker } from "../row.js";

/** The inside of a quoted field, in which a quote is escaped or at least has no space after it. */
export const QUOTED = String.raw`(?:[^"\\]|\\.|"(?=\S))*`;

/** A format that one regular expression reads. Its groups are named after fields, and `refine` does the rest. */
export function patternFormat(
  name: string,
  source: string,
  refine: (values: Values, groups: Record<string, string>) => void,
): LogFormat {
  return {
    names: [name],
    open(options, findings = {}): LineReader {
      const pattern = new RegExp(source, "s");
      const make = requestMaker(options, findings);
      return ({ text }) => {
        const groups = pattern.exec(text)?.groups;
        if (!groups) return NO_MATCH;
        const values: Record<string, string | undefined> = {};
        for (const field in groups)
          values[field] = groups[field] && undash(unescapeBackslashes(groups[field]));
        refine(values, groups);
        return make(name, values);
      };
    },
  };
}
