// The command line ships as CommonJS bundles, each beside V8's bytecode for it. Loading several hundred ES modules
// would take longer than most commands run.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** The commands that scripts start most often have small bundles of their own. */
export const BUNDLES = ["ingest", "mine", "graph", "journeys", "all"];

export function bundleFor(command: string): string {
  return BUNDLES.includes(command) ? command : "all";
}

/** Bytecode suits only the build of Node that made it. Any other compiles the bundle anew. */
export function bytecodeFile(folder: string, bundle: string): string {
  return join(folder, `${bundle}-${process.version}-${process.platform}-${process.arch}.bytecode`);
}

/** The script gives a function of `require` and `__dirname`, which runs the program. */
export function compileBundle(folder: string, bundle: string): Script {
  const filename = join(folder, `${bundle}.js`);
  const bytecode = bytecodeFile(folder, bundle);
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  return new Script(readFileSync(filename, "latin1"), { filename, cachedData });
}
