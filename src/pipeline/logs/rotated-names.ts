import { basename } from "node:path";

const COMPRESSED = /\.(gz|zst|bz2|xz|zip)$/;
const DATE =
  /(?:19|20)\d\d[-_.]?[01]\d[-_.]?[0-3]\d|(?<!\d)\d\d[01]\d[0-3]\d(?:\d\d)?(?!\d)|(?<!\d)1\d{9}(?!\d)/;
const NUMBER = /\.\d{1,3}(?=\.[a-z]+$|$)/;
const ENDING = /\.(log|json|jsonl|ndjson|csv|tsv|txt)$/;

/** A log's name without what rotation adds: `access` and `.log` for `access.log.2.gz` and `access-20250306.log`. */
export interface LogName {
  stem: string;
  ending: string;
  /** The name has a date, a number or the ending of a compression. */
  isRotated: boolean;
  /** A date follows the stem with no sign between, as in `u_ex250306.log`. */
  isJoined: boolean;
}

export function logName(path: string): LogName {
  const name = basename(path).replace(COMPRESSED, "");
  const date = DATE.exec(name);
  const before = date ? name.slice(0, date.index) : name.replace(NUMBER, "");
  const live = date ? before.replace(/[-_.]$/, "") : before;
  const laterEnding = date ? ENDING.exec(name.slice(date.index).replace(/\.\d{1,3}$/, ""))?.[0] : undefined;
  const stem = laterEnding ? live : live.replace(ENDING, "");
  return {
    stem,
    ending: laterEnding ?? live.slice(stem.length),
    isRotated: live !== basename(path),
    isJoined: date !== null && live === before,
  };
}
