import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import { IntStack } from "../../mining/int-stack.js";
import { malformedTree, parseTree } from "../../records/tree.js";
import { Forest } from "../forest.js";
import { hashByte, LabelTable } from "./label-table.js";

/** Node numbers are 32-bit, and the arrays that hold them double as they grow. */
const MAX_NODES = 1_000_000_000;

const NUL = 0x00;
const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const MINUS = 0x2d;
const ONE = 0x31;

function endsToken(byte: number): boolean {
  return byte <= SPACE && (byte === SPACE || byte === LF || byte === CR || byte === TAB || byte === NUL);
}

/** Collects CS-LOG trees into a forest. It scans bytes: splitting strings would cost more than the mining. */
export class ForestBuilder {
  private readonly labels = new LabelTable();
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
    if (this.addLine(this.scratch, 0) >= 0) return;
    parseTree(tree);
    throw malformedTree("the tree holds a NUL character");
  }

  /**
   * Adds the tree that runs from `start` to the next line end, and returns where that is.
   * If it is malformed, or has other than `expectedTokens` tokens, adds nothing and returns -1.
   */
  addLine(bytes: Buffer, start: number, expectedTokens = -1): number {
    const root = this.label.length;
    const mostNodes = (bytes.length - start + 1) >> 1;
    const label = this.label.reserve(mostNodes);
    const parent = this.parent.reserve(mostNodes);
    let next = root;
    let current = -1;
    let at = start;
    for (let byte = bytes[at]; byte !== LF && byte !== CR; byte = bytes[at]) {
      if (byte === SPACE || byte === TAB) {
        at++;
      } else if (byte === MINUS && bytes[at + 1] === ONE && endsToken(bytes[at + 2])) {
        if (current < 0) return -1;
        current = parent[current];
        at += 2;
      } else {
        if (byte === NUL || (current < 0 && next > root)) return -1;
        const tokenStart = at;
        let hash = 0;
        do {
          hash = hashByte(hash, byte);
          byte = bytes[++at];
        } while (!endsToken(byte));
        label[next] = this.labels.numberOf(bytes, tokenStart, at, hash);
        parent[next] = current;
        current = next++;
      }
    }
    if (next === root || current > root) return -1;
    if (expectedTokens >= 0 && expectedTokens !== 2 * (next - root) - (current < 0 ? 0 : 1)) return -1;
    if (next > MAX_NODES) {
      throw new ClicktreesError("limit", `the trees have more than ${formatCount(MAX_NODES)} nodes`, {
        fix: "Mine a shorter period.",
      });
    }
    this.label.length = this.parent.length = next;
    this.treeStart.push(root);
    return at;
  }

  /** Gives the last tree a class. */
  setClass(name: string): void {
    this.classes[this.size - 1] = name;
  }

  finish(): Forest {
    const { names } = this.labels;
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
