import { isUtf8 } from "node:buffer";
import { ClicktreesError } from "../../io/errors.js";
import { intsAt } from "../../io/kernel.js";
import { formatCount } from "../../io/numbers.js";
import { malformedTree, parseTree } from "../../records/tree.js";
import { Forest } from "../forest.js";
import { newTreeKernel, type TreeKernel, viewOf } from "../kernel.js";

/** Node numbers are 32-bit. */
const MAX_NODES = 1_000_000_000;
/** Nodes are taken out of the kernel once it has this many. */
const BATCH_NODES = 1 << 16;
const LF = 0x0a;

/** Room for bytes in the kernel's memory. */
interface Room {
  address: number;
  capacity: number;
}

/** Collects CS-LOG trees into a forest. The kernel scans their bytes: splitting strings would cost more than mining. */
export class ForestBuilder {
  /** The number of trees. */
  size = 0;
  private started: { kernel: TreeKernel; newLabels: number } | undefined;
  private readonly block: Room = { address: 0, capacity: 0 };
  private readonly text: Room = { address: 0, capacity: 0 };
  private bytes = Buffer.alloc(0);
  private readonly batches: { label: Int32Array; parent: Int32Array; roots: Int32Array }[] = [];
  private nodes = 0;
  private readonly classes: (string | undefined)[] = [];

  private get kernel(): TreeKernel {
    return this.start().kernel;
  }

  /** Adds a tree given as a string. */
  addText(tree: string): void {
    const { text } = this;
    const bytes = this.reserve(text, 3 * tree.length + 1);
    const line = /[\r\n]/.test(tree) ? tree.replace(/[\r\n]/g, " ") : tree;
    bytes[text.address + bytes.write(line, text.address, text.capacity)] = LF;
    if (this.kernel.readTree(text.address, -1) === 0) {
      parseTree(tree);
      throw malformedTree("the tree holds a NUL character");
    }
    this.added(1);
  }

  /** Takes up a block of whole lines, to which the places in `addLine` and `addLines` refer. */
  load(block: Buffer): void {
    const bytes = this.reserve(this.block, block.length + 1);
    bytes.set(block, this.block.address);
    bytes[this.block.address + block.length] = LF;
  }

  /**
   * Adds the tree that runs from `start` to the next line end, and returns where it ends.
   * If it is malformed, or has other than `expectedTokens` tokens, adds nothing and returns -1.
   */
  addLine(start: number, expectedTokens = -1): number {
    const end = this.kernel.readTree(this.block.address + start, Math.min(expectedTokens, 2 ** 31 - 1)) >>> 0;
    if (end === 0) return -1;
    this.added(1);
    return end - this.block.address;
  }

  /** Adds sessions as `ingest` writes them, or trees with no prefix, up to the first line that is anything else. */
  addLines(start: number, end: number, areSessions: boolean): { end: number; lines: number } {
    const { kernel } = this;
    const { address } = this.block;
    const before = kernel.lengthOf(kernel.newRoots.value);
    const stop = kernel.readLines(address + start, address + end, areSessions) >>> 0;
    this.added(kernel.lengthOf(kernel.newRoots.value) - before);
    return { end: stop - address, lines: kernel.linesRead.value };
  }

  /** Gives the last tree a class. */
  setClass(name: string): void {
    this.classes[this.size - 1] = name;
  }

  finish(): Forest {
    if (!this.started) return new Forest([], new Int32Array(0), new Int32Array(0), Int32Array.of(0));
    const { kernel, size } = this;
    this.takeBatch();
    const { labels, ranks } = sorted(this.names());
    const ranksAt = kernel.allocate(ranks.byteLength);
    intsAt(kernel, ranksAt, ranks.length).set(ranks);
    const label = new Int32Array(this.nodes);
    const parent = new Int32Array(this.nodes);
    const treeStart = new Int32Array(size + 1).fill(this.nodes);
    let node = 0;
    let tree = 0;
    for (const batch of this.batches.splice(0)) {
      const { length } = batch.label;
      this.reserve(this.block, 4 * length);
      const inKernel = intsAt(kernel, this.block.address, length);
      inKernel.set(batch.label);
      kernel.renumber(this.block.address, length, ranksAt);
      label.set(inKernel, node);
      parent.set(batch.parent, node);
      treeStart.set(batch.roots, tree);
      node += length;
      tree += batch.roots.length;
    }
    return new Forest(labels, label, parent, treeStart, this.classes);
  }

  /** Put off, since a reader of mixed input keeps builders that get no trees. */
  private start(): NonNullable<ForestBuilder["started"]> {
    if (!this.started) {
      const kernel = newTreeKernel();
      this.started = { kernel, newLabels: kernel.newLabels.value };
    }
    return this.started;
  }

  /** Makes room, and gives the kernel's memory. */
  private reserve(room: Room, length: number): Buffer {
    if (length > room.capacity) {
      room.capacity = Math.max(length, 2 * room.capacity);
      room.address = this.kernel.allocate(room.capacity) >>> 0;
    }
    // Growing the memory empties the old view.
    if (this.bytes.length === 0) this.bytes = Buffer.from(this.kernel.memory.buffer);
    return this.bytes;
  }

  private added(trees: number): void {
    this.size += trees;
    if (this.kernel.lengthOf(this.start().newLabels) >= BATCH_NODES) this.takeBatch();
  }

  private takeBatch(): void {
    const { kernel } = this;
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
    const { kernel } = this;
    const starts = viewOf(kernel, kernel.textStart);
    const all = Buffer.from(kernel.memory.buffer, kernel.texts.value >>> 0, starts[starts.length - 1]);
    if (all.length < 1 << 28 && isUtf8(all)) return all.toString().split("\n").slice(0, -1);
    return Array.from(starts.subarray(1), (next, label) => decode(all.subarray(starts[label], next - 1)));
  }
}

/** Different bytes can decode to one name, so a name may come twice. */
function sorted(names: string[]): { labels: string[]; ranks: Int32Array } {
  const labels = [...new Set(names)].sort();
  const rankOf = new Map<string, number>();
  for (let rank = 0; rank < labels.length; rank++) rankOf.set(labels[rank], rank);
  return { labels, ranks: new Int32Array(names.map((name) => rankOf.get(name) as number)) };
}

/** Bytes that are not UTF-8 are written `%XX`, as in page names, so that different labels remain different. */
function decode(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString("latin1")
    .replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
}
