import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderOf, periodOf } from "../../dist/pipeline/reports/periods.js";
import { DAY, Site } from "./support.js";

/** Three visitors a day open /join from the home page, and one of them /thanks. Day 0 is Tuesday 5 March 2024. */
function requestsOf(...days) {
  return days.flatMap((day) =>
    [1, 2, 3].flatMap((visitor) => {
      const [at, client] = [day * DAY + 100 * visitor, `192.0.${day}.${visitor}`];
      const pages = visitor === 1 ? ["/", "/join", "/thanks"] : ["/", "/join"];
      return pages.map((target, step) => ({
        at: at + 20 * step,
        client,
        target,
        referrer: step > 0 ? `https://example.com${pages[step - 1]}` : "",
      }));
    }),
  );
}

const figuresOf = (site) =>
  Object.entries(site.state().periods).map(([name, { figures }]) => [name, figures.visits, figures.views]);

test.each([
  ["2024-03-10", "weeks/2024-W10", "months/2024-03"],
  ["2024-12-30", "weeks/2025-W01", "months/2024-12"],
  ["2021-01-03", "weeks/2020-W53", "months/2021-01"],
])("%s lies in %s and %s", (day, week, month) => {
  expect(["week", "month"].map((kind) => folderOf(periodOf(kind, day)))).toEqual([week, month]);
});

test("weeks and months add up their days, follow late lines, and are linked from the front page", async () => {
  const site = new Site().append("a.log", requestsOf(0, 1, 5, 6, 7, 27));
  await site.run();
  expect(figuresOf(site).sort()).toEqual([
    ["months/2024-03", 15, 35],
    ["weeks/2024-W10", 9, 21],
    ["weeks/2024-W11", 6, 14],
  ]);
  await site.append("b.log", requestsOf(2)).run();
  expect(figuresOf(site)).toContainEqual(["weeks/2024-W10", 12, 28]);
  const front = readFileSync(site.path("reports/index.html"), "utf8");
  for (const [name] of figuresOf(site)) {
    expect(front).toContain(`${name}/report.html`);
    expect(readdirSync(site.path("reports", name))).toEqual(["report.html"]);
  }
  expect(existsSync(site.path("reports/months/2024-04"))).toBe(false);
});

test("a goal of the pipeline is counted for each day and week, and has its table", async () => {
  const site = new Site({ goal: ["/thanks"], tables: ["goals"] }).append("a.log", requestsOf(0, 1));
  await site.run();
  const { days, periods } = site.state();
  expect([days["2024-03-05"], periods["weeks/2024-W10"]].map(({ figures }) => figures.converted)).toEqual([
    1, 2,
  ]);
  expect(readFileSync(site.path("reports/2024-03-05/goals.csv"), "utf8")).toContain("\n/thanks,page,1,3,");
});
