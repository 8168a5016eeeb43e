import { cookieValue } from "./cookies.js";
import { plainAgent, undoCloudFrontEscapes } from "./dialects.js";
import { undash, unnull } from "./escapes.js";
import type { Column, Field, Values } from "./field-names.js";
import type { Findings } from "./findings.js";
import { fromByteText } from "./line.js";
import { purposeOf } from "./purpose.js";
import type { ReadOptions } from "./read-options.js";
import { NoRequest, type ParsedRequest } from "./request.js";
import { TimeReader } from "./time.js";

const URL_START = /^(?:\/|[a-z][\w+.-]*:\/\/)/i;

/** Gathers the values of columns, of which several may offer the same field. */
export class Row {
  readonly values: Values = {};
  private readonly ranks: Partial<Record<Field, number>> = {};

  put({ field, rank }: Column, text: string): void {
    const value = undash(text);
    if (this.values[field] && (value === "" || rank >= (this.ranks[field] as number))) return;
    this.values[field] = value;
    this.ranks[field] = rank;
  }
}

/** The first of time, page and visitor for which there is no field. */
export function missingField({
  time,
  date,
  page,
  request,
  client,
  forwarded,
  visitor,
  identity,
  host,
}: Values): string | undefined {
  if ((page ?? request) === undefined) return "page";
  if ((time ?? date) === undefined) return "time";
  return (client ?? forwarded ?? visitor ?? identity ?? host) === undefined ? "visitor" : undefined;
}

/** Turns the values of a line into a request, for every format but the common and combined ones. */
export function requestMaker(
  options: ReadOptions,
  findings: Findings,
): (format: string, values: Values, unread?: string) => ParsedRequest | NoRequest {
  const times = new TimeReader(options);
  const { leftOut = [], unlogged = [], server, pages, hostInTarget, durationUnit = 1 } = findings;
  return (format, values, unread = "") => {
    const { date, time: clock = "" } = values;
    const logged = times.read(date && /^(?:\d\d?:|$)/.test(clock) ? `${date} ${clock}`.trim() : clock);
    if (typeof logged !== "number") return logged;
    values.referrer &&= unnull(values.referrer);
    values.agent &&= unnull(values.agent);
    if (values.referrerHost !== undefined && !values.referrer) values.referrer = joinedReferrer(values);
    for (const field of leftOut) values[field] ??= "";
    for (const field of unlogged) values[field] ||= undefined;
    if (server === "cloudfront") undoCloudFrontEscapes(values);
    if (pages) {
      values.page &&= asUrl(values.page, pages);
      if (pages === "names") values.referrer &&= asUrl(values.referrer, pages);
    }
    const { cookie, query } = values;
    // Whole seconds are enough to put a slow page before the click that left it.
    const seconds = Math.floor(Number(values.duration) / durationUnit);
    const [method, requested] = values.request === undefined ? ["GET", ""] : splitRequest(values.request);
    const page = requested || values.page || "";
    // Old tables call the client "host".
    const hostIsClient =
      (values.client ?? values.forwarded ?? values.visitor ?? values.identity) === undefined;
    return {
      format,
      time: seconds > 0 && seconds < 86_400 ? logged - seconds * 1000 : logged,
      offset: times.offset,
      client: (hostIsClient ? values.host : (values.client ?? values.forwarded)) ?? "",
      forwarded: values.forwarded ?? "",
      visitor:
        values.visitor ||
        (options.visitor && cookie && cookieValue(cookie, options.visitor)) ||
        (!values.client && values.identity) ||
        "",
      method: values.method?.toUpperCase() ?? method,
      target: query && !page.includes("?") ? `${page}?${query.replace(/^\?/, "")}` : page,
      status: values.status === undefined ? 200 : Number.parseInt(values.status, 10) || 0,
      referrer: values.referrer,
      agent: values.agent && plainAgent(values.agent),
      host: (!hostIsClient && values.host) || hostOf(hostInTarget ? page : (values.page ?? "")),
      purpose: purposeOf(values) ?? (pages === "names" && !URL_START.test(page) ? "page" : undefined),
      caseless: server === "iis",
      unread,
    };
  };
}

function joinedReferrer({ referrerHost, referrerPath = "" }: Values): string {
  return referrerHost ? `https://${referrerHost}${referrerPath}` : referrerPath;
}

/** In the name of a screen, nothing starts a query, a fragment or a file's ending. */
function asUrl(page: string, kind: Findings["pages"]): string {
  if (URL_START.test(page)) return page;
  if (kind === "schemeless") return `http://${page}`;
  return page.replace(/[#?.]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}

/** The method and the target of a request line, which may be empty, binary or cut short. */
export function splitRequest(line: string): [method: string, target: string] {
  if (/^(?:\/|https?:)/.test(line)) return ["GET", line];
  const space = line.indexOf(" ");
  if (space < 0) return ["", ""];
  const version = line.lastIndexOf(" HTTP");
  return [line.slice(0, space), line.slice(space + 1, version > space ? version : undefined).trim()];
}

export function hostOf(url: string): string {
  return url[0] === "/" ? "" : (/^https?:\/\/([^/?#]*)/i.exec(url)?.[1] ?? "");
}

export function noField(field: string, names: string[]): NoRequest {
  const shown = fromByteText(names.slice(0, 12).join(", ").slice(0, 200)) + (names.length > 12 ? ", …" : "");
  return new NoRequest(`no ${field} among the fields (${shown}); name it with --field ${field}=NAME`);
}
