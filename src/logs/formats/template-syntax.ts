// Takes an Apache LogFormat or an nginx log_format apart.

import { ClicktreesError, quote } from "../../io/errors.js";
import { TIME } from "../time-shapes.js";

export interface Variable {
  /** Its name in nginx. */
  name: string;
  /** Says where it ends. */
  shape?: RegExp;
  /** It is at least as long as this, which must match. */
  least?: RegExp;
  /** A path whose escapes the server has undone. */
  isDecoded?: boolean;
}

/** Fixed text, or a variable. */
export type Part = string | Variable;

/** The variables that hold a piece of the time start with this. */
export const CLOCK = "%";

const APACHE: Record<string, string> = {
  a: "client_ip",
  h: "remote_addr",
  m: "request_method",
  q: "query_string",
  r: "request",
  s: "status",
  U: "uri",
  u: "remote_user",
  V: "host",
  v: "server_name",
};
const APACHE_PREFIXES: Record<string, string> = { i: "http_", o: "sent_http_", C: "cookie_", e: "", n: "" };
const DIRECTIVE = /%%|%[<>!\d,]*(?:\{([^}]*)\})?[<>]?(\^t[io]|[a-zA-Z])/g;

const STRFTIME_SHORT: Record<string, string> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  X: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
  r: "%I:%M:%S %p",
};
/** The letters of strftime, the piece of the time that they give, and its shape. */
const STRFTIME: [letters: string, piece: string, shape: RegExp][] = [
  ["Y", "year", /\d{4}/y],
  ["y", "shortYear", /\d\d/y],
  ["m", "month", /\d\d?/y],
  ["bhB", "month", /[A-Za-z\x80-\xff]+(?:\.(?=[ /-]))?/y],
  ["de", "day", / ?\d\d?/y],
  ["HIkl", "hour", / ?\d\d?/y],
  ["M", "minute", /\d\d/y],
  ["S", "second", /\d\d/y],
  ["pP", "half", /[AaPp][Mm]/y],
  ["zZ", "zone", /[+-]\d\d:?\d\d|[A-Z]+/y],
  ["s", "epoch", /\d+/y],
  ["aA", "weekday", /[A-Za-z\x80-\xff]+/y],
];

export function isTemplate(text: string): boolean {
  return /[$%]/.test(text);
}

/** Takes the bare format, or the whole directive as it stands in the server's configuration. */
export function parseTemplate(pasted: string): Part[] {
  const text = unquote(pasted.trim()).replace(/\\(["'\\t])/g, (_, letter) =>
    letter === "t" ? "\t" : letter,
  );
  const parts = /\$\{?[a-z]/.test(text) ? nginxParts(text) : split(text, DIRECTIVE, apacheParts);
  return parts.reduce<Part[]>((joined, part) => {
    if (typeof part === "string" && typeof joined.at(-1) === "string") joined[joined.length - 1] += part;
    else if (part !== "") joined.push(part);
    return joined;
  }, []);
}

function unquote(text: string): string {
  const apache = /^(?:LogFormat\s+|CustomLog\s+\S+\s+|(?="%[^"]*\\"))"((?:[^"\\]|\\.)*)"/is.exec(text);
  if (apache) return apache[1].replace(/\\\r?\n/g, "");
  const nginx = /^(?:log_format\s+\S+\s+(?:escape=\w+\s+)?|escape=\w+\s+|(?='))(.*?);?$/s.exec(text);
  if (!nginx) return text;
  const strings = nginx[1].matchAll(/'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|(\S+)/gs);
  return Array.from(strings, ([, single, double, bare]) => single ?? double ?? bare).join("");
}

function split(text: string, pattern: RegExp, partsOf: (match: RegExpExecArray) => Part[]): Part[] {
  const parts: Part[] = [];
  let end = 0;
  for (const match of text.matchAll(pattern)) {
    parts.push(text.slice(end, match.index), ...partsOf(match));
    end = match.index + match[0].length;
  }
  return [...parts, text.slice(end)];
}

const ANY_TIME = new RegExp(`${TIME}|\\S+ [+-]\\d{4}`, "y");

/** Names that start with an underscore are ours: `$_` is any value, `$_time` a time and `$_padding` spaces. */
export function variableNamed(name: string): Variable {
  if (/^(?:_time|datetime|time_local|time_iso8601)$/.test(name)) return { name, least: ANY_TIME };
  if (name === "msec") return { name, shape: /\d+\.\d+/y };
  if (name === "is_args") return { name, shape: /\??/y };
  if (name === "_padding") return { name, shape: / */y };
  return { name, isDecoded: name === "uri" || name === "document_uri" };
}

/** The text that `parseTemplate` takes apart into these parts. */
export function formatTemplate(parts: Part[]): string {
  const texts = parts.map((part, index) => {
    if (typeof part === "string")
      return part.replace(index === 0 ? /\\|^'/g : /\\/g, "\\$&").replaceAll("\t", "\\t");
    const next = parts[index + 1];
    return typeof next === "string" && /^\w/.test(next) ? `\${${part.name}}` : `$${part.name}`;
  });
  return texts.join("");
}

function nginxParts(text: string): Part[] {
  return split(text, /\$(?:\{(\w+)\}|(\w+))/g, ([, braced, name = braced]) => [variableNamed(name)]);
}

function apacheParts([whole, argument, letter]: RegExpExecArray): Part[] {
  if (whole === "%%") return ["%"];
  if (letter === "t") return timeParts((argument ?? "").replace(/^(?:begin|end):?/, ""));
  // `%s` is the status before an internal redirect, so it gives way to `%>s`.
  if (letter === "s" && !whole.includes(">")) return [{ name: "status_code" }];
  if (argument !== undefined && letter in APACHE_PREFIXES)
    return [{ name: APACHE_PREFIXES[letter] + argument }];
  // `%{c}a` is the other end of the connection, which behind a proxy is not the visitor.
  if (argument === "c" && (letter === "a" || letter === "h")) return [{ name: "remote" }];
  return [variableNamed(APACHE[letter] ?? "")];
}

function timeParts(format: string): Part[] {
  if (format === "") return ["[", { name: "time_local" }, "]"];
  if (/^[mu]?sec$/.test(format)) return [{ name: `${CLOCK}epoch`, shape: /\d+/y }];
  if (/^[mu]sec_frac$/.test(format)) return [{ name: `${CLOCK}fraction`, shape: /\d+/y }];
  const spelledOut = format.replace(/%([FTXRDr])/g, (_, letter) => STRFTIME_SHORT[letter]);
  return split(spelledOut, /%[-_0EO]?(.)/g, ([whole, letter]) => {
    const [, piece, shape] = STRFTIME.find(([letters]) => letters.includes(letter)) ?? [];
    if (piece) return [{ name: CLOCK + piece, shape }];
    if (letter === "%") return ["%"];
    throw new ClicktreesError("usage", `--log-format cannot read ${quote(whole)} in a time`, {
      fix: "Spell it out with %Y, %m, %b, %d, %H, %M, %S and %z.",
    });
  });
}
