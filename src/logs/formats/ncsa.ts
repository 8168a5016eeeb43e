// The common and combined formats of Apache and nginx, with or without a virtual host in front.
// Most logs are in this format, so it is scanned in place and a field is decoded only when asked for.

import { cookieValue } from "../cookies.js";
import { plainAgent } from "../dialects.js";
import type { Findings, LineReader, LogFormat, ReadOptions } from "../format.js";
import type { Line } from "../line.js";
import { NO_MATCH, type NoRequest, type RepeatingField, type Request } from "../request.js";
import { hostOf } from "../row.js";
import { decodeField, SpanMemo } from "../span-memo.js";
import { ClfClock } from "./ncsa-clock.js";
import { type Head, isHaproxyTail, isTraefikTail, readHead, readTail } from "./ncsa-ends.js";

const SPACE = 0x20;
const QUOTE = 0x22;
const DASH = 0x2d;
const ZERO = 0x30;
const BRACKET = 0x5b;
const CLOSING_BRACKET = 0x5d;
const BACKSLASH = 0x5c;
/** Four bytes as one little-endian word. */
const word = (text: string): number => Buffer.from(text).readInt32LE();
const GET = word("GET ");
const HTTP = word("HTTP");
const NO_USER = word(" - -");
const USUAL_TIME = '05/Mar/2024:10:00:00 +0000] "'.length;

export const ncsa: LogFormat = {
  names: ["combined", "common", "vhost_combined", "vhost_common", "apache", "nginx", "traefik"],
  open(options, findings = {}): LineReader {
    const request = new NcsaRequest(options, findings);
    return (line) => request.scan(line);
  },
};

class NcsaRequest implements Request {
  time = 0.5;
  status = 0;
  readonly purpose = undefined;
  readonly caseless = false;
  private line!: Line;
  /** Undefined for the usual `client - - `. */
  private head: Head | undefined;
  private headEnd = 0;
  private requestStart = 0;
  private requestEnd = 0;
  /** A quoted field that the line lacks ends at 0. */
  private referrerStart = 0;
  private referrerEnd = 0;
  private agentEnd = 0;
  private tailStart = 0;
  private readonly clock: ClfClock;
  private readonly visitorName: string | undefined;
  private readonly heads = new SpanMemo(readHead);

  private readonly hostInTarget: boolean;
  /** What an empty referrer or user agent is given as. */
  private readonly noReferrer: "" | undefined;
  private readonly noAgent: "" | undefined;

  constructor(options: ReadOptions, { hostInTarget = false, unlogged = [] }: Findings) {
    this.hostInTarget = hostInTarget;
    this.noReferrer = unlogged.includes("referrer") ? undefined : "";
    this.noAgent = unlogged.includes("agent") ? undefined : "";
    this.clock = new ClfClock(options);
    this.visitorName = options.visitor;
  }

  scan(line: Line): Request | NoRequest {
    this.line = line;
    const time = this.scanUsualHead()
      ? this.clock.read(line, this.requestStart - USUAL_TIME, this.requestStart - 3)
      : this.scanAnyHead();
    if (typeof time !== "number") return time;
    this.time = time;
    return this.scanRequest() && this.scanHeaders() ? this : NO_MATCH;
  }

  /** `client - - [time] "`, where all but the client has a fixed length. */
  private scanUsualHead(): boolean {
    const { text, bytes, view, start } = this.line;
    let space = 0;
    while (bytes[start + space] > SPACE) space++;
    this.head = undefined;
    this.headEnd = space;
    this.requestStart = space + " - - [".length + USUAL_TIME;
    return (
      space > 0 &&
      this.requestStart < text.length &&
      view.getInt32(start + space, true) === NO_USER &&
      bytes[start + space + 5] === BRACKET &&
      bytes[start + this.requestStart - 3] === CLOSING_BRACKET &&
      bytes[start + this.requestStart - 1] === QUOTE
    );
  }

  /** Gives the time. */
  private scanAnyHead(): number | NoRequest {
    const { line } = this;
    const { text, stamp } = line;
    const close = text.indexOf('] "');
    // Tomcat leaves the time to syslog.
    const end = close >= 0 ? text.lastIndexOf("[", close) : stamp ? text.indexOf('"') : -1;
    if (end < 4) return NO_MATCH;
    this.head = this.heads.ofSpan(line, 0, end);
    if (this.head.client === "") return NO_MATCH;
    this.requestStart = close >= 0 ? close + 3 : end + 1;
    return close >= 0 ? this.clock.read(line, end + 1, close) : this.clock.times.read(stamp);
  }

  /** The request line ends at the first quote that a status follows, since old servers escape nothing. */
  private scanRequest(): boolean {
    const { text, bytes, start } = this.line;
    for (
      let end = this.closingQuote(this.requestStart);
      end < text.length;
      end = this.closingQuote(end + 1)
    ) {
      let at = end + 2;
      let status = 0;
      if (bytes[start + at] === DASH) at++;
      else for (; isDigit(bytes[start + at]); at++) status = status * 10 + bytes[start + at] - ZERO;
      if (at === end + 2 || at > end + 5 || at > text.length) continue;
      if (at < text.length && bytes[start + at] !== SPACE) continue;
      this.status = status;
      this.requestEnd = end;
      // The size follows.
      if (at < text.length) at++;
      while (isDigit(bytes[start + at]) || bytes[start + at] === DASH) at++;
      this.tailStart = at;
      return true;
    }
    return false;
  }

