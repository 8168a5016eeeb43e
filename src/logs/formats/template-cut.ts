// Cuts a line into the values of a template's variables.

import type { Field } from "../field-names.js";
import type { Part, Variable } from "./template-syntax.js";

export interface Cut {
  /** By the index of the part. */
  values: string[];
  /** What the line has after the template's end. */
  rest: string;
}

/** One word, or a list such as nginx writes for several proxies or upstream servers. */
const WORD = /(?:[^ ,]|, ?| : )*/y;
/** Where a variable ends when the next one follows at once. */
const PATH = /[^ "?]*/y;
const NAME = /[^ "?/]*/y;
const REQUEST = /\S+ \S+ HTTP\/[\d.]+/y;
/** How many ends are tried for a value that has no quotes. */
const MOST_TRIES = 64;

/** Whether the text after a user agent could also stand inside it. */
export function isAmbiguous(text: Part | undefined): text is string {
  return typeof text === "string" && /^[ ,;:()[\]/-]+$/.test(text);
}

/** Whether a variable stands by itself and without quotes, so that its value may bring its own, as in CSV. */
export function mayBeQuoted(parts: Part[], index: number): boolean {
  const isBare = (part: Part | undefined, mark: RegExp): boolean =>
    typeof part !== "object" && !mark.test(part ?? "");
  return isBare(parts[index - 1], /["']$/) && isBare(parts[index + 1], /^["']/);
}

/** Gives the cut, or the place at which the line departs from the template. */
export function cutterOf(parts: Part[], fields: (Field | undefined)[]): (text: string) => Cut | number {
  const agent = fields.findIndex((field, index) => field === "agent" && isAmbiguous(parts[index + 1]));
  const path = parts.findIndex((part) => typeof part !== "string" && part.isDecoded);
  let text = "";
  let values: string[] = [];

  /** Gives the end of the match, or the complement of the place at which it fails. */
  function match(first: number, start: number): number {
    let at = start;
    for (let index = first; index < parts.length; index++) {
      const part = parts[index];
      if (typeof part === "string") {
        const lacksLastQuote = part === '"' && index === parts.length - 1 && at === text.length;
        if (!text.startsWith(part, at) && !lacksLastQuote) return ~at;
        at += part.length;
        continue;
      }
      const closed = mayBeQuoted(parts, index)
        ? endOfQuoted(text, at, parts[index + 1] as string | undefined)
        : -1;
      if (closed >= 0) {
        if (part.least && endOf(part.least, text, at + 1) < 0) return ~at;
        values[index] = text.slice(at + 1, closed - 1).replaceAll(text[at].repeat(2), text[at]);
        at = closed;
        continue;
      }
      // Else the user agent would take in all but the last word of the request.
      if (
        agent >= 0 &&
        index > agent &&
        fields[index] === "request" &&
        text[at - 1] === " " &&
        endOf(REQUEST, text, at) < 0
      )
        return ~at;
      if (index === agent) return matchAgent(at);
      const end = endOfVariable(text, at, part, fields[index], parts[index + 1]);
      if (end < 0) return ~at;
      values[index] = end === text.length ? text.slice(at).replace(/(?<! ) +$/, "") : text.slice(at, end);
      if (index === path) return matchPath(at, end);
      // Words before the client are a wrapper's, or a field that the format does not name.
      if (fields[index] === "client" && endOf(WORD, values[index], 0) < end - at) return ~at;
      if (fields[index] === "status" && !/^(?:\d{1,3}|-)$/.test(values[index])) return ~at;
      at = end;
    }
    return at;
  }

  /** A user agent without quotes is as long as the rest of the template allows. */
  function matchAgent(start: number): number {
    const next = parts[agent + 1] as string;
    let end = text.length;
    for (let tries = 0; tries < MOST_TRIES && end > start; tries++) {
      end = text.lastIndexOf(next, end - 1);
      if (end < start) break;
      const reached = isInList(text, start, end, next) ? -1 : match(agent + 1, end);
      if (reached < 0) continue;
      values[agent] = text.slice(start, end);
      return reached;
    }
    return ~start;
  }

  /** A decoded path may hold spaces. It takes in more words only if the rest does not fit otherwise. */
  function matchPath(start: number, shortest: number): number {
    const failure = match(path + 1, shortest);
    let end = shortest;
    for (let tries = 0; failure < 0 && text[end] === " " && tries < MOST_TRIES; tries++) {
      end = endOf(PATH, text, end + 1);
      values[path] = text.slice(start, end);
      if (match(path + 1, end) === text.length) return text.length;
    }
    return failure;
  }

  return (line) => {
    text = line;
    values = [];
    const end = match(0, 0);
    return end < 0 ? ~end : { values, rest: text.slice(end).trim() };
  };
}

function endOf(shape: RegExp, text: string, start: number): number {
  shape.lastIndex = start;
  return shape.test(text) ? shape.lastIndex : -1;
}

/** The end of a value in quotes, of which any inside it are doubled; -1 unless `next` follows. */
function endOfQuoted(text: string, start: number, next: string | undefined): number {
  const mark = text[start];
  if (mark !== '"' && mark !== "'") return -1;
  let end = start;
  do end = text.indexOf(mark, end + 1) + 1;
  while (end > 0 && text[end] === mark);
  return end > 0 && (next === undefined ? end === text.length : text.startsWith(next, end)) ? end : -1;
}

function endOfVariable(
  text: string,
  start: number,
  { shape, least }: Variable,
  field: Field | undefined,
  next: Part | undefined,
): number {
  if (shape) return endOf(shape, text, start);
  const from = least ? endOf(least, text, start) : start;
  if (from < 0) return -1;
  const holdsSpaces = field === "agent" || field === "request" || field === "cookie";
  if (next === undefined) return holdsSpaces ? text.length : endOf(WORD, text, from);
  if (typeof next !== "string")
    return from > start ? from : endOf(field === "page" ? PATH : NAME, text, start);
  if (next[0] !== '"' && field === "request") {
    const end = endOf(REQUEST, text, start);
    if (end >= 0 && text.startsWith(next, end)) return end;
  }
  if (next === ":" && field === "client") return text.lastIndexOf(":", endOf(WORD, text, start));
  for (let end = text.indexOf(next, from); end >= 0; end = text.indexOf(next, end + 1))
    if (!isInList(text, start, end, next) && !(next[0] === '"' && isEscaped(text, end))) return end;
  return next === '"' ? text.length : -1;
}

/** nginx writes `a, b` and `a : b` in one variable. */
function isInList(text: string, start: number, at: number, next: string): boolean {
  if (next !== " " || at === start) return false;
  return text[at - 1] === "," || text.startsWith(" : ", at) || text.startsWith(" : ", at - 2);
}

function isEscaped(text: string, at: number): boolean {
  let backslashes = 0;
  while (text[at - 1 - backslashes] === "\\") backslashes++;
  return backslashes % 2 === 1;
}
