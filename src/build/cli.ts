// Replaces what `tsc` wrote to `dist/cli` by the bundled command line: see `io/bundle.ts`. The library stays in modules.

import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { BUNDLES } from "../io/bundle.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SOURCE = join(ROOT, "src");
const OUTPUT = join(ROOT, "dist", "cli");

const WORKER = /Worker\(\s*new URL\("([^"]+)\.js", import\.meta\.url\)/g;

/** The source of each worker thread that the bundle starts, by the name of its own bundle. */
const workers: Record<string, string> = {};
/** Likewise the large packages. */
const packages: Record<string, string> = {};

/** Lets each module find the package's files as it does from its own place in `dist`. */
const ownPlaces: Plugin = {
  name: "own-places",
  setup({ onLoad }): void {
    onLoad({ filter: /\.tsx?$/ }, ({ path }) => {
      const place = JSON.stringify(join("..", relative(SOURCE, path)).replaceAll(sep, "/"));
      const contents = readFileSync(path, "utf8")
        .replace(WORKER, (_, file) => {
          const entry = join(dirname(path), file);
          const name = relative(SOURCE, entry).replaceAll(sep, "-");
          workers[name] = `${entry}.ts`;
          return `Worker(__dirname + "/${name}.js"`;
        })
        .replaceAll("import.meta.url", `require("node:url").pathToFileURL(__dirname + "/" + ${place}).href`);
      return { contents, loader: path.endsWith("x") ? "tsx" : "ts" };
    });
  },
};

/** Commander loads `child_process`, and with it Node's networking, for a feature that goes unused here. */
const leanCommander: Plugin = {
  name: "lean-commander",
  setup({ onResolve, onLoad }): void {
    onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes(`${sep}commander${sep}`) ? { path, namespace: "unused" } : undefined,
    );
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

/** Keeps the native and the large packages out of the bundles, to be loaded when first needed. */
const packagesApart: Plugin = {
  name: "packages-apart",
  setup({ onResolve }): void {
    onResolve({ filter: /^nodejs-polars$/ }, () => ({ external: true }));
    onResolve({ filter: /^(hyparquet|stream-json|yaml|zstddec)/ }, ({ path }) => {
      const name = `packages/${path.replace(/\W+/g, "-").replace(/^-|-js$/g, "")}`;
      packages[name] = path;
      return { path: `./${name}.js`, external: true };
    });
  },
};

function onlyCommand(name: string): Plugin {
  return {
    name: "only-command",
    setup({ onLoad }): void {
      onLoad({ filter: /cli.commands.[\w-]+\.ts$/ }, ({ path }) =>
        name === "all" || basename(path, ".ts") === name ? undefined : { contents: "" },
      );
    },
  };
}

const OPTIONS: BuildOptions = {
  absWorkingDir: ROOT,
  outdir: OUTPUT,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  supported: { "dynamic-import": false },
  logLevel: "warning",
};

/** V8 takes ASCII without decoding it. esbuild leaves other characters only in regular expressions and comments. */
function toAscii(code: string): string {
  return code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

async function bundle(name: string): Promise<string> {
  const plugins = [onlyCommand(name), ownPlaces, leanCommander, packagesApart];
  const { outputFiles } = await build({
    ...OPTIONS,
    plugins,
    entryPoints: ["src/cli/program.ts"],
    write: false,
  });
  return `(function (require, __dirname) {${toAscii(outputFiles[0].text)}})`;
}

/** Runs a command on a little input, which adds what it needed to its bundle's bytecode. Gives what it wrote. */
function saveBytecode(input: string, ...args: string[]): string {
  const script = fileURLToPath(new URL("bytecode.js", import.meta.url));
  return execFileSync(process.execPath, [script, ...args], {
    input,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1 << 26,
  });
}

const bundles = await Promise.all(BUNDLES.map(bundle));
rmSync(OUTPUT, { recursive: true, force: true });
await build({
  ...OPTIONS,
  plugins: [ownPlaces, packagesApart],
  entryPoints: { main: "src/cli/main.ts", ...workers },
});
await build({ ...OPTIONS, entryPoints: packages });
writeFileSync(join(OUTPUT, "package.json"), '{ "type": "commonjs" }\n');
for (const [at, name] of BUNDLES.entries()) writeFileSync(join(OUTPUT, `${name}.js`), bundles[at]);

const log = readFileSync(join(ROOT, "sample-logs", "access-2025-03-06.log"), "utf8").split("\n", 500);
const sessions = saveBytecode(log.join("\n"), "ingest");
for (const name of BUNDLES) if (name !== "ingest") saveBytecode(sessions, name === "all" ? "report" : name);
saveBytecode("a b -1 b -1\n".repeat(2), "mine", "--min-support", "2");
saveBytecode("t # 0\nv 0 a\nv 1 b\ne 0 1 c\n".repeat(2), "graph", "--min-support", "2");
