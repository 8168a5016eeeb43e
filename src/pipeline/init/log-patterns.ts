import { dirname, join } from "node:path";
import { findLogs } from "../logs/find-logs.js";
import { logName } from "../logs/rotated-names.js";

/** As in `/2025/03/06`, `/2025-03-06` and `/year=2025/month=03`, with all that follows. */
const DATED_FOLDERS = /\/(?:\w+=)?20\d\d(?:\/(?:\w+=)?[01]\d|-[01]\d-[0-3]\d)(?:\/.*)?$/;
/** Caddy, Tomcat and logrotate's `extension` put the date or the number before the ending. */
const INFIX = "{,[-._][0-9]*}";

/** A pattern for a log, for what rotation makes of it, and for those that follow it. */
export function patternFor(path: string): string {
  const folder = escaped(dirname(path)).replace(DATED_FOLDERS, "/**");
  const { stem, ending, isJoined } = logName(path);
  return join(folder, `${escaped(stem)}${ending && (isJoined ? "*" : INFIX)}${ending}*`);
}

/** Patterns for some logs, which leave out the other logs that they match by chance, such as `access_8080.log`. */
export function patternsFor(paths: string[]): string[] {
  const stems = new Set(paths.map((path) => logName(path).stem));
  const patterns = [...new Set(paths.map(patternFor))];
  const { files } = findLogs({ logs: patterns.filter((each) => each.includes(INFIX)), folder: "/" });
  const others = files.filter(({ path }) => {
    const { stem } = logName(path);
    return !stems.has(stem) && /[-._]\d+$/.test(stem);
  });
  return [...patterns, ...new Set(others.map(({ path }) => `!${patternFor(path)}`))];
}

function escaped(text: string): string {
  return text.replace(/[*?[\]{}()|]/g, "\\$&");
}
