import type { Column, Field } from "./columns.js";
import type { Server } from "./dialects.js";
import type { Line } from "./line.js";
import type { NoRequest, ParsedRequest } from "./request.js";
import type { Plan, PlanSetting } from "./scan/plan.js";
import type { TimeOptions } from "./time.js";

export interface ReadOptions extends TimeOptions {
  /** A format's name, an Apache `LogFormat` or an nginx `log_format`. By default it is detected. */
  logFormat?: string;
  /** Where JSON or a table keeps each field, as in `{ page: "event.url" }`. */
  fields?: Record<string, string>;
  /** The cookie or field that names the visitor. */
  visitor?: string;
  /** Whoever picks lines by their host needs it, even if it looks like the name of a machine. */
  onlyHost?: readonly string[];
}

/** What a sample shows of a file, and no single line can. It is plain data. */
export interface Findings {
  /** The inferred `log_format`. */
  template?: string;
  /** Columns that hold something else than their names say, by the path of their keys. Null is no field. */
  columns?: Record<string, Column | null>;
  /** Fields that a line leaves out when they are empty. */
  leftOut?: Field[];
  /** Fields that are empty in every line because the server does not log them. */
  unlogged?: ("referrer" | "agent")[];
  /** The virtual host in front of each line is the name of a machine. */
  hostIsMachine?: boolean;
  server?: Server;
  /** Pages are URLs without their scheme, or the names of screens. */
  pages?: "schemeless" | "names";
  /** The request line is the only place that names the host. */
  hostInTarget?: boolean;
  /** How many units of a duration make a second; 0 if that is unknown. The default is 1. */
  durationUnit?: number;
  /** The guesses among these, for people. */
  notes?: string[];
}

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
