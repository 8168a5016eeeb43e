// Settings of V8 for a process that runs one command. The library leaves its host's engine alone.

import { setFlagsFromString } from "node:v8";

/** Most runs last under a second, so the time until a loop is compiled weighs more than the last of its speed. */
export function favourQuickCompiling(): void {
  setFlagsFromString("--no-turbo-loop-peeling");
  setFlagsFromString("--max-inlined-bytecode-size=100");
}

/** Left alone, V8 lets garbage grow to several times what is in use, and so past `--memory`. */
export function keepHeapTight(): void {
  setFlagsFromString("--heap-growing-percent=40");
}