  private scanHeaders(): boolean {
    const { text, bytes, start } = this.line;
    this.referrerEnd = 0;
    this.agentEnd = 0;
    if (this.tailStart + 1 >= text.length || bytes[start + this.tailStart + 1] !== QUOTE) return true;
    this.referrerStart = this.tailStart + 2;
    const isDash =
      bytes[start + this.referrerStart] === DASH && bytes[start + this.referrerStart + 1] === QUOTE;
    let end = isDash ? this.referrerStart + 1 : this.closingQuote(this.referrerStart);
    if (end === text.length) return false;
    this.referrerEnd = end;
    if (end + 2 < text.length && bytes[start + end + 2] === QUOTE) {
      // The last quote may be missing.
      end = this.closingQuote(end + 3);
      this.agentEnd = end;
    }
    this.tailStart = end + 1;
    return true;
  }

  /** The next quote that is not escaped and ends a field, else the end of the line. */
  private closingQuote(from: number): number {
    const { text, bytes, start } = this.line;
    for (let at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
      if (bytes[start + at + 1] > SPACE) continue;
      let backslashes = 0;
      while (bytes[start + at - 1 - backslashes] === BACKSLASH) backslashes++;
      if (backslashes % 2 === 0) return at;
    }
    return text.length;
  }

  get format(): string {
    if (isTraefikTail(this.line.text.slice(this.tailStart))) return "traefik";
    if (isHaproxyTail(this.line.text.slice(this.tailStart))) return "haproxy";
    return (this.head?.host ? "vhost_" : "") + (this.referrerEnd ? "combined" : "common");
  }

  get client(): string {
    return this.head ? this.head.client : this.field(0, this.headEnd);
  }

  get host(): string {
    return this.hostInTarget ? hostOf(this.target) : (this.head?.host ?? "");
  }

  get method(): string {
    const { line, requestStart } = this;
    if (this.requestEnd - requestStart < 5) return "";
    if (line.view.getInt32(line.start + requestStart, true) === GET) return "GET";
    return line.text.slice(requestStart, Math.min(line.text.indexOf(" ", requestStart), this.requestEnd));
  }

  get target(): string {
    return this.field(this.targetStart(), this.targetEnd());
  }

  get referrer(): string | undefined {
    return this.referrerEnd ? this.field(this.referrerStart, this.referrerEnd) || this.noReferrer : undefined;
  }

  get agent(): string | undefined {
    return this.agentEnd
      ? plainAgent(this.field(this.referrerEnd + 3, this.agentEnd)) || this.noAgent
      : undefined;
  }

  recall<Value extends object>(field: RepeatingField, memo: SpanMemo<Value>): Value | undefined {
    const { line } = this;
    if ((field === "agent" && this.noAgent !== "") || (field === "referrer" && this.noReferrer !== "")) {
      const text = this[field];
      return text === undefined ? undefined : memo.get(text);
    }
    if (field === "agent")
      return this.agentEnd ? memo.ofSpan(line, this.referrerEnd + 3, this.agentEnd) : undefined;
    if (field === "target") return memo.ofSpan(line, this.targetStart(), this.targetEnd());
    if (field === "client")
      return this.head ? memo.get(this.head.client) : memo.ofSpan(line, 0, this.headEnd);
    return this.referrerEnd ? memo.ofSpan(line, this.referrerStart, this.referrerEnd) : undefined;
  }

  get forwarded(): string {
    return this.head?.forwarded || readTail(this.line.text.slice(this.tailStart)).forwarded;
  }

  get unread(): string {
    const tail = this.line.text.slice(this.tailStart);
    return isTraefikTail(tail) || isHaproxyTail(tail) ? "" : readTail(tail).unread;
  }

  get visitor(): string {
    if (this.visitorName === undefined) return "";
    if (/^(remote_)?user$/.test(this.visitorName)) return this.head?.user ?? "";
    return cookieValue(this.line.text.slice(this.tailStart), this.visitorName);
  }

  private field(from: number, to: number): string {
    return decodeField(this.line.text.slice(from, to));
  }

  private targetStart(): number {
    const { bytes, start } = this.line;
    let at = this.requestStart;
    while (at < this.requestEnd && bytes[start + at] !== SPACE) at++;
    while (at < this.requestEnd && bytes[start + at] === SPACE) at++;
    return at;
  }

  /** The version is missing from requests of HTTP/0.9, and from those that the server cut short. */
  private targetEnd(): number {
    const { bytes, view, start } = this.line;
    let space = this.requestEnd - 5;
    while (space > this.requestStart && bytes[start + space] !== SPACE) space--;
    return space > this.requestStart + 3 && view.getInt32(start + space + 1, true) === HTTP
      ? space
      : this.requestEnd;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}
