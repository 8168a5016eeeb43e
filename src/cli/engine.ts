// Settings of V8 for a process that runs one command. The library leaves its host's engine alone.

import { fstatSync } from "node:fs";

function setFlags(flags: string): void {
  // A changed flag voids the bytecode of Node's own modules, so those that a run will need are loaded first.
  require("node:perf_hooks");
  const stdin = fstatSync(0);
  if (stdin.isFIFO() || stdin.isSocket()) require("node:net");
  require("node:v8").setFlagsFromString(flags);
}

/** Most runs last under a second, so the time until a loop is compiled weighs more than the last of its speed. */
export function favourQuickCompiling(): void {
  setFlags("--no-turbo-loop-peeling --max-inlined-bytecode-size=100");
}

/** Left alone, V8 lets garbage grow to several times what is in use, and so past `--memory`. */
export function keepHeapTight(): void {
  setFlags("--heap-growing-percent=40");
}

/**
 * A run passes through far more code than any other command, on each of its threads. Left alone, V8 spends a third
 * of the processor time on compiling lukewarm functions, and on collecting small heaps, which voids compiled code.
 */
export function favourLongRun(): void {
  keepHeapTight();
  favourQuickCompiling();
  // It is the size below which a new thread's heap is not collected in full.
  setFlags("--initial-old-space-size=64");
  // Later versions have a middle tier of compiler in place of this flag.
  if (process.versions.node.startsWith("20.")) setFlags("--interrupt-budget=300000");
}
