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
