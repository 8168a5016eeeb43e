// The common and combined formats of Apache and nginx, with or without a virtual host in front.

import { cookieValue } from "../cookies.js";
import { plainAgent } from "../dialects.js";
import { undash, unescapeBackslashes } from "../escapes.js";
import type { LineReader, LogFormat } from "../format.js";
import { NO_MATCH } from "../request.js";
import { hostOf } from "../row.js";
import { type Plan, type Step, Take, Use } from "../scan/plan.js";
import { TimeReader } from "../time.js";
import { readHead, readTail } from "./ncsa-ends.js";

/** What follows the time, with the server's escapes. */
interface Body {
  request: string;
  status: number;
  referrer?: string;
  agent?: string;
  tail: string;
}

const SPACE = 0x20;
const BACKSLASH = 0x5c;
const STATUS_AND_SIZE = /".(\d{1,3}|-)(?: [\d-]*|$)/sy;

export const ncsa: LogFormat = {
  names: ["combined", "common", "vhost_combined", "vhost_common", "apache", "nginx", "traefik"],
  open(options, { hostInTarget, hostIsMachine, unlogged = [] } = {}): LineReader {
    const times = new TimeReader(options);
    const { visitor = "" } = options;
    const isUser = /^(remote_)?user$/.test(visitor);
    const noReferrer = unlogged.includes("referrer") ? undefined : "";
    const noAgent = unlogged.includes("agent") ? undefined : "";

    return ({ text, stamp }) => {
      const close = text.indexOf('] "');
      // Tomcat leaves the time to syslog.
      const headEnd = close >= 0 ? text.lastIndexOf("[", close) : stamp ? text.indexOf('"') : -1;
      const head = headEnd < 4 ? undefined : readHead(text.slice(0, headEnd));
      if (!head) return NO_MATCH;
      const time = times.read(close >= 0 ? text.slice(headEnd + 1, close) : stamp);
      if (typeof time !== "number") return time;
      const body = readBody(text, close >= 0 ? close + 3 : headEnd + 1);
      if (!body) return NO_MATCH;

      const { request, referrer, agent } = body;
      const space = request.indexOf(" ");
      const target = space < 0 ? "" : decoded(targetOf(request, space));
      const tail = readTail(body.tail);
      return {
        format: tail.server ?? (head.host ? "vhost_" : "") + (referrer === undefined ? "common" : "combined"),
        time,
        offset: times.offset,
        client: head.client,
        forwarded: head.forwarded || tail.forwarded,
        visitor: visitor && (isUser ? head.user : cookieValue(body.tail, visitor)),
        method: request.length < 5 ? "" : space < 0 ? request : request.slice(0, space),
        target,
        status: body.status,
        referrer: referrer === undefined ? undefined : decoded(referrer) || noReferrer,
        agent: agent === undefined ? undefined : plainAgent(decoded(agent)) || noAgent,
        host: hostInTarget ? hostOf(target) : hostIsMachine ? "" : head.host,
        purpose: undefined,
        caseless: false,
        unread: tail.unread,
      };
    };
  },

  plan({ options, findings, example }): Plan {
    const hasHeaders = readBody(example, example.indexOf('] "') + 3)?.agent !== undefined;
    const headers: Step[] = [
      { take: Take.Until, slot: { uses: Use.Referrer }, text: '" "' },
      { take: Take.Until, slot: { uses: Use.Agent }, text: '"' },
      { take: Take.Tail, slot: { uses: Use.Client }, text: "", skips: options.visitor ? 1 : 0 },
    ];
    return {
      hostWithClient: !findings.hostInTarget,
      cut: [
        { take: Take.Until, slot: { uses: Use.Client }, text: "[" },
        { take: Take.Until, slot: { uses: Use.Clock }, text: '] "', stop: "[" },
        { take: Take.Until, slot: { uses: Use.Resource }, text: '" ' },
        { take: Take.Status, slot: { uses: Use.Resource }, text: " " },
        { take: Take.Number, text: hasHeaders ? ' "' : "" },
        ...(hasHeaders ? headers : []),
      ],
    };
  },
};

function decoded(text: string): string {
  return undash(unescapeBackslashes(text));
}

/** The request line ends at the first quote that a status follows, since old servers escape nothing. */
function readBody(text: string, start: number): Body | undefined {
  for (let end = closingQuote(text, start); end < text.length; end = closingQuote(text, end + 1)) {
    STATUS_AND_SIZE.lastIndex = end;
    const status = STATUS_AND_SIZE.exec(text)?.[1];
    if (status === undefined) continue;
    const request = text.slice(start, end);
    const body: Body = {
      request,
      status: Number(status) || 0,
      referrer: undefined,
      agent: undefined,
      tail: "",
    };
    let at = STATUS_AND_SIZE.lastIndex;
    if (text[at + 1] === '"') {
      const close = text.startsWith('-"', at + 2) ? at + 3 : closingQuote(text, at + 2);
      if (close === text.length) return undefined;
      body.referrer = text.slice(at + 2, close);
      at = close + 1;
    }
    if (body.referrer !== undefined && text[at + 1] === '"') {
      // The last quote may be missing.
      const close = closingQuote(text, at + 2);
      body.agent = text.slice(at + 2, close);
      at = close + 1;
    }
    body.tail = text.slice(at);
    return body;
  }
  return undefined;
}

/** The next quote that is not escaped and ends a field, else the end of the line. */
function closingQuote(text: string, from: number): number {
  for (let at = text.indexOf('"', from); at >= 0; at = text.indexOf('"', at + 1)) {
    if (at + 1 < text.length && text.charCodeAt(at + 1) > SPACE) continue;
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

/** The version is missing from requests of HTTP/0.9, and from those that the server cut short. */
function targetOf(request: string, endOfMethod: number): string {
  let start = endOfMethod;
  while (request[start] === " ") start++;
  const space = request.lastIndexOf(" ", request.length - 5);
  return request.slice(start, space > 3 && request.startsWith("HTTP", space + 1) ? space : request.length);
}
