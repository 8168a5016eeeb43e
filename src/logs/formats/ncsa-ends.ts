// The two ends of a common or combined line, where servers differ.

import { isAddressList } from "../addresses.js";
import { undash } from "../escapes.js";

/** What stands before the time. The client is "" if that is no known layout. */
export interface Head {
  client: string;
  forwarded: string;
  host: string;
  user: string;
}

const NAME = /^[\w.:,%*[\]-]+$/;

const NO_HEAD: Head = { client: "", forwarded: "", host: "", user: "" };

export function readHead(text: string): Head {
  const words = text.replaceAll(", ", ",").trim().split(/ +/);
  // nginx's escape=json writes nothing for an absent user.
  if (text.endsWith(" -  ")) words.push("-");
  const [first, second, third] = words;
  if (words.length < 3 || !NAME.test(first) || /^\d{4}-\d\d-\d\dT/.test(first)) return NO_HEAD;
  const head = (client: string, userWord: number, fields?: Partial<Head>): Head => ({
    ...NO_HEAD,
    client,
    user: undash(words.slice(userWord).join(" ")),
    ...fields,
  });
  if (second === "-") return head(first, 2);
  // Some hosting firms write the site in place of the ident field.
  if (words.length === 3) return head(first, 2, { host: second.includes(".") ? second : "" });
  const listed = undash(second.replace(/^[("](.*)[)"]$/, "$1"));
  if (third !== "-") return NO_HEAD;
  if (isAddressList(first) && !/^[\d.]+:\d+$/.test(first) && (NAME.test(listed) || listed === ""))
    return head(first, 3, { forwarded: isAddressList(listed) && !first.includes(",") ? listed : "" });
  return NAME.test(second) ? head(second, 3, { host: undash(first) }) : NO_HEAD;
}

/** Finds a forwarded-for list among the fields that follow the user agent. */
export function readTail(text: string): { forwarded: string; unread: string } {
  for (const { 0: field, 1: quoted, index } of text.matchAll(/"([^"]*)"|(?<=^ )(?:[^ ",]|, ?)+$/g)) {
    const value = quoted ?? field;
    if (!isAddressList(value)) continue;
    return { forwarded: value, unread: (text.slice(0, index) + text.slice(index + field.length)).trim() };
  }
  return { forwarded: "", unread: text.trim() === '"-"' ? "" : text.trim() };
}

/** HAProxy's `option httplog clf` adds the port, the milliseconds, its own three names and the timers. */
export function isHaproxyTail(text: string): boolean {
  return /^ \d+ \d+ "[^"]*" "[^"]*" "[^"]*"(?: [-+]?\d+){5} /.test(text);
}

/** Traefik adds the number of the request, the router, the server and the duration. */
export function isTraefikTail(text: string): boolean {
  return /^ \d+ (?:"[^"]*"|-) (?:"[^"]*"|-) \d+ms$/.test(text);
}
