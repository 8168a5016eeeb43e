import type { GraphRecord } from "../../records/graph.js";

export type NamedGraph = GraphRecord & { names: string[] };

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const ZERO = 0x30;
const LETTER_V = 0x76;

/** Few at once, since the pattern keeps a way back for each. */
const PLAIN_RUN = /(?:(?:v|e (?:0|[1-9]\d*)) (?:0|[1-9]\d*) \w+(?:\r\n?|\n)){0,1000}/y;
const ANY_LINE = /([^\r\n]*)(?:\r\n?|\n)/y;

/**
 * Goes through a text of whole lines, with a quick way for those that most files have: `v 7 C` for the eighth vertex,
 * or `e 3 7 1` after it. One match vouches for a run of them, which is then taken apart with no further check.
 */
export class PlainLines {
  private readonly text: string;
  private at: number;
  /** The lines up to here are known to have that form. */
  private plainEnd = 0;

  constructor(text: string, afterReturn: boolean) {
    this.text = text;
    this.at = afterReturn && text.charCodeAt(0) === LF ? 1 : 0;
  }

  get done(): boolean {
    return this.at === this.text.length;
  }

  /** The next line, of any form. */
  next(): string {
    ANY_LINE.lastIndex = this.at;
    const [, line] = ANY_LINE.exec(this.text) as RegExpExecArray;
    this.at = ANY_LINE.lastIndex;
    return line;
  }

  /** Adds some plain lines to a graph whose ids are its vertices' positions, and gives how many. */
  readInto(graph: NamedGraph): number {
    if (this.at >= this.plainEnd) {
      PLAIN_RUN.lastIndex = this.at;
      PLAIN_RUN.test(this.text);
      this.plainEnd = PLAIN_RUN.lastIndex;
    }
    let lines = 0;
    while (this.at < this.plainEnd && this.readLine(graph)) lines++;
    return lines;
  }

  private readLine({ vertices, names, edges }: NamedGraph): boolean {
    const { text } = this;
    const isVertex = text.charCodeAt(this.at) === LETTER_V;
    let at = this.at + 2;
    let first = 0;
    let second = 0;
    for (let digit = text.charCodeAt(at++); digit !== SPACE; digit = text.charCodeAt(at++))
      first = 10 * first + digit - ZERO;
    if (!isVertex) {
      for (let digit = text.charCodeAt(at++); digit !== SPACE; digit = text.charCodeAt(at++))
        second = 10 * second + digit - ZERO;
    }
    if (isVertex ? first !== vertices.length : Math.max(first, second) >= vertices.length) return false;
    let end = at + 1;
    while (text.charCodeAt(end) > SPACE) end++;
    if (isVertex) {
      vertices.push(text.slice(at, end));
      names.push(String(first));
    } else {
      edges.push([first, second, text.slice(at, end)]);
    }
    this.at = text.charCodeAt(end) === CR && text.charCodeAt(end + 1) === LF ? end + 2 : end + 1;
    return true;
  }
}
