// Runs before each project. The unit tests run `src` itself, which needs only the kernels and the report's script.

import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { BIN, ROOT } from "./cli.js";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** The command line is built last. */
function isBuilt() {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true }).map((file) => join("src", file));
  return [...sources, "package.json", "tsconfig.json"].every(
    (file) => changedAt(join(ROOT, file)) < changedAt(BIN),
  );
}

export async function setup(project) {
  if (isBuilt()) return;
  if (project.name === "e2e") {
    execSync("npm run --silent build", { cwd: ROOT, stdio: "inherit" });
  } else {
    await import("../../src/build/kernels.js");
    await import("../../src/build/report.js");
  }
}
