import type { Column, Field } from "./field-names.js";

export type Server = "cloudfront" | "iis";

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
