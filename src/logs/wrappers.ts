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
  return unwrapConsole(text);
}

/** Loggers for the console write a time, a level and a message in front of the JSON. */
function unwrapConsole(text: string): Unwrapped | undefined {
  const start = text.endsWith("}") ? text.slice(0, LONGEST_PREFIX).search(/(?<=\s)\{ ?"/) : -1;
  const prefix = text.slice(0, start);
  if (start < 0 || /HTTP\/\d/.test(prefix)) return undefined;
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
  return undefined;
}
