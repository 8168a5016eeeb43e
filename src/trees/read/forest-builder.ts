import { isUtf8 } from "node:buffer";
import { ClicktreesError } from "../../io/errors.js";
import { intsAt, viewOf } from "../../io/kernel.js";
import { formatCount } from "../../io/numbers.js";
import { malformedTree, parseTree } from "../../records/tree.js";
import { compareText } from "../../search/sort.js";
import { Forest } from "../forest.js";
import { ReadingKernel } from "./reading-kernel.js";

/** Node numbers are 32-bit. */
const MAX_NODES = 1_000_000_000;
/** Nodes are taken out of the kernel once it has this many. */
const BATCH_NODES = 1 << 16;
const LF = 0x0a;

/** Collects CS-LOG trees into a forest. The kernel scans their bytes: splitting strings would cost more than mining. */
export class ForestBuilder {
  /** The number of trees. */
  size = 0;
  private borrowed: ReadingKernel | undefined;
  private readonly batches: { label: Int32Array; parent: Int32Array; roots: Int32Array }[] = [];
  private nodes = 0;
  private readonly classes: (string | undefined)[] = [];

  /** Adds a tree given as a string. */
  addText(tree: string): void {
    const { kernel, text } = this.reader;
    const bytes = this.reader.reserve(text, 3 * tree.length + 1);
    const line = /[\r\n]/.test(tree) ? tree.replace(/[\r\n]/g, " ") : tree;
    bytes[text.address + bytes.write(line, text.address, text.capacity)] = LF;
    if (kernel.readTree(text.address, -1) === 0) {
      parseTree(tree);
      throw malformedTree("the tree holds a NUL character");
    }
    this.added(1);
  }

  /** Takes up a block of whole lines, to which the places in `addLine` and `addLines` refer. */
  load(block: Buffer): void {
    const { block: room } = this.reader;
    const bytes = this.reader.reserve(room, block.length + 1);
    bytes.set(block, room.address);
    bytes[room.address + block.length] = LF;
  }

  /**
   * Adds the tree that runs from `start` to the next line end, and returns where it ends.
   * If it is malformed, or has other than `expectedTokens` tokens, adds nothing and returns -1.
   */
  addLine(start: number, expectedTokens = -1): number {
    const { kernel, block } = this.reader;
    const end = kernel.readTree(block.address + start, Math.min(expectedTokens, 2 ** 31 - 1)) >>> 0;
    if (end === 0) return -1;
    this.added(1);
    return end - block.address;
  }

  /** Adds sessions as `ingest` writes them, or trees with no prefix, up to the first line that is anything else. */
  addLines(start: number, end: number, areSessions: boolean): { end: number; lines: number } {
    const {
      kernel,
      block: { address },
    } = this.reader;
    const before = kernel.lengthOf(kernel.newRoots.value);
    const stop = kernel.readLines(address + start, address + end, areSessions) >>> 0;
    this.added(kernel.lengthOf(kernel.newRoots.value) - before);
    return { end: stop - address, lines: kernel.linesRead.value };
  }

  /** Gives the last tree a class. */
  setClass(name: string): void {
    this.classes[this.size - 1] = name;
  }

  /** Nothing can be added afterwards. */
  finish(): Forest {
    const { reader, size } = this;
    const { kernel, block, text } = reader;
    this.takeBatch();
    const { labels, ranks } = sorted(this.names());
    reader.reserve(text, ranks.byteLength);
    intsAt(kernel, text.address, ranks.length).set(ranks);
    const label = new Int32Array(this.nodes);
    const parent = new Int32Array(this.nodes);
    const treeStart = new Int32Array(size + 1).fill(this.nodes);
    let node = 0;
    let tree = 0;
    for (const batch of this.batches.splice(0)) {
      const { length } = batch.label;
      reader.reserve(block, 4 * length);
      const inKernel = intsAt(kernel, block.address, length);
      inKernel.set(batch.label);
      kernel.renumber(block.address, length, text.address);
      label.set(inKernel, node);
      parent.set(batch.parent, node);
      treeStart.set(batch.roots, tree);
      node += length;
      tree += batch.roots.length;
    }
    this.borrowed = undefined;
    reader.giveBack();
    return new Forest(labels, label, parent, treeStart, this.classes);
  }

  private get reader(): ReadingKernel {
    this.borrowed ??= ReadingKernel.borrow();
    return this.borrowed;
  }

  private added(trees: number): void {
    this.size += trees;
    const { kernel, newLabels } = this.reader;
    if (kernel.lengthOf(newLabels) >= BATCH_NODES) this.takeBatch();
  }

  private takeBatch(): void {
    const { kernel } = this.reader;
    const [label, parent, roots] = [kernel.newLabels, kernel.newParents, kernel.newRoots].map((list) =>
      viewOf(kernel, list).slice(),
    );
    kernel.forgetNew();
    this.batches.push({ label, parent, roots });
    this.nodes += label.length;
    if (this.nodes <= MAX_NODES) return;
    throw new ClicktreesError("limit", `the trees have more than ${formatCount(MAX_NODES)} nodes`, {
      fix: "Mine a shorter period.",
    });
  }

  /** The labels, by the kernel's numbers. */
  private names(): string[] {
    const { kernel } = this.reader;
    const starts = viewOf(kernel, kernel.textStart);
    const all = Buffer.from(kernel.memory.buffer, kernel.texts.value >>> 0, starts[starts.length - 1]);
    if (all.length < 1 << 28 && isUtf8(all)) return all.toString().split("\n").slice(0, -1);
    return Array.from(starts.subarray(1), (next, label) => decode(all.subarray(starts[label], next - 1)));
  }
}

/** Different bytes can decode to one name, so a name may come twice. */
function sorted(names: string[]): { labels: string[]; ranks: Int32Array } {
  const labels: string[] = [];
  const ranks = new Int32Array(names.length);
  for (const at of [...names.keys()].sort((a, b) => compareText(names[a], names[b]))) {
    if (labels.at(-1) !== names[at]) labels.push(names[at]);
    ranks[at] = labels.length - 1;
  }
  return { labels, ranks };
}

/** Bytes that are not UTF-8 are written `%XX`, as in page names, so that different labels remain different. */
function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString("latin1")
    .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
