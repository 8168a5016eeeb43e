// Runs a command line, and then saves the bytecode of its bundle. V8 compiles a
// function when it is first called, so that holds what such a run needs and no more.

import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleFor, bytecodeFile, compileBundle } from "../io/bundle.js";

const folder = fileURLToPath(new URL("../cli", import.meta.url));
const bundle = bundleFor(process.argv[2]);
const script = compileBundle(folder, bundle);
const require = createRequire(join(folder, "main.js"));

// Bytecode is tied to V8's flags, and is loaded before a command changes them.
require("node:v8").setFlagsFromString = (): void => {};
process.on("exit", () => writeFileSync(bytecodeFile(folder, bundle), script.createCachedData()));
script.runInThisContext()(require, folder);
