// What syslog, Docker and Kubernetes put around a line.

import { parseObject } from "./json-text.js";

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
  ["docker", /^[\w.@-]+ +\| /],
  ["kubernetes", /^\[pod\/[^\]]+\] /],
  ["timestamps", new RegExp(`^(${ISO})[ \t]`)],
];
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
  return undefined;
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
