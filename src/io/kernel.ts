// The hottest loops are AssemblyScript, in `src/AREA/kernel`. WebAssembly is fast from its first call, whereas
// JavaScript runs much of a short job before V8 has compiled it.

import { readFileSync } from "node:fs";
import { ClicktreesError } from "./errors.js";

/** A compiled kernel. It can be posted to a worker thread. */
export type KernelModule = object;

export interface KernelMemory {
  /** Views of it are emptied whenever the memory grows. */
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** A variable that a kernel exports. */
export interface KernelGlobal {
  readonly value: number;
}

/** Node's typings leave this global to those of the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => KernelModule;
  Instance: new (module: KernelModule, imports: object) => { exports: unknown };
};

const modules = new Map<string, KernelModule>();

export function kernelModule(area: string): KernelModule {
  // The path holds from `src/io`, from `dist/io` and from a bundle in `dist/cli`.
  const module =
    modules.get(area) ??
    new WebAssembly.Module(readFileSync(new URL(`../../dist/kernels/${area}.wasm`, import.meta.url)));
  modules.set(area, module);
  return module;
}

/** A new instance with its own memory. `imports` has, by the name of a kernel's file, the functions that it declares. */
export function instantiate<Exports>(module: KernelModule, imports = {}): Exports & { memory: KernelMemory } {
  return new WebAssembly.Instance(module, imports).exports as Exports & { memory: KernelMemory };
}

/** A kernel traps when it is out of memory. That becomes the error of a limit, and any other stays. */
export function asMemoryLimit(cause: unknown, what: string, fix: string): unknown {
  if (!(cause instanceof Error) || cause.message !== "unreachable") return cause;
  return new ClicktreesError("limit", `${what} take more than 4 GB`, { fix, cause });
}

export function intsAt({ memory }: { memory: KernelMemory }, address: number, length: number): Int32Array {
  return new Int32Array(memory.buffer, address >>> 0, length);
}

/** What a miner's kernel exports, so that its lists can be read. */
interface WithLists {
  memory: KernelMemory;
  dataOf(list: number): number;
  lengthOf(list: number): number;
}

/** A list of the kernel, good until the next call into it. */
export function viewOf(kernel: WithLists, { value: list }: KernelGlobal): Int32Array {
  return intsAt(kernel, kernel.dataOf(list), kernel.lengthOf(list));
}
