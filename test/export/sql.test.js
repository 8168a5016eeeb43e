import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exportTables } from "../../src/index.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { query, session } from "./support.js";

const PAGE = readFileSync(join(ROOT, "docs/guide/sql.md"), "utf8");
const spring = { campaign: { source: "google", medium: "cpc", name: "spring" }, source: "search" };
const signUp = (...statuses) => statuses.map((status) => ({ node: 1, target: "/join", status }));
const broken = [{ node: 1, target: "/old", status: 404 }];
const journey = (support, total) => ({ type: "journey", tree: "/ /course -1", support, total });
const DAYS = {
  "2025-03-05": [
    session("a", "/", { ...spring, device: "mobile", times: [0] }),
    session("b", "/", { ...spring, device: "mobile", times: [0] }),
    session("c", "/ /course -1", {
      ...spring,
      device: "desktop",
      times: [0, 10],
      forms: signUp(200, 200, 302),
    }),
    journey(1, 3),
  ],
  "2025-03-06": [
    session("d", "/ /course -1 /help -1", {
      source: "direct",
      device: "mobile",
      times: [0, 20, 25],
      errors: broken,
    }),
    session("e", "/ /course -1", { source: "direct", times: [0, 60], errors: broken, forms: signUp(200) }),
    journey(2, 2),
  ],
};

test.each(["parquet", "csv"])("the manual's five queries give the right answers from %s", async (format) => {
  const folder = scratchFolder();
  for (const [day, records] of Object.entries(DAYS))
    await exportTables(records, join(folder, "reports", day), { formats: [format], day });
  const answers = [];
  for (const [, sql] of PAGE.matchAll(/```sql\n(.+?)```/gs))
    answers.push((await query(folder, sql.replaceAll("parquet", format))).map(Object.values));
  expect(answers.slice(1)).toEqual([
    [
      ["spring", "cpc", "mobile", 2, 1, 0],
      ["spring", "cpc", "desktop", 1, 0, 1],
    ],
    [
      ["/join", "ads", 1, 1, 3],
      ["/join", "direct", 1, 0, 1],
    ],
    [["/course", "/old", 404, 2, 1]],
    [["/ /course -1", 2, 3, 2, 1]],
    [
      ["/", 5, 20, 5, 2],
      ["/course", 3, 5, 0, 0],
      ["/help", 1, null, 0, 0],
    ],
  ]);
});
