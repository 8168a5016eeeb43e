import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import { malformedTree, parseTree } from "../../records/tree.js";
import { IntStack } from "../../search/int-stack.js";
import { Forest } from "../forest.js";
import { LabelTable } from "./label-table.js";

/** Node numbers are 32-bit, and the arrays that hold them double as they grow. */
const MAX_NODES = 1_000_000_000;

const NUL = 0x00;
const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
const ONE = 0x31;
const NINE = 0x39;
/** Up to five digits, after a leading 1. */
const SMALL_NUMBERS = 200_000;

function endsToken(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || byte === LF || byte === CR || byte === TAB || byte === NUL);
}

/** Collects CS-LOG trees into a forest. It scans bytes: splitting strings would cost more than the mining. */
export class ForestBuilder {
  private readonly labels = new LabelTable();
  /** For labels that are small numbers: the label number plus one, or 0. */
  private readonly byNumber = new Int32Array(SMALL_NUMBERS);
  private readonly label = new IntStack();
  private readonly parent = new IntStack();
  private readonly treeStart = new IntStack();
  private readonly classes: (string | undefined)[] = [];
  private scratch = Buffer.alloc(1024);

  get size(): number {
    return this.treeStart.length;
  }

  /** Adds a tree given as a string. */
  addText(tree: string): void {
    if (tree.length * 3 >= this.scratch.length) this.scratch = Buffer.alloc(tree.length * 6);
    const length = this.scratch.write(/[\r\n]/.test(tree) ? tree.replace(/[\r\n]/g, " ") : tree);
    this.scratch[length] = LF;
    if (this.addLine(this.scratch, 0, -1, length) >= 0) return;
    parseTree(tree);
    throw malformedTree("the tree holds a NUL character");
  }

  /**
   * Adds the tree that runs from `start` to the next line end or to `limit`, and returns where it ends.
   * If it is malformed, or has other than `expectedTokens` tokens, adds nothing and returns -1.
   */
  addLine(bytes: Buffer, start: number, expectedTokens = -1, limit = bytes.length): number {
    const root = this.label.length;
    const mostNodes = (limit - start + 1) >> 1;
    this.label.reserve(mostNodes);
    this.parent.reserve(mostNodes);
    const end = this.scan(bytes, start, limit, expectedTokens);
    if (end < 0) return -1;
    if (this.label.length > MAX_NODES) {
      throw new ClicktreesError("limit", `the trees have more than ${formatCount(MAX_NODES)} nodes`, {
        fix: "Mine a shorter period.",
      });
    }
    this.treeStart.push(root);
    return end;
  }

  /** The hot loop, kept small because V8 compiles it again whenever a rare path is first taken. */
  private scan(bytes: Buffer, start: number, limit: number, expectedTokens: number): number {
    const { labels, byNumber } = this;
    const label = this.label.items;
    const parent = this.parent.items;
    const root = this.label.length;
    let next = root;
    let current = -1;
    let at = start;
    for (; at < limit; at++) {
      let byte = bytes[at];
      if (byte === MINUS && bytes[at + 1] === ONE && (at + 2 === limit || endsToken(bytes[at + 2]))) {
        if (current < 0) return -1;
        current = parent[current];
        at += 2;
        byte = bytes[at];
      } else if (!endsToken(byte)) {
        if (current < 0 && next > root) return -1;
        const tokenStart = at;
        // Labels in files for other miners are small numbers, which need no hashing. A leading 1 keeps 07 from 7.
        let number = 1;
        for (; byte >= ZERO && byte <= NINE && number < SMALL_NUMBERS; byte = bytes[++at]) {
          number = number * 10 + byte - ZERO;
        }
        if (number < SMALL_NUMBERS && (at === limit || endsToken(byte))) {
          byNumber[number] ||= labels.numberOf(bytes, tokenStart, at) + 1;
          label[next] = byNumber[number] - 1;
        } else {
          while (at < limit && !endsToken(byte)) byte = bytes[++at];
          label[next] = labels.numberOf(bytes, tokenStart, at);
        }
        parent[next] = current;
        current = next++;
      }
      if (byte !== SPACE && byte !== TAB) break;
    }
    if (bytes[at] === NUL) return -1;
    if (next === root || current > root) return -1;
    if (expectedTokens >= 0 && expectedTokens !== 2 * (next - root) - (current < 0 ? 0 : 1)) return -1;
    this.label.length = this.parent.length = next;
    return at;
  }

  /** Gives the last tree a class. */
  setClass(name: string): void {
    this.classes[this.size - 1] = name;
  }

  finish(): Forest {
    const names = this.labels.names();
    // Two spellings can decode to one name, so a name may come twice.
    const order = names.map((_, label) => label).sort((a, b) => (names[a] < names[b] ? -1 : 1));
    const sorted: string[] = [];
    const rank = new Int32Array(names.length);
    for (const label of order) {
      if (names[label] !== sorted[sorted.length - 1]) sorted.push(names[label]);
      rank[label] = sorted.length - 1;
    }
    const label = renumber(this.label.view(), rank);
    this.treeStart.push(label.length);
    return new Forest(sorted, label, this.parent.view(), this.treeStart.view(), this.classes);
  }
}

function renumber(values: Int32Array, rank: Int32Array): Int32Array {
  for (let at = 0; at < values.length; at++) values[at] = rank[values[at]];
  return values;
}
