// Kinds of input from the bug reports of other log readers.

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { named, run } from "../sessions/support.js";

const read = (file) => readFileSync(new URL(`fixtures/cases/${file}`, import.meta.url));

function optionsOf(args) {
  const given = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
  return {
    site: given("--site") && [given("--site")],
    onlyHost: given("--only-host") && [given("--only-host")],
    logFormat: given("--log-format"),
    forwarded: args.includes("--forwarded"),
  };
}

test.each(JSON.parse(read("expected.json")))("$file: $why", async ({ file, args, trees }) => {
  const result = await run([named(read(file), file)], optionsOf(args));
  expect([result.trees, result.summary.unreadable, result.error]).toEqual([trees, 0, undefined]);
});
