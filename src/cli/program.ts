import { readFileSync } from "node:fs";
import { Command as Commander, CommanderError } from "commander";
import { ClicktreesError } from "../io/errors.js";
import { ReaderGone } from "../io/output.js";
import { type Command, define } from "./command.js";
import { clearProgress } from "./progress.js";
import { note } from "./terminal.js";

const COMMANDS = {
  "From logs to patterns:": ["ingest", "mine"],
  "Questions:": ["journeys", "outcomes", "match", "rules", "diff", "classify"],
  "The site's structure:": ["site", "graph", "suggest"],
  "Reports and daily runs:": ["report", "export", "init", "run", "step"],
};

/** Help and the version. A reader that leaves early, as `head` does, is no failure. */
function print(text: string): void {
  process.stdout.on("error", () => {}).write(text);
}

async function createProgram(args: string[]): Promise<Commander> {
  const { version, description } = JSON.parse(
    readFileSync(new URL("../../package.json", import.meta.url), "utf8"),
  );
  const program = new Commander("clicktrees")
    .description(description)
    .version(version)
    .option("--debug", "show the stack trace of an error")
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: print,
      outputError: (message) => note(`clicktrees: ${message.replace(/^error: /, "").trimEnd()}`),
    })
    .exitOverride();
  program.addHelpText("after", "\nExample:\n  clicktrees ingest access.log | clicktrees mine");

  // Loading only the command that was asked for keeps start-up short.
  const isKnown = Object.values(COMMANDS).flat().includes(args[0]);
  for (const [heading, names] of Object.entries(COMMANDS)) {
    for (const name of isKnown ? names.filter((each) => each === args[0]) : names) {
      const { command }: { command: Command } = await import(`./commands/${name}.ts`);
      define(program.command(name).helpGroup(heading), command);
    }
  }
  return program;
}

/** Tells the user what went wrong and gives the exit code for it. */
function report(error: unknown, debug: boolean): number {
  if (error instanceof ReaderGone) return 0;
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const foreseen = error instanceof ClicktreesError;
  const advice =
    foreseen || debug ? "" : " (This looks like a bug. Run with --debug and report what it prints.)";
  note(`clicktrees: ${error instanceof Error ? error.message : error}${advice}`);
  if (debug) console.error(error);
  return foreseen && error.kind === "usage" ? 2 : 1;
}

async function run(args: string[]): Promise<void> {
  try {
    await (await createProgram(args)).parseAsync(args, { from: "user" });
  } catch (error) {
    process.exitCode = report(error, args.includes("--debug"));
  } finally {
    clearProgress();
  }
}

void run(process.argv.slice(2));
