// The two ends of a common or combined line, where servers differ.

import { isAddressList } from "../addresses.js";
import { undash } from "../escapes.js";

/** What stands before the time. */
export interface Head {
  client: string;
  forwarded: string;
  host: string;
  user: string;
}

const NAME = /^[\w.:,%*[\]-]+$/;

export interface Tail {
  forwarded: string;
  unread: string;
  server?: "traefik" | "haproxy";
}

const NO_TAIL: Tail = { forwarded: "", unread: "", server: undefined };
/** Traefik adds the number of the request, the router, the server and the duration. */
const TRAEFIK_TAIL = /^ \d+ (?:"[^"]*"|-) (?:"[^"]*"|-) \d+ms$/;
/** HAProxy's `option httplog clf` adds the port, the milliseconds, its own three names and the timers. */
const HAPROXY_TAIL = /^ \d+ \d+ "[^"]*" "[^"]*" "[^"]*"(?: [-+]?\d+){5} /;

/** Undefined if it is in no known layout. */
export function readHead(text: string): Head | undefined {
  if (text.indexOf(" ") === text.length - 5 && text.endsWith(" - - "))
    return { client: undash(text.slice(0, -5)), forwarded: "", host: "", user: "" };
  const words = text.replaceAll(", ", ",").trim().split(/ +/);
  // nginx's escape=json writes nothing for an absent user.
  if (text.endsWith(" -  ")) words.push("-");
  const [first, second, third] = words;
  if (words.length < 3 || !NAME.test(first) || /^\d{4}-\d\d-\d\dT/.test(first)) return undefined;
  const head = (client: string, userWord: number, fields?: Partial<Head>): Head => ({
    client,
    forwarded: "",
    host: "",
    user: undash(words.slice(userWord).join(" ")),
    ...fields,
  });
  if (second === "-") return head(first, 2);
  // Some hosting firms write the site in place of the ident field.
  if (words.length === 3) return head(first, 2, { host: second.includes(".") ? second : "" });
  const listed = undash(second.replace(/^[("](.*)[)"]$/, "$1"));
  if (third !== "-") return undefined;
  if (isAddressList(first) && !/^[\d.]+:\d+$/.test(first) && (NAME.test(listed) || listed === ""))
    return head(first, 3, { forwarded: isAddressList(listed) && !first.includes(",") ? listed : "" });
  return NAME.test(second) ? head(second, 3, { host: undash(first) }) : undefined;
}

/** Finds a forwarded-for list among the fields that follow the user agent. */
export function readTail(text: string): Tail {
  if (text === "" || text === ' "-"') return NO_TAIL;
  const server = TRAEFIK_TAIL.test(text) ? "traefik" : HAPROXY_TAIL.test(text) ? "haproxy" : undefined;
  const unread = (rest: string): string => (server || rest.trim() === '"-"' ? "" : rest.trim());
  for (const { 0: field, 1: quoted, index } of text.matchAll(/"([^"]*)"|(?<=^ )(?:[^ ",]|, ?)+$/g)) {
    const value = quoted ?? field;
    if (!isAddressList(value)) continue;
    return {
      forwarded: value,
      unread: unread(text.slice(0, index) + text.slice(index + field.length)),
      server,
    };
  }
  return { forwarded: "", unread: unread(text), server };
}
