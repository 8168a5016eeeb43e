// The common and combined formats of Apache and nginx, with or without a virtual host in front.
// Most logs are in this format, so it is scanned in place and a field is decoded only when asked for.

import { cookieValue } from "../cookies.js";
import { undash, unescapeBackslashes } from "../escapes.js";
import type { LineReader, LogFormat, ReadOptions } from "../format.js";
import type { Line } from "../line.js";
import { Memo } from "../memo.js";
import { NO_MATCH, type NoRequest, type Request } from "../request.js";
import { SpanCache } from "../span-cache.js";
import { ClfClock } from "./ncsa-clock.js";
import { type Head, isTraefikTail, readHead, readTail } from "./ncsa-ends.js";

const SPACE = 0x20;
const QUOTE = 0x22;
const DASH = 0x2d;
const ZERO = 0x30;
const BACKSLASH = 0x5c;
/** Four bytes as one little-endian word. */
const word = (text: string): number => Buffer.from(text).readInt32LE();
const GET = word("GET ");
const HTTP = word("HTTP");
const NO_USER = word("- - ");

export const ncsa: LogFormat = {
  names: ["combined", "common", "vhost_combined", "vhost_common", "apache", "nginx", "traefik"],
  open(options): LineReader {
    const request = new NcsaRequest(options);
    return (line) => request.scan(line);
  },
};

class NcsaRequest implements Request {
  time = 0.5;
  status = 0;
  readonly purpose = undefined;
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
  private readonly values = new SpanCache((text) => undash(unescapeBackslashes(text)));
  private readonly heads = new Memo(readHead);

  constructor(options: ReadOptions) {
    this.clock = new ClfClock(options);
    this.visitorName = options.visitor;
  }

  scan(line: Line): Request | NoRequest {
    this.line = line;
    const { text, bytes, start } = line;
    const open = text.indexOf('"');
    if (open < 7 || bytes[start + open - 1] !== SPACE) return NO_MATCH;
    const time = this.scanHeadAndTime(
      bytes[start + open - 2] === 0x5d ? open : text.indexOf('] "') + 2 || open,
    );
    if (typeof time !== "number") return time;
    this.time = time;
    return this.scanRequest() && this.scanHeaders() ? this : NO_MATCH;
  }

  /** `open` is the quote that opens the request line. */
  private scanHeadAndTime(open: number): number | NoRequest {
    const { line } = this;
    const { text, bytes, start } = line;
    if (bytes[start + open] !== QUOTE) return this.scanWithoutTime();
    const usual = open - "[05/Mar/2024:10:00:00 +0000] ".length;
    const bracket = usual > 0 && bytes[start + usual] === 0x5b ? usual : text.lastIndexOf("[", open);
    if (bracket < 4) return NO_MATCH;
    this.requestStart = open + 1;
    return this.scanHead(bracket) ? this.clock.read(line, bracket + 1, open - 2) : NO_MATCH;
  }

  /** Tomcat leaves the time to syslog. */
  private scanWithoutTime(): number | NoRequest {
    const { text, stamp } = this.line;
    this.requestStart = text.indexOf('"') + 1;
    return stamp && this.scanHead(this.requestStart - 1) ? this.clock.times.read(stamp) : NO_MATCH;
  }

  private scanHead(end: number): boolean {
    const { line } = this;
    const { bytes, start } = line;
    let space = 0;
    while (bytes[start + space] !== SPACE) space++;
    this.headEnd = space;
    const usual = space > 0 && space + 5 === end && line.view.getInt32(start + space + 1, true) === NO_USER;
    this.head = usual ? undefined : this.heads.get(this.values.get(line, 0, end));
    return this.head?.client !== "";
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
    let end = this.closingQuote(this.referrerStart);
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
    return (this.host ? "vhost_" : "") + (this.referrerEnd ? "combined" : "common");
  }

  get client(): string {
    return this.head ? this.head.client : this.values.get(this.line, 0, this.headEnd);
  }

  get host(): string {
    return this.head ? this.head.host : "";
  }

  get method(): string {
    const { line, requestStart } = this;
    if (this.requestEnd - requestStart < 5) return "";
    if (line.view.getInt32(line.start + requestStart, true) === GET) return "GET";
    return line.text.slice(requestStart, Math.min(line.text.indexOf(" ", requestStart), this.requestEnd));
  }

  get target(): string {
    const { line, requestStart, requestEnd } = this;
    const { bytes, start } = line;
    let from = requestStart;
    while (from < requestEnd && bytes[start + from] !== SPACE) from++;
    while (from < requestEnd && bytes[start + from] === SPACE) from++;
    let last = requestEnd - 1;
    while (last > from && bytes[start + last] !== SPACE) last--;
    const versioned =
      last > from && last + 4 < requestEnd && line.view.getInt32(start + last + 1, true) === HTTP;
    return this.values.get(line, from, versioned ? last : requestEnd);
  }

  get referrer(): string | undefined {
    return this.referrerEnd ? this.values.get(this.line, this.referrerStart, this.referrerEnd) : undefined;
  }

  get agent(): string | undefined {
    return this.agentEnd ? this.values.get(this.line, this.referrerEnd + 3, this.agentEnd) : undefined;
  }

  get forwarded(): string {
    return readTail(this.line.text.slice(this.tailStart)).forwarded;
  }

  get unread(): string {
    const tail = this.line.text.slice(this.tailStart);
    return isTraefikTail(tail) ? "" : readTail(tail).unread;
  }

  get visitor(): string {
    if (this.visitorName === undefined) return "";
    if (/^(remote_)?user$/.test(this.visitorName)) return this.head?.user ?? "";
    return cookieValue(this.line.text.slice(this.tailStart), this.visitorName);
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}
