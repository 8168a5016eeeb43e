import { spawnSync } from "node:child_process";
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeTo } from "../../src/io/output.js";
import { scratchFolder } from "../support/cli.js";

test("a failed write leaves the older file and nothing else", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "out"), "old");
  const failing = writeTo(join(folder, "out"), (output) => {
    output.write("x".repeat(200_000));
    throw new Error("stopped");
  });
  await expect(failing).rejects.toThrow("stopped");
  expect(readdirSync(folder)).toEqual(["out"]);
  expect(readFileSync(join(folder, "out"), "utf8")).toBe("old");
});

test("replacing a file keeps its permissions and the link that leads to it", async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "real"), "old", { mode: 0o600 });
  symlinkSync("real", join(folder, "link"));
  await writeTo(join(folder, "link"), (output) => output.write("new"));
  expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
  expect(statSync(join(folder, "real")).mode & 0o777).toBe(0o600);
  expect(readFileSync(join(folder, "real"), "utf8")).toBe("new");
});

test("the temporary file of a dead run is removed, and that of a live run is kept", async () => {
  const folder = scratchFolder();
  const live = `.out.${process.pid}-1.tmp`;
  writeFileSync(join(folder, `.out.${spawnSync(process.execPath, ["-v"]).pid}-1.tmp`), "");
  writeFileSync(join(folder, live), "");
  await writeTo(join(folder, "out"), (output) => output.write("new"));
  expect(readdirSync(folder).sort()).toEqual([live, "out"]);
});

test("a missing folder is named with the fix", async () => {
  const path = join(scratchFolder(), "absent", "out");
  await expect(writeTo(path, () => {})).rejects.toThrow(
    `${path}: cannot write: no such file or folder. Check the path.`,
  );
});
