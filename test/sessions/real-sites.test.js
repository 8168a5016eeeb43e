import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { readShared, sharedIsAbsent, sharedPath } from "../support/shared.js";
import { pagesIn, run } from "./support.js";

const site = (name, options) => run([sharedPath(`data/sites/${name}.log.gz`)], options);

describe.skipIf(sharedIsAbsent)("real sites, with no options", () => {
  test("the visits and steps of courses-2015 agree with the site's own tracker", async () => {
    const { score } = createRequire(import.meta.url)(sharedPath("data/sites/score.cjs"));
    const rows = readShared("data/sites/courses-2015.tracker.tsv").trimEnd().split("\n").slice(1);
    const { sessions, trees } = await site("courses-2015", { keepStaff: true });
    const { visits, steps } = score(
      sessions,
      rows.map((row) => row.split("\t")),
    );
    expect(visits.precision).toBeGreaterThanOrEqual(84);
    expect(visits.recall).toBeGreaterThanOrEqual(97);
    expect(steps.precision).toBeGreaterThanOrEqual(86);
    expect(steps.recall).toBeGreaterThanOrEqual(92);
    expect(pagesIn(trees).filter((page) => page.startsWith("/js/"))).toEqual([]);
  });

  test("hut-2016 has its articles and galleries, and two months alone agree with the whole", async () => {
    const { sessions, trees } = await site("hut-2016");
    const pages = ["/?id=49&option=com_content&view=article", "/?id=1&option=com_phocagallery&view=category"];
    expect(pagesIn(trees)).toEqual(expect.arrayContaining(pages));
    for (const [since, until] of [
      ["2016-01-01", "2016-03-01"],
      ["2016-07-01", "2016-09-01"],
    ]) {
      const within = sessions.filter(({ start }) => start >= since && start < until).length;
      const alone = (await site("hut-2016", { since, until })).sessions.length;
      expect(Math.abs(alone / within - 1)).toBeLessThan(0.15);
    }
  });

  test("photos-2025 keeps the few who load assets", async () => {
    const { length } = (await site("photos-2025")).sessions;
    expect(length).toBeGreaterThanOrEqual(6);
    expect(length).toBeLessThanOrEqual(45);
  });

  test("no image or call is a page of shop-2019", async () => {
    const pages = pagesIn((await site("shop-2019")).trees);
    expect(pages.length).toBeGreaterThan(20);
    expect(pages.filter((page) => /^\/(image|settings|site|discountLabel|amp-helper)/.test(page))).toEqual(
      [],
    );
  });

  test("400 people behind a CDN are 400 visits", async () => {
    const { summary } = await run([sharedPath("cases/behind-cdn.log.gz")]);
    expect(summary).toMatchObject({ sessions: 400, edges: 800, warnings: [] });
  });
});
