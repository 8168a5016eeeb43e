// The two ends of a common or combined line, where servers differ.

import { isAddressList } from "../addresses.js";
import { undash } from "../escapes.js";

/** What stands before the time. The client is "" if that is no known layout. */
export interface Head {
  client: string;
  host: string;
  user: string;
}

const NAME = /^[\w.:,%*[\]-]+$/;

export function readHead(text: string): Head {
  const words = text.replaceAll(", ", ",").trim().split(/ +/);
  const [first, second, third] = words;
  if (words.length < 3 || !NAME.test(first) || /^\d{4}-\d\d-\d\dT/.test(first))
    return { client: "", host: "", user: "" };
  const userFrom = (index: number): string => undash(words.slice(index).join(" "));
  if (second === "-") return { client: first, host: "", user: userFrom(2) };
  // Some hosting firms write the site in place of the ident field.
  if (words.length === 3)
    return { client: first, host: second.includes(".") ? second : "", user: userFrom(2) };
  if (third !== "-" || !NAME.test(second)) return { client: "", host: "", user: "" };
  const proxied = isAddressList(first) && !/^[\d.]+:\d+$/.test(first);
  return proxied
    ? { client: first, host: "", user: userFrom(3) }
    : { client: second, host: undash(first), user: userFrom(3) };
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

/** Traefik adds the number of the request, the router, the server and the duration. */
export function isTraefikTail(text: string): boolean {
  return /^ \d+ (?:"[^"]*"|-) (?:"[^"]*"|-) \d+ms$/.test(text);
}
