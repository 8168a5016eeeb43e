import { type Input, readText } from "../../io/input.js";
import { isContainer } from "../../logs/log.js";
import type { LogFile } from "./find-logs.js";

const MOST_FILES = 400;

export interface Sample {
  inputs: Input[];
  /** The first bytes, one character each. */
  start: string;
  /** It holds all that the logs hold. */
  isWhole: boolean;
}

/** The start of the newest logs, up to about `bytes` of text. */
export async function sampleOf(files: LogFile[], bytes: number): Promise<Sample> {
  const newestFirst = files.toSorted((a, b) => b.modified - a.modified || (a.path < b.path ? 1 : -1));
  const inputs: Input[] = [];
  let start = "";
  let room = bytes;
  for (const { path } of newestFirst.slice(0, MOST_FILES)) {
    if (room <= 0) break;
    const chunks: Buffer[] = [];
    for await (const chunk of readText(path)) {
      chunks.push(chunk);
      room -= chunk.length;
      if (room <= 0) break;
    }
    const text = Buffer.concat(chunks);
    const end = room > 0 ? text.length : text.lastIndexOf("\n") + 1;
    inputs.push(isContainer(text) ? path : { name: path, data: text.subarray(0, end) });
    start ||= text.toString("latin1", 0, 2000);
  }
  return { inputs, start, isWhole: room > 0 };
}
