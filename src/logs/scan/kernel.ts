// The JavaScript side of ../kernel. A thread has one instance, since it scans a block without a pause.

import { instantiate, type KernelMemory, kernelModule } from "../../io/kernel.js";
import type { Plan, Slot, Step } from "./plan.js";

type Address = { value: number };

interface Exports {
  memory: KernelMemory;
  BLOCK_BYTES: Address;
  SECRET_BYTES: Address;
  secret: Address;
  block: Address;
  starts: Address;
  clocks: Address;
  ids: Address;
  steps: Address;
  cleared: Address;
  configure(
    prefixWords: number,
    isJson: boolean,
    allowsTabs: boolean,
    zoneVaries: boolean,
    durationUnit: number,
  ): void;
  defineSlot(slot: number, uses: number, rank: number): void;
  setStepCount(count: number): void;
  forgetIds(): void;
  tidy(start: number, end: number): number;
  scan(from: number, to: number): number;
  findIrregularRow(start: number, end: number): number;
}

/** The columns of some lines. They hold until the next batch is scanned. */
export interface Batch {
  lines: number;
  starts: Int32Array;
  /** NaN for a line that the kernel declines. */
  clocks: Float64Array;
  /** `GROUPS` for each line. */
  ids: Int32Array;
  /** A bit for each group whose ids start afresh. */
  cleared: number;
}

export const GROUPS = 5;
export const MOST_IDS = 1 << 15;
const SLOTS = 29;
const NO_SLOT = -1;
const TOO_MANY_SLOTS = -2;
const MOST_STEPS = 256;
const STEP_BYTES = 128;
const STEP_TEXT = 24;

export function fitsKernel({ cut }: Plan): boolean {
  if (typeof cut === "function") return true;
  const isShort = cut.length <= MOST_STEPS && cut.every(({ text }) => text.length <= STEP_BYTES - STEP_TEXT);
  return isShort && cut.filter(({ slot }) => slot).length <= SLOTS;
}

class Kernel {
  /** The plan whose ids the kernel holds. */
  plan: Plan | undefined;
  private readonly exports = instantiate<Exports>(kernelModule("logs"), {
    json: { slotOfKey: this.slotOfKey.bind(this) },
  });
  readonly blockBytes = this.exports.BLOCK_BYTES.value;
  private slots = 0;
  private paths: string[][] = [];

  constructor() {
    const { memory, secret, SECRET_BYTES } = this.exports;
    // node:crypto takes longer to load than a small log takes to read.
    const words = new Uint32Array(memory.buffer, secret.value, SECRET_BYTES.value / 4);
    for (let at = 0; at < words.length; at++) words[at] = Math.random() * 2 ** 32;
  }

  configure(plan: Plan, zoneVaries: boolean, durationUnit: number): void {
    const { cut } = plan;
    const steps = typeof cut === "function" ? [] : cut;
    const allowsTabs = steps.some(({ text }) => text.includes("\t"));
    this.exports.configure(plan.prefixWords ?? 0, steps !== cut, allowsTabs, zoneVaries, durationUnit);
    this.plan = plan;
    this.slots = 0;
    this.paths = [[]];
    for (const [index, step] of steps.entries()) this.writeStep(step, index);
    this.exports.setStepCount(steps.length);
  }

  /** All ids start afresh with the next batch. */
  forgetIds(): void {
    this.exports.forgetIds();
  }

  load(bytes: Buffer): void {
    this.memory().set(bytes, this.exports.block.value);
  }

  /** Scans lines of the loaded block. */
  scan(from: number, to: number): Batch {
    const { exports } = this;
    const lines = exports.scan(from, to);
    const { buffer } = exports.memory;
    return {
      lines,
      starts: new Int32Array(buffer, exports.starts.value, lines + 1),
      clocks: new Float64Array(buffer, exports.clocks.value, lines),
      ids: new Int32Array(buffer, exports.ids.value, GROUPS * lines),
      cleared: exports.cleared.value,
    };
  }

  /** A copy without NUL bytes and with line feeds as line ends. */
  tidy(bytes: Buffer): Buffer {
    const block = this.exports.block.value;
    this.load(bytes);
    const end = this.exports.tidy(block, block + bytes.length);
    return Buffer.from(this.memory().subarray(block, end));
  }

  /** The lines of a table that leave a quote open or have nothing like a time, by where they start. */
  irregularRows(bytes: Buffer): number[] {
    const block = this.exports.block.value;
    const starts: number[] = [];
    const isShort = bytes.length <= this.blockBytes;
    if (isShort) this.load(bytes);
    for (let at = 0; at < bytes.length; at = bytes.indexOf(0x0a, at) + 1) {
      if (isShort) at = this.exports.findIrregularRow(block + at, block + bytes.length) - block;
      if (at === bytes.length) break;
      starts.push(at);
    }
    return starts;
  }

  private writeStep({ take, slot, text, stop = "\n", skips = 0, mayBeQuoted }: Step, index: number): void {
    const at = this.exports.steps.value + index * STEP_BYTES;
    const fields = [take, this.define(slot), stop.charCodeAt(0), skips, mayBeQuoted ? 1 : 0, text.length];
    new Int32Array(this.exports.memory.buffer, at).set(fields);
    this.memory().write(text, at + STEP_TEXT, "latin1");
  }

  private slotOfKey(key: number, parent: number, start: number, end: number): number {
    this.paths[key] = [...this.paths[parent], this.memory().toString("latin1", start, end)];
    const cut = this.plan?.cut as (path: string[]) => Slot | undefined;
    return this.define(cut(this.paths[key]));
  }

  private define(slot: Slot | undefined): number {
    if (!slot) return NO_SLOT;
    if (this.slots === SLOTS) return TOO_MANY_SLOTS;
    this.exports.defineSlot(this.slots, slot.uses, slot.rank ?? 0);
    return this.slots++;
  }

  private memory(): Buffer {
    return Buffer.from(this.exports.memory.buffer);
  }
}

let instance: Kernel | undefined;

export function kernel(): Kernel {
  instance ??= new Kernel();
  return instance;
}
