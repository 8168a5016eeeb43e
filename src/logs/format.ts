import type { Findings } from "./findings.js";
import type { Line } from "./line.js";
import type { ReadOptions } from "./read-options.js";
import type { NoRequest, ParsedRequest } from "./request.js";
import type { Plan, PlanSetting } from "./scan/plan.js";

/** A named value of a line. In JSON the name is a path of keys. */
export interface Cell {
  path: string[];
  value: string;
}

/** Reads one line. */
export type LineReader = (line: Line) => ParsedRequest | NoRequest;

export interface HeaderTracker {
  /** Where those lines of a block start that may be headers. */
  candidates(bytes: Buffer, headers: string[]): number[];
  /** The lines that bring a new reader to where it would be after this one; undefined if it is no header. */
  after(text: string, headers: string[]): string[] | undefined;
}

/** To add a format, write one of these in `formats/` and list it in `formats/index.ts`. */
export interface LogFormat {
  /** What `--log-format` calls it and its dialects. */
  names: string[];
  /** For a format in which header lines tell how to read later ones. */
  trackHeaders?(options: ReadOptions, findings: Findings): HeaderTracker;
  /** How the kernel can cut the usual lines. It must cut them as the reader does, or decline. */
  plan?(setting: PlanSetting): Plan | undefined;
  open(options: ReadOptions, findings?: Findings): LineReader;
  /** Where people choose the names: gives the cells of each row, so that their values can be held against them. */
  cells?(options: ReadOptions): (line: Line) => Cell[] | undefined;
}
