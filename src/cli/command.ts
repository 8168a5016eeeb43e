import type { Command as Commander } from "commander";
import { ClicktreesError } from "../io/errors.js";
import type { OptionTable } from "../options/table.js";
import { isTerminal } from "./is-terminal.js";
import { addFlags } from "./options.js";

/** Each file in `commands/` exports one of these as `command`. */
export interface Command<Flags extends object = object> {
  /** One line in lower case, for the list of commands. */
  summary: string;
  /** For its own help, where the summary is not enough. */
  description?: string;
  aliases?: string[];
  /** Their help, by their usage, as in `[files...]`. */
  arguments?: Record<string, string>;
  options?: OptionTable<Flags>;
  subcommands?: Record<string, Command>;
  examples: string[];
  /** What it holds in memory. */
  memory: string;
  run?(args: string[], flags: Flags): Promise<unknown>;
}

export function define(target: Commander, command: Command): void {
  const {
    summary,
    description = summary,
    aliases = [],
    options,
    subcommands = {},
    examples,
    memory,
  } = command;
  target.summary(summary).description(description).aliases(aliases);
  for (const [usage, help] of Object.entries(command.arguments ?? {})) target.argument(usage, help);
  for (const [name, each] of Object.entries(subcommands)) define(target.command(name), each);
  const flags = options && addFlags(target, options);
  const lines = examples.map((example) => `  ${example}`).join("\n");
  target.addHelpText("after", `\nExamples:\n${lines}\n\nMemory: ${memory}`);
  if (command.run)
    target.action(async () => void (await command.run?.(target.args, (await flags?.()) ?? {})));
}

/** The files named, or standard input unless that is a terminal where nobody means to type a log. */
export function inputsOrStdin(files: string[], commandName: string): string[] {
  if (files.length > 0) return files;
  if (!isTerminal(0)) return ["-"];
  throw new ClicktreesError("usage", "no input", {
    fix: `Name a file or pipe one in. \`clicktrees ${commandName} --help\` has examples.`,
  });
}
