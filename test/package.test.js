import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, scratchFolder } from "./support/cli.js";

const NPM_FLAGS = ["--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error"];
const run = (cwd, program, args, input) =>
  execFileSync(program, args, { cwd, input, encoding: "utf8", stdio: "pipe" });

/** The files that git knows or would take, copied, because packing rebuilds the `dist` that other tests are using. */
function copyOfCheckout() {
  const folder = join(scratchFolder(), "checkout");
  const files = run(ROOT, "git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split(
    "\0",
  );
  for (const file of files)
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  return folder;
}

function install(source) {
  const project = join(scratchFolder(), "project");
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{"type":"module"}');
  run(project, "npm", ["install", ...NPM_FLAGS, source]);
  return project;
}

function expectWorking(project) {
  const bin = join(project, "node_modules/.bin/clicktrees");
  const sessions = run(project, bin, ["ingest", "node_modules/clicktrees/sample-logs/access-2025-03-06.log"]);
  expect(run(project, bin, ["mine", "--format", "text"], sessions)).toContain("└─ /shop/thermostats/pro");
  expect(existsSync(join(project, "node_modules/clicktrees/src/pipeline/cluster/dask_driver.py"))).toBe(true);

  const program = `import { mine, type PatternRecord } from "clicktrees";
    const patterns: PatternRecord[] = [...(await mine(["a b -1", "a b -1 c -1"]))];
    console.log(patterns[0].tree);`;
  writeFileSync(join(project, "use.ts"), program);
  // With no Node typings and no skipLibCheck, as in the barest project that could use the library.
  const { stdout: errors } = spawnSync(
    join(ROOT, "node_modules/.bin/tsc"),
    ["--strict", "--module", "nodenext", "--target", "es2022", "use.ts"],
    { cwd: project, encoding: "utf8" },
  );
  expect(errors).toBe("");
  expect(run(project, process.execPath, ["use.js"])).toBe("a b -1\n");
}

test("the packed package installs, runs and type-checks outside the checkout", () => {
  const checkout = copyOfCheckout();
  symlinkSync(join(ROOT, "node_modules"), join(checkout, "node_modules"));
  const tarball = run(checkout, "npm", ["pack", "--silent"]).trim();
  expectWorking(install(join(checkout, tarball)));
});

test("so does an install from a git URL", () => {
  const checkout = copyOfCheckout();
  const git = (...args) =>
    run(checkout, "git", ["-c", "user.name=test", "-c", "user.email=test@example.com", ...args]);
  git("init");
  git("add", ".");
  git("commit", "-m", "copy");
  expectWorking(install(`git+${pathToFileURL(checkout)}`));
});
