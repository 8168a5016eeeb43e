import { ClicktreesError } from "../../io/errors.js";
import { SAMPLE_LINES } from "../../logs/detect.js";
import { lineOf } from "../../logs/line.js";
import { openLog } from "../../logs/log.js";
import type { ReadOptions } from "../../logs/read-options.js";
import { openReader } from "../../logs/reader.js";
import { NoRequest, type ParsedRequest } from "../../logs/request.js";
import type { LogFile } from "./find-logs.js";

const MOST_FILES = 8;

/**
 * The zone that logs are written in, as `+01:00` or `UTC`. It is that of the earliest request among the first of the
 * oldest files, so that a first run finds the same however late it comes.
 */
export async function ownZone(files: LogFile[], options: ReadOptions): Promise<string> {
  const requests: ParsedRequest[] = [];
  for (const { path } of files.toSorted((a, b) => a.modified - b.modified)) {
    const request = await firstRequest(path, options);
    if (request && requests.push(request) === MOST_FILES) break;
  }
  const [{ offset } = { offset: Number.NaN }] = requests.sort((a, b) => a.time - b.time);
  if (Number.isNaN(offset)) return options.timezone ?? "UTC";
  if (offset === 0) return "UTC";
  return (offset < 0 ? "-" : "+") + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

async function firstRequest(path: string, options: ReadOptions): Promise<ParsedRequest | undefined> {
  try {
    const { layout, blocks } = await openLog(path, options);
    const read = openReader(layout, options);
    let lines = 0;
    for await (const { bytes } of blocks)
      for (const text of bytes.toString("latin1").split("\n")) {
        const request = read(lineOf(text));
        if (!(request instanceof NoRequest)) return request;
        if (++lines > SAMPLE_LINES) return undefined;
      }
  } catch (error) {
    // The run tells of that when it reads the file.
    if (!(error instanceof ClicktreesError)) throw error;
  }
  return undefined;
}
