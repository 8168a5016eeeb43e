// What syslog, Docker and Kubernetes put around a line.

import { parseObject } from "./json-text.js";
import { TIME } from "./time-shapes.js";

export interface Unwrapped {
  wrapper: string;
  text: string;
  /** The wrapper's own time, or "". */
  stamp: string;
}

const ISO = String.raw`\d{4}-\d\d-\d\dT[\d:.]+(?:Z|[+-]\d\d:?\d\d)`;
const BSD = String.raw`[A-Z][a-z]{2} [ \d]?\d \d\d:\d\d:\d\d(?:\.\d+)?`;
/** Each matches the whole prefix, and captures the time if there is one. */
const PREFIXES: [wrapper: string, prefix: RegExp][] = [
  ["kubernetes", new RegExp(`^(${ISO}) std(?:out|err) F ?`)],
  ["syslog", /^(?:\d+ )?<\d+>1 (\S+)(?: \S+){4} (?:-|(?:\[(?:[^\]\\]|\\.)*\])+) ?(?:\xef\xbb\xbf)?/],
  ["syslog", new RegExp(String.raw`^(?:<\d+>)?(${BSD}|${ISO}) (?:[\w.:-]+ )?[\w./@()[\]-]+: `)],
  ["syslog", new RegExp(String.raw`^(?:<\d+>)?(${BSD}) \S+ `)],
  ["docker", /^(?![\d.]+ )(?:\d+\|)?[\w.@-]+ +\| /],
  ["kubernetes", /^\[pod\/[^\]]+\] /],
  ["timestamps", new RegExp(`^(${ISO})[ \t]`)],
  ["timestamps", new RegExp(String.raw`^(?=\d{4}-)(${TIME}): `)],
];
const ANY_TIME = new RegExp(String.raw`${TIME}|^\d{10}(?:\.\d+)?`);
const LONGEST_PREFIX = 300;
const ESCAPED_REQUEST = /(["\\])"[A-Z]{3,8} [^ "]+ HTTP\/[\d.]+\1" /;
/** The search for the quotes takes quadratic time if they never close. */
const LONGEST_QUOTED = 16 << 10;
const DOUBLED_QUOTES = /"((?:[^"]|"")*)"/g;
const ESCAPED_QUOTES = /"((?:[^"\\]|\\.)*)"/g;
const WHOLE_LINE = /"[A-Z]{3,8} [^ "]+ HTTP\/[\d.]+" /;
const DEEPEST = 3;
const OBJECT_START = /(?<=\s)\{ ?"/;
const PAIRS_START = /(?<=\s)(?:[\w.@-]+=(?:"[^"]*"|[^\s"]*) ){3}/;
/** A prefix that holds any of this is a part of the request. */
const OF_A_REQUEST =
  /=|\/\d\.\d|:\/\/|[\s"'[<]\/|\d\.\d+\.\d+\.\d|::|\b(?:GET|POST|HEAD)\b|(?<![\w#.,:])[1-5]\d\d(?![\w.:])/;
/** Where Docker, journald, Google Cloud and log shippers keep the line. */
const KEYS: [wrapper: string, key: string][] = [
  ["docker", "log"],
  ["journald", "MESSAGE"],
  ["json", "textPayload"],
  ["json", "message"],
];

/** Takes off the outermost wrapping, if there is any. */
export function unwrap(text: string): Unwrapped | undefined {
  if (text[0] === "{") return unwrapObject(text);
  for (const [wrapper, prefix] of PREFIXES) {
    const match = prefix.exec(text);
    if (match) return { wrapper, text: text.slice(match[0].length), stamp: match[1] ?? "" };
  }
  return unwrapQuoted(text) ?? unwrapConsole(text);
}

/** An export of Splunk or CloudWatch, or another program's log, holds the line as one quoted value. */
function unwrapQuoted(text: string): Unwrapped | undefined {
  const quote = text.length <= LONGEST_QUOTED && ESCAPED_REQUEST.exec(text);
  if (!quote) return undefined;
  const isDoubled = quote[1] === '"';
  for (const { 1: inner, index } of text.matchAll(isDoubled ? DOUBLED_QUOTES : ESCAPED_QUOTES)) {
    if (index + inner.length < quote.index) continue;
    const plain = isDoubled ? inner.replaceAll('""', '"') : inner.replace(/\\(["\\])/g, "$1");
    return index < quote.index ? { wrapper: "quotes", text: plain, stamp: "" } : undefined;
  }
  return undefined;
}

/** Loggers for the console write a time, a level and a message in front of the JSON or the named values. */
function unwrapConsole(text: string): Unwrapped | undefined {
  const isObject = text.endsWith("}");
  const start = text
    .slice(0, isObject ? LONGEST_PREFIX : 10 * LONGEST_PREFIX)
    .search(isObject ? OBJECT_START : PAIRS_START);
  const prefix = text.slice(0, start);
  if (start < 0 || (isObject ? /HTTP\/\d/ : OF_A_REQUEST).test(prefix)) return undefined;
  // Caddy's error log repeats the request.
  const inner = /\thttp\.(?!log\.access)/.test(prefix) ? "" : text.slice(start);
  return { wrapper: "a console log", text: inner, stamp: ANY_TIME.exec(prefix)?.[0] ?? "" };
}

export function withoutColours(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with an escape
  return text.includes("\x1b") ? text.replace(/\x1b\[[\d;]*[mK]/g, "") : text;
}

function unwrapObject(text: string): Unwrapped | undefined {
  const entry = parseObject(text) ?? {};
  for (const [wrapper, key] of KEYS) {
    const inner = entry[key];
    if (typeof inner !== "string") continue;
    const stamp = entry.time ?? entry.timestamp ?? entry.__REALTIME_TIMESTAMP ?? "";
    return {
      wrapper,
      text: inner.replace(/\r?\n$/, ""),
      stamp: typeof stamp === "object" ? "" : String(stamp),
    };
  }
  // Under any other key, a line is known by its request. A shipper that has parsed it may know more than it says.
  const texts = textsIn(entry, DEEPEST);
  const line = texts.find((each) => WHOLE_LINE.test(each));
  const isParsed = texts.some((each) => /^(?:GET|POST|HEAD)$/.test(each));
  return line && !isParsed ? { wrapper: "json", text: line.replace(/\r?\n$/, ""), stamp: "" } : undefined;
}

function textsIn(value: unknown, depth: number): string[] {
  if (typeof value === "string") return [value];
  const isOpen = depth > 0 && typeof value === "object" && value !== null;
  return isOpen ? Object.values(value).flatMap((inner) => textsIn(inner, depth - 1)) : [];
}
