import type { Line } from "./line.js";
import type { NoRequest, Request } from "./request.js";
import type { TimeOptions } from "./time.js";

export interface ReadOptions extends TimeOptions {
  /** A format's name, an Apache `LogFormat` or an nginx `log_format`. By default it is detected. */
  logFormat?: string;
  /** Where JSON or a table keeps each field, as in `{ page: "event.url" }`. */
  fields?: Record<string, string>;
  /** The cookie or field that names the visitor. */
  visitor?: string;
}

/** Reads one line. The result may be reused for the next line, so keep only its values. */
export type LineReader = (line: Line) => Request | NoRequest;

/** To add a format, write one of these in `formats/` and list it in `formats/index.ts`. */
export interface LogFormat {
  /** What `--log-format` calls it and its dialects. */
  names: string[];
  /** Header lines tell how to read later ones, so one reader must see the whole file in order. */
  hasHeaders?: true;
  open(options: ReadOptions): LineReader;
}
