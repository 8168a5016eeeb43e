import { createWriteStream, mkdirSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { createGzip } from "node:zlib";
import { DEFAULTS, simulate } from "./simulate.js";

export { PLANTED } from "./planted.js";
export { HOST } from "./site.js";
export { DEFAULTS, simulate };

export const SAMPLE_LOGS = fileURLToPath(new URL("../../sample-logs", import.meta.url));

/**
 * A whole run in memory. With no options, it is what sample-logs/ holds.
 * - `logs`: `{ date, text }` for each day.
 * - `visits`: the true `{ start, end, views, inferred, tree, device }`, in order of start.
 * - `counts`: the lines of each kind. Every line of a bot counts as `bot`.
 */
export function sampleSite(options) {
  const logs = [];
  const visits = [];
  const counts = { view: 0, asset: 0, bot: 0, other: 0 };
  for (const minute of simulate(options)) {
    if (logs.at(-1)?.date !== minute.date) logs.push({ date: minute.date, text: "" });
    for (const { kind, text } of minute.lines) {
      logs.at(-1).text += text;
      counts[kind]++;
    }
    visits.push(...minute.visits);
  }
  visits.sort((a, b) => Date.parse(a.start) - Date.parse(b.start));
  return { logs, visits, counts };
}

/**
 * Streams one log a day into a folder, all but the latest compressed unless `gzip` is false.
 * `onVisit` is given each true visit.
 */
export async function writeLogs(folder, { gzip = true, onVisit, ...options } = {}) {
  const { days } = { ...DEFAULTS, ...options };
  const minutes = simulate(options);
  const written = { files: [], lines: 0, visits: 0 };
  let next = minutes.next();

  function* textOf(date) {
    for (; next.value?.date === date; next = minutes.next()) {
      const { lines, visits } = next.value;
      written.lines += lines.length;
      written.visits += visits.length;
      for (const visit of visits) onVisit?.(visit);
      if (lines.length > 0) yield lines.map((line) => line.text).join("");
    }
  }

  mkdirSync(folder, { recursive: true });
  for (let day = 1; day <= days; day++) {
    const { date } = next.value;
    const compress = gzip && day < days;
    const file = join(folder, `access-${date}.log${compress ? ".gz" : ""}`);
    await pipeline(textOf(date), ...(compress ? [createGzip({ level: 9 })] : []), createWriteStream(file));
    written.files.push(file);
  }
  return written;
}
