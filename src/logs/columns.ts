// What the names of columns, JSON keys and nginx variables mean.

import { ClicktreesError, quote } from "../io/errors.js";
import type { Findings, ReadOptions } from "./format.js";
import { toByteText } from "./line.js";

/** For each field, the names that it goes by, best first, in lower case and without punctuation. */
const NAMES = {
  time: `requestcreationtime startutc edgestarttimestamp starttime startedat msec timeiso8601 timestamp ts eventtimestamp
    eventtime datetime timelocal time requesttimestamp occurredat createdat viewedat visittime hittime
    derivedtstamp collectortstamp timegenerated timeutc epoch unixtime startlocal edgeendtimestamp`,
  date: "date datelocal eventdate day",
  client: `clienthost clientip cip remoteaddr remoteip remoteaddress clientaddr clientaddress ip ipaddress ipaddr
    useripaddress userip sourceip srcip downstreamremoteaddress remotehost client remote`,
  forwarded: "xforwardedfor forwardedfor xff cfconnectingip trueclientip xrealip forwarded fwd",
  /** Names the visitor in a table of events. In an access log it is a login, which comes and goes. */
  identity: `visitor visitorid anonymousid userpseudoid clientid distinctid domainuserid fullvisitorid deviceid
    cookieid userid user uid customerid sessionid session visitid username`,
  visitor: "",
  request: "request requestline req",
  method: "method requestmethod clientrequestmethod csmethod verb",
  page: `requesturi clientrequesturi requesturl csuri csuristem uri requestpath xenvoyoriginalpath xenvoyoriginpath clientrequestpath urloriginal
    pageurl pagelocation url page pagepath path pathname urlpath documenturi pagename screen screenname`,
  query: "csuriquery querystring args urlquery query",
  status: `downstreamstatus edgeresponsestatus scstatus status statuscode responsestatus responsecode
    responsestatuscode response code`,
  referrer: "referer referrer clientrequestreferer pagereferrer referrerurl refererurl ref",
  /** Some trackers keep the referrer in two parts. */
  referrerHost: "referrerdomain refererdomain referrerhost refererhost refrurlhost",
  referrerPath: "referrerpath refererpath refrurlpath",
  agent: "useragent clientrequestuseragent useragentoriginal agent ua",
  host: "xhostheader clientrequesthost requesthost originalhost host authority vhost urldomain domain servername hostname site",
  cookie: "cookie cookies",
  /** The seconds before `time` at which the request began. */
  duration: "requesttime",
  contentType:
    "sccontenttype edgeresponsecontenttype senthttpcontenttype respheaderscontenttype downstreamcontenttype",
  destination: "secfetchdest",
  purpose: "secpurpose purpose xpurpose xmoz",
  requestedWith: "xrequestedwith",
  /** Cloudflare also logs what its Workers fetch. */
  source: "clientrequestsource workersubrequest",
};

export type Field = keyof typeof NAMES;

/** The field that a column fills. Of several with a value, the one of the lowest rank counts. */
export interface Column {
  field: Field;
  rank: number;
}

const COLUMNS = new Map(
  Object.entries(NAMES).flatMap(([field, names]) =>
    (names.match(/\w+/g) ?? []).map((name, rank) => [name, { field, rank }] as [string, Column]),
  ),
);

const SETTABLE =
  "time date visitor client forwarded request method page query status referrer agent host cookie";
const SYNONYMS: Record<string, Field> = {
  path: "page",
  url: "page",
  referer: "referrer",
  useragent: "agent",
  ip: "client",
};
/** How nginx, W3C and Traefik mark a header of the request. */
const HEADER = /^(?:http|cs|request)/;
/** Objects in JSON that describe something other than the visitor's request. */
const ELSEWHERE =
  /^(?:resp_?headers|response_?headers|upstream|origin|service|server|backend|tls|kubernetes|resource|agent|host|log)/i;
const RANKS_PER_LEVEL = 100;

function plain(name: string): string {
  return name.toLowerCase().replace(/[^a-z\d\x80-\uffff]/g, "");
}

/** Finds the column for a name, or for a path of keys in JSON. */
export function columnFinder(
  { fields = {}, visitor }: ReadOptions,
  { columns = {} }: Findings = {},
): (path: string[]) => Column | undefined {
  const named = Object.entries(fields).map(
    ([field, name]) => [plain(toByteText(name)), fieldNamed(field)] as const,
  );
  const given = new Map(named.filter(([name]) => name !== ""));
  const taken = givenFields({ fields });
  if (visitor)
    for (const prefix of ["", "cookie", "http", "cs", "request"])
      given.set(prefix + plain(toByteText(visitor)), "visitor");

  return (path) => {
    if (Object.hasOwn(columns, path.join("."))) return columns[path.join(".")] ?? undefined;
    const tails = path.map((_, depth) => plain(path.slice(depth).join("")));
    const field =
      given.get(tails[0]) ?? tails.map((tail) => given.get(tail)).find((found) => found === "visitor");
    if (field) return { field, rank: -1 };
    for (const [depth, tail] of tails.entries()) {
      if (depth > 0 && ELSEWHERE.test(path[depth - 1])) break;
      const column = COLUMNS.get(tail) ?? headerColumn(tail);
      if (!column) continue;
      if (taken.has(column.field) || (column.field === "identity" && taken.has("visitor"))) break;
      return { field: column.field, rank: column.rank + depth * RANKS_PER_LEVEL };
    }
    return undefined;
  };
}

/** The fields that `--field` settles, also by naming no column. */
export function givenFields({ fields = {} }: ReadOptions): Set<Field> {
  return new Set(Object.keys(fields).map(fieldNamed));
}

function headerColumn(name: string): Column | undefined {
  const column = COLUMNS.get(name.replace(HEADER, ""));
  return column && !["time", "date", "identity"].includes(column.field) ? column : undefined;
}

function fieldNamed(name: string): Field {
  const field = SETTABLE.split(" ").includes(name) ? (name as Field) : SYNONYMS[plain(name)];
  if (typeof field === "string") return field;
  throw new ClicktreesError("usage", `--field knows no field ${quote(name)}`, {
    fix: `Give one of ${SETTABLE.replaceAll(" ", ", ")}.`,
  });
}
