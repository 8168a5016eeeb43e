import { createRequire } from "node:module";
import { isatty } from "node:tty";
import type { Command } from "commander";
import { ClicktreesError } from "../io/errors.js";
import { parseDuration } from "../io/options.js";
import { supportCount } from "../search/support.js";

export type { Command };

// Importing a CommonJS package starts Node's export lexer, which `require` spares every run.
export const commander: typeof import("commander") = createRequire(import.meta.url)("commander");

/** Parses a whole number of at least 1. */
export function positiveInteger(text: string): number {
  if (/^\d{1,15}$/.test(text) && Number(text) >= 1) return Number(text);
  throw new commander.InvalidArgumentError("Give a whole number of at least 1.");
}

/** A parser for spans such as `90s` or `2h`, giving seconds. A bare number is in `defaultUnit`. */
export function duration(defaultUnit: "s" | "m"): (text: string) => number {
  return (text) => {
    const seconds = parseDuration(text, defaultUnit);
    if (seconds !== undefined) return seconds;
    throw new commander.InvalidArgumentError("Give a length of time, such as 90s, 30m or 2h.");
  };
}

/** Checks `--min-support` before any input is read. */
export function support(text: string): string {
  supportCount(text, 1);
  return text;
}

/** Collects an option that may be given many times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Collects `--field page=url`. */
export function fieldMap(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, field, name] = /^(\w+)=(.+)$/.exec(text) ?? [];
  if (!field)
    throw new commander.InvalidArgumentError("Give a field and its name in the log, as in page=url.");
  return { ...earlier, [field]: name };
}

/** The files named, or standard input unless that is a terminal where nobody means to type a log. */
export function inputsOrStdin(files: string[], command: Command): string[] {
  if (files.length > 0) return files;
  if (!isatty(0)) return ["-"];
  throw new ClicktreesError("usage", "no input", {
    fix: `Name a file or pipe one in. \`clicktrees ${command.name()} --help\` has examples.`,
  });
}

export function addExamples(command: Command, examples: string[], memory: string): Command {
  const lines = examples.map((example) => `  ${example}`).join("\n");
  return command.addHelpText("after", `\nExamples:\n${lines}\n\nMemory: ${memory}`);
}
