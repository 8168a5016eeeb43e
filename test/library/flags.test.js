import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { clicktrees } from "../support/cli.js";

/** The flags that a release has had, by command. None may go. */
const RELEASED = readFileSync(new URL("fixtures/flags.txt", import.meta.url), "utf8")
  .trim()
  .split("\n");

test.each(RELEASED.map((line) => line.split(":")))("%s keeps its flags", (command, flags) => {
  const listed = clicktrees([...command.split(" "), "--help"]).stdout.match(/(?<=^ {2}(-\w, )?)-[-a-z]+/gm);
  expect(flags.split(" ").filter((flag) => flag && !listed.includes(flag))).toEqual([]);
});
