import { isUtf8 } from "node:buffer";
import { toByteText } from "../../logs/line.js";
import { UP } from "../../records/tree.js";
import type { SessionOptions } from "../options.js";
import { maskSecrets } from "./secrets.js";

export interface Url {
  /** "" for a bare path. */
  host: string;
  path: string;
  query: string;
}

const ORIGIN = /^[a-zA-Z][\w+.-]*:\/\/([^/?#]*)/;
/** A fragment that a single-page app takes for a path. */
const ROUTE = /^#!?\/[^?#]+/;
const DEFAULT_DOCUMENT =
  /\/(?:index\.(?:s?html?|php|jsp|cfm)|(?:[Ii]ndex|[Dd]efault|DEFAULT)\.(?:aspx?|ASPX?)|[Dd]efault\.html?)\/?(?=#|$)/;
/** Characters that stand for themselves in a page, whether or not they came escaped. */
const PLAIN = /^[\w./~-]*$/;
/** Escaped, these mean something else than they do bare. */
const RESERVED = ":/?#[]@!$&'()*+,;=";

export function splitUrl(url: string): Url {
  const origin = url[0] === "/" ? null : ORIGIN.exec(url);
  const start = origin ? origin[0].length : 0;
  const fragment = url.indexOf("#", start);
  const end = fragment < 0 ? url.length : fragment;
  const mark = url.indexOf("?", start);
  const pathEnd = mark < 0 || mark > end ? end : mark;
  const route = fragment < 0 ? "" : (ROUTE.exec(url.slice(fragment))?.[0] ?? "");
  return {
    host: origin ? siteName(origin[1]) : "",
    path: (url.slice(start, pathEnd) || (url === "" ? "" : "/")) + route,
    query: url.slice(pathEnd + 1, end),
  };
}

/** A host without what does not matter: scheme, user, `www.`, port and case. */
export function siteName(host: string): string {
  const bare = (ORIGIN.exec(host)?.[1] ?? host).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
  const name = bare.slice(bare.lastIndexOf("@") + 1).replace(/^www\.|\.?(:\d*)?(\/.*)?$/g, "");
  return spell(name);
}

/** The page that a path names. */
export function pageOf(path: string, { keepIndex, keepSlash, mask }: SessionOptions): string {
  // Java servers put the visitor's cookie into the path.
  let page = spell(path.includes(";") ? path.replace(/;jsessionid=[^/;]*/i, "") : path);
  if (!keepIndex && page.includes(".")) page = page.replace(DEFAULT_DOCUMENT, "/");
  let end = page.length;
  while (!keepSlash && end > 1 && page[end - 1] === "/") end--;
  page = page.slice(0, end);
  return mask === false ? page : maskSecrets(page);
}

/** Spells what a user typed as a page would be spelled. */
export function spellText(text: string): string {
  return spell(toByteText(text));
}

/** One spelling for each run of bytes, readable where it can be, and safe as a label. */
export function spell(bytes: string): string {
  if (PLAIN.test(bytes)) return bytes === UP ? "%2D1" : bytes;
  const decoded = bytes.replace(/%([\da-fA-F]{2})?/g, (_escape, hex?: string) => {
    const character = hex ? String.fromCharCode(Number.parseInt(hex, 16)) : "%";
    return character === "%" || RESERVED.includes(character) ? escapeBytes(character) : character;
  });
  const text = decoded.replace(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^!-~]/g,
    (run) => {
      const sequence = Buffer.from(run, "latin1");
      const character = sequence.toString();
      return isUtf8(sequence) && !/[\p{Cc}\p{Cf}\p{Z}]/u.test(character) ? character : escapeBytes(run);
    },
  );
  return text === UP ? "%2D1" : text.normalize();
}

function escapeBytes(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString("hex").toUpperCase().replace(/../g, "%$&");
}
