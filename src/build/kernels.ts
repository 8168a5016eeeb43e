// Compiles the AssemblyScript in each `src/AREA/kernel` to `dist/kernels/AREA.wasm`. It runs after `tsc`.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
/** What any kernel may import. */
const SHARED = join(ROOT, "src", "search", "kernel");
const OUTPUT = join(ROOT, "dist", "kernels");

/** A kernel lays out its own memory, so it needs no garbage collector, and it imports no `abort`. */
const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--use", "abort=", "--enable", "simd"];

async function compile(area: string, folder: string): Promise<void> {
  const hash = createHash("sha256").update(FLAGS.join());
  for (const sources of [folder, SHARED])
    for (const file of readdirSync(sources).sort())
      hash.update(file).update(readFileSync(join(sources, file)));
  const digest = hash.digest("hex");
  const wasm = join(OUTPUT, `${area}.wasm`);
  const stamp = join(OUTPUT, `.${area}.sha256`);
  if (existsSync(wasm) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  // Named by a variable, since the compiler's typings declare globals that clash with Node's.
  const compiler = "assemblyscript/asc";
  const { main } = await import(compiler);
  const { error } = await main([join(folder, "index.ts"), "-o", wasm, ...FLAGS], { stderr: process.stderr });
  if (error) throw new Error(`${folder} does not compile`);
  writeFileSync(stamp, digest);
}

mkdirSync(OUTPUT, { recursive: true });
for (const area of readdirSync(join(ROOT, "src"))) {
  const folder = join(ROOT, "src", area, "kernel");
  if (existsSync(join(folder, "index.ts"))) await compile(area, folder);
}
