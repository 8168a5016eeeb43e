// Cuts one line into fixed text and values, as a guess at the format that wrote it.

import type { Part } from "../formats/template-syntax.js";
import { TIME } from "../time-shapes.js";
import { isAddress, isTime } from "./shapes.js";

export interface Guess {
  /** The characters that part fields, besides the space. */
  separators: string;
  /** A run of spaces pads a column, and does not stand around an empty value. */
  isPadded: boolean;
  /** One pair of quotes holds the whole line. */
  isQuotedWhole: boolean;
  /** Only some values of a field have quotes, as in CSV. */
  quotesVary: boolean;
  /** Whether a text such as `status=` stands in most lines. */
  isLabel(text: string): boolean;
}

const CLOSERS: Record<string, string> = { "[": "]", "(": ")", "{": "}", "<": ">" };
const ADDRESS = String.raw`(?:(?:\d{1,3}\.){3}\d{1,3}(?::\d+)?|[\da-f]{0,4}(?::[\da-f.]{0,15}){2,7})`;
const GAP = "(?:[ +]|%20)";
const PRODUCT = String.raw`(?!HTTP/)[A-Za-z][\w.-]*/\d[\w.-]*`;
const COMMENT = String.raw`\((?=[^()]*[G-Zg-z])(?:[^()]|\([^()]*\))*\)`;
/** Such as `::` or `->` between two fields. */
const MARKS = /^[^\w\x80-\xff/*$%-]+$|^-+>$/;
const LABEL = /[A-Za-z_][\w-]*(?:\.[\w-]+)*=|[A-Za-z_][\w-]*:(?![/ :])/y;

/** Values that may hold spaces, brackets or separators, with the variable that can step over those. */
const WHOLE_VALUES: [name: string, shape: RegExp][] = [
  ["_time", new RegExp(TIME, "y")],
  [
    "http_user_agent",
    new RegExp(
      `(?:Mozilla/[\\d.]+|${PRODUCT}${GAP}${COMMENT})(?:${GAP}(?:${PRODUCT}|${COMMENT}|Mobile\\b))*`,
      "y",
    ),
  ],
  ["request", /[A-Z]{3,8} [/h]\S* HTTP\/[\d.]+/y],
  ["_", new RegExp(`${ADDRESS}(?:, ${ADDRESS})+`, "y")],
  ["_", /\[[\da-f:]+\]:\d+/y],
  ["_", /[\w.-]+=[^ ;"]*(?:; [\w.-]+=[^ ;"]*)+(?= "|$)/y],
];
/** An element of XML, and Squid's `TCP_MISS/200`. */
const ELEMENT = /<(\w+)>[^<]*(?=<\/\1>)/y;
const RESULT_AND_STATUS = /[A-Z_]+(?=\/\d{3}\b)/y;

export function outline(line: string, guess: Guess): Part[] {
  const { separators, isPadded, isQuotedWhole, quotesVary, isLabel } = guess;
  const parts: Part[] = [];
  const open: string[] = [];
  let at = 0;
  /** The last value, if it was a plain word. */
  let lastWord: Part | undefined;
  const isBoundary = (place: number): boolean =>
    place === line.length || ` \t${separators}${open.at(-1) ?? ""}`.includes(line[place]);

  function addText(end: number): void {
    const text = line.slice(at, end);
    if (typeof parts.at(-1) === "string") parts[parts.length - 1] += text;
    else parts.push(text);
    at = end;
  }
  function addValue(name: string, end: number): void {
    parts.push({ name });
    at = end;
  }

  function addQuoted(): void {
    const mark = line[at];
    let end = at;
    do end = line.indexOf(mark, end + 1);
    while (end > 0 && (line[end - 1] === "\\" || /\w/.test(line[end + 1] ?? "")));
    if (quotesVary && end > 0) {
      addValue("_", end + 1);
      return;
    }
    addText(at + 1);
    if (end < 0) return;
    const label = endOf(LABEL, line, at);
    if (label > 0 && isLabel(line.slice(at - 1, label))) addText(label);
    addValue("_", end);
    addText(end + 1);
  }

  function addWord(): void {
    let end = at + 1;
    while (!isBoundary(end)) end++;
    if (end - at > 1 && /[^:][,;:]/.test(line.slice(end - 2, end)) && line[end] === " ") end--;
    const word = line.slice(at, end);
    const isPlain = !isAddress(word) && !isTime(word) && !/^[\d/]|^[A-Z]+$|[./]|^\W+$/.test(word);
    // Between other separators, a value such as the name of a city may hold spaces.
    if (separators && isPlain && parts.at(-1) === " " && parts.at(-2) === lastWord) {
      parts.pop();
      at = end;
    } else if (MARKS.test(word) && isLabel(` ${word} `)) addText(end);
    else addValue("_", end);
    lastWord = isPlain ? parts.at(-1) : undefined;
    if (!isBoundary(at)) addText(at + 1);
  }

  function addElement(): void {
    const end = endOf(ELEMENT, line, at);
    addText(line.indexOf(">", at) + 1);
    addValue("_", end);
    addText(line.indexOf(">", at) + 1);
  }

  if (isQuotedWhole) addText(1);
  while (at < line.length) {
    const character = line[at];
    const before = line[at - 1] ?? separators[0];
    const whole = WHOLE_VALUES.map(([name, shape]) => ({ name, end: endOf(shape, line, at) })).find(
      ({ end }) => end > 0 && (isBoundary(end) || /^[,;:] /.test(line.slice(end, end + 2))),
    );
    if (whole) {
      addValue(whole.name, whole.end);
      if (!isBoundary(at)) addText(at + 1);
    } else if (endOf(ELEMENT, line, at) > 0) addElement();
    else if (endOf(RESULT_AND_STATUS, line, at) > 0) {
      addValue("_", endOf(RESULT_AND_STATUS, line, at));
      addText(at + 1);
    } else if (isBoundary(at)) {
      const followsOpening = before === "=" || CLOSERS[before] === character;
      const repeats = before === character && !(isPadded && character === " ");
      if (typeof parts.at(-1) !== "object" && (followsOpening || repeats)) addValue("_", at);
      if (character === open.at(-1)) open.pop();
      addText(at + 1);
      if (isPadded && character === " ") addValue("_padding", endOf(/ */y, line, at));
    } else if (character === '"' || character === "'") addQuoted();
    else if (character in CLOSERS && line.includes(CLOSERS[character], at)) {
      open.push(CLOSERS[character]);
      addText(at + 1);
    } else if (/[,;:]/.test(character) && !isAddress(line.slice(at).split(/[^\w:.]/, 1)[0])) addText(at + 1);
    else {
      const label = endOf(LABEL, line, at);
      if (label > 0 && isLabel(line.slice(at, label)) && !isAddress(line.slice(at).split(/[^\w:.]/, 1)[0]))
        addText(label);
      else addWord();
    }
  }
  if (typeof parts.at(-1) === "string" && `${separators}=`.includes(line[at - 1])) addValue("_", at);
  return parts;
}

function endOf(shape: RegExp, text: string, start: number): number {
  shape.lastIndex = start;
  return shape.test(text) ? shape.lastIndex : -1;
}
