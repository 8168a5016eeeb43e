import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { BIN } from "../support/cli.js";

const upTo = (count) => [...Array(count).keys()];
const clique = (number) => [
  `t # ${number}`,
  ...upTo(6).map((vertex) => `v ${vertex} a`),
  ...upTo(6).flatMap((to) => upTo(to).map((from) => `e ${from} ${to} x`)),
];
const star = (number) =>
  `r ${upTo(40)
    .map((leaf) => `p${(leaf * leaf + number * leaf) % 997} -1`)
    .join(" ")}`;

test.each([
  ["the patterns' embeddings", ["graph", "--algorithm", "gspan"], upTo(500).flatMap(clique)],
  ["the distinct trees and their edges", ["mine", "--threads", "1"], upTo(900).map(star)],
])("a kernel that has no more memory for %s names the limit", (what, command, lines) => {
  const args = ["--wasm-max-mem-pages=40", BIN, ...command, "--min-support", "2"];
  const { stderr } = spawnSync(process.execPath, args, { input: lines.join("\n"), encoding: "utf8" });
  expect(stderr).toContain(`${what} take more than 4 GB. Raise --min-support`);
});
