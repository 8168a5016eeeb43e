import type { Findings } from "../findings.js";
import type { LineReader, LogFormat } from "../format.js";
import { lineOf } from "../line.js";
import type { ReadOptions } from "../read-options.js";
import type { LineKind } from "../reader.js";
import { NoRequest, type ParsedRequest } from "../request.js";
import { unwrap } from "../wrappers.js";
import type { Plan } from "./plan.js";

/** The plan is made for the longest of a block's first lines, which has the fewest fields left out. */
const EXAMPLES = 8;
const EXAMPLE_BYTES = 1 << 15;

/** A line without what its wrappers put in front, and the number of words that this was. */
interface Bare {
  text: string;
  words: number;
}

/** Reads lines as a plan cuts them. It tries no other format, so that its results hold for all lines with their ids. */
export class PlannedReader {
  plan: Plan | undefined;
  private readonly format: LogFormat;
  private readonly setting: { options: ReadOptions; findings: Findings; headers: string[] };
  private readonly layers: number;
  private readonly readBare: LineReader;

  constructor(
    format: LogFormat,
    { layers, findings = {} }: LineKind,
    options: ReadOptions,
    headers: string[],
  ) {
    this.format = format;
    this.setting = { options, findings, headers };
    this.layers = layers;
    this.readBare = format.open(options, findings);
    for (const header of headers) this.readBare(lineOf(header));
  }

  /** Makes the plan, if the format has one and the block has a line to make it from. */
  study(bytes: Buffer): void {
    if (!this.format.plan) return;
    const [example] = bytes
      .toString("latin1", 0, EXAMPLE_BYTES)
      .split("\n")
      .slice(0, -1)
      .slice(0, EXAMPLES)
      .flatMap((line) => this.bare(line) ?? [])
      .filter(({ text }) => !(this.readBare(lineOf(text)) instanceof NoRequest))
      .sort((a, b) => b.text.length - a.text.length);
    const plan = example && this.format.plan({ ...this.setting, example: example.text });
    this.plan = plan && { ...plan, prefixWords: example.words };
  }

  /** Undefined if the line holds no request, or if the kernel may have cut it otherwise. */
  read(line: string, isNewDay: boolean): ParsedRequest | undefined {
    const { prefixWords, cutsTimeAlike } = this.plan as Plan;
    const bare = this.bare(line);
    if (!bare || bare.words !== prefixWords) return undefined;
    const parsed = this.readBare(lineOf(bare.text));
    return parsed instanceof NoRequest || (isNewDay && cutsTimeAlike?.(bare.text) === false)
      ? undefined
      : parsed;
  }

  private bare(line: string): Bare | undefined {
    if (this.layers === 0) return { text: line, words: 0 };
    let text: string | undefined = line;
    for (let layer = 0; layer < this.layers; layer++) text &&= unwrap(text)?.text;
    if (!text || text[0] === " " || !line.endsWith(` ${text}`)) return undefined;
    return { text, words: line.slice(0, -text.length).split(/ +/).length - 1 };
  }
}
