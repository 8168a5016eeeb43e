import { expect, test, vi } from "vitest";
import { ingest, mine, mineGraphs, rules, suggest } from "../src/index.js";
import { respellFlags } from "../src/io/option-names.js";
import { INGEST_OPTIONS } from "../src/sessions/option-table.js";

const TREES = ["a b -1", "a b -1 c -1"];

test("a program's error names options, and says which one is to blame", async () => {
  await expect(mine(TREES, { minSize: 3, maxSize: 2 })).rejects.toMatchObject({
    message: "`minSize` 3 is above `maxSize` 2. Lower the one or raise the other.",
    option: "minSize",
  });
  await expect(mine(TREES, { top: 0 })).rejects.toThrow('`top` cannot be "0"');
  await expect(ingest([], { fields: "page" }).next()).rejects.toThrow('`fields` cannot be "page"');
  await expect(rules([], { minConfidence: 60 }).next()).rejects.toThrow("`minConfidence` cannot be");
});

test("flags in quoted data and in whole command lines are not respelled", () => {
  const message = 'Raise --top. "a --b" and /x--y stay, as in clicktrees mine FILE --closed. Add --max-size.';
  expect(respellFlags(message, (key) => key.toUpperCase())).toBe(
    'Raise TOP. "a --b" and /x--y stay, as in clicktrees mine FILE --closed. Add MAX-SIZE.',
  );
});

test("a time is seconds as a number, and may have a unit as text", () => {
  const timeout = (value) => INGEST_OPTIONS.check({ timeout: value }).timeout;
  expect([30, "30", "30m", "2h"].map(timeout)).toEqual([30, 30, 1800, 7200]);
  expect(() => timeout("soon")).toThrow("Give a length of time");
});

test("an unknown option draws one warning, with the likely name", async () => {
  const onWarning = vi.fn();
  await mineGraphs(TREES, { algorithm: "fpminer", minSuport: 2, onWarning });
  expect(onWarning.mock.calls).toEqual([
    ['There is no option "minSuport", so it was ignored. Did you mean minSupport?'],
  ]);
});

test("without onWarning it is a warning of the process", async () => {
  const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  await mine(TREES, { colour: true });
  expect(emit).toHaveBeenCalledWith(expect.stringContaining('"colour"'), "ClicktreesWarning");
  emit.mockRestore();
});

test("undirected is honoured, and null counts as not given", async () => {
  expect((await suggest(TREES, { undirected: true })).summary.directed).toBe(false);
  expect((await suggest(TREES, { undirected: null })).summary.directed).toBe(true);
});
