import type { Memo } from "./memo.js";

/**
 * One request, whatever the format. Text is held one byte a character, because logs hold bytes
 * that are not UTF-8; the format's own escapes are undone. A value that a line leaves out is "".
 */
export interface RequestFields {
  /** Milliseconds since 1970, UTC. */
  readonly time: number;
  /** The milliseconds east of UTC of the zone that the time was written in; NaN if it names none. */
  readonly offset: number;
  /** An address or a host name, perhaps with a port, or a list of them. */
  readonly client: string;
  readonly forwarded: string;
  /** A cookie or an id that names the visitor better than the client does. */
  readonly visitor: string;
  readonly method: string;
  /** A path with its query, a full URL, or in an event table any name. */
  readonly target: string;
  readonly status: number;
  /** Undefined when the format has no such field, which says nothing about the visitor. */
  readonly referrer: string | undefined;
  readonly agent: string | undefined;
  readonly host: string;
  /** What the headers tell of the request, where they are logged. */
  readonly purpose: Purpose | undefined;
  /** The log shows a server that ignores case in paths, as IIS does. */
  readonly caseless: boolean;
}

/** A request as a format's reader gives it. */
export interface ParsedRequest extends RequestFields {
  /** The name of the format or of its dialect. */
  readonly format: string;
  /** The end of the line, if the format has no name for it. */
  readonly unread: string;
}

/** A request as the scanner gives it. */
export interface Request extends RequestFields {
  /** The same as `memo.get` of a field, but found by its id. Undefined if the field is. */
  recall<Value extends object>(field: RepeatingField, memo: Memo<Value>): Value | undefined;
}

export type RepeatingField = "client" | "target" | "referrer" | "agent";

export type Purpose = "page" | "asset" | "download" | "background" | "prefetch" | "frame";

/** A line that holds no request. */
export class NoRequest {
  /** Why the line is unreadable. A sound line, such as a header, has no problem. */
  readonly problem: string | undefined;

  constructor(problem?: string) {
    this.problem = problem;
  }
}

/** A line that tells how to read later ones. */
export const HEADER = new NoRequest();
/** A comment, a blank line or a message from the server. */
export const NOTICE = new NoRequest();
/** A line of some other format. */
export const NO_MATCH = new NoRequest("not a request in a known format");
