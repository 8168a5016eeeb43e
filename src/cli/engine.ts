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

/** An analysis passes through much code once. Left alone, V8 spends half of its processor time compiling that. */
export function compileOnlyHotCode(): void {
  favourQuickCompiling();
  // Later versions have a middle tier of compiler in place of this flag.
  if (process.versions.node.startsWith("20.")) setFlags("--interrupt-budget=300000");
}
