// @slow
import { describe, expect, test } from "vitest";
import { analyse, renderReport } from "../../src/index.js";
import { dayFigures, renderIndex } from "../../src/report/days.js";
import { VIEWS } from "../../src/report/model/state.js";
import { faintText, follow, PHONE, sidewaysScroll, useBrowser } from "./chromium.js";
import { CHROMIUM } from "./launch.js";
import { schoolVisits } from "./school.js";
import { analysisOf, HOSTILE, sampleRecords } from "./support.js";

describe.skipIf(!CHROMIUM)("in Chromium", async () => {
  const open = useBrowser();
  const visits = schoolVisits(2000);
  const school = await analyse(visits, { shownOnly: true });
  const html = renderReport(school);
  const PLACES = [
    ...VIEWS,
    "page=/courses",
    "page=/blog/*",
    "page=/team",
    "find=course",
    "device=mobile&vs",
    "goals&source=search&vs.source=direct",
  ];

  const column = (page, table, at) =>
    page.locator(`[data-table=${table}] tbody td:nth-child(${at})`).allTextContents();
  const figure = (page) => page.textContent("header .figures b");
  const countOf = (keep) => visits.filter(keep).length.toLocaleString("en");

  test("every place is drawn with no broken figure, and fits a phone", async () => {
    const page = await open(html, PHONE);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(6000);
    for (const place of [...PLACES, "pages&device=none", "day=x&journey=-1&landing=%&pages.rows=-3"]) {
      await follow(page, place);
      expect(await page.innerText("main"), place).toMatch(/^(?!.*(NaN|undefined|Infinity|\[object)).{20}/s);
      expect(await sidewaysScroll(page), place).toBe(0);
    }
  });

  test("a click narrows the report, a second segment stands beside it, and the back button undoes both", async () => {
    const page = await open(html);
    await page.click("[data-table=device] >> text=Phone");
    await page.waitForSelector(".comparison");
    expect(await figure(page)).toBe(countOf(({ device }) => device === "mobile"));
    await page.selectOption("[aria-label='Compare with']", { label: "Desktop" });
    await page.click("nav >> text=Goals");
    await page.waitForSelector(".funnel");
    expect(await page.locator(".step.goal .figure").allTextContents()).toEqual(
      ["mobile", "desktop"].map((wanted) => countOf(({ device, forms }) => forms && device === wanted)),
    );
    expect(new URL(page.url()).hash).toBe("#goals&device=mobile&vs.device=desktop");
    for (let step = 0; step < 3; step++) await page.goBack();
    await page.waitForSelector(".finding");
    expect(await figure(page)).toBe("2,000");
  });

  test("a page's view can be linked to, and unfolds by keyboard", async () => {
    const page = await open(html, {}, "#page=/");
    const fold = page.locator("[aria-label='The pages after /courses']");
    await fold.press("Enter");
    await page.waitForSelector("[aria-expanded=true]");
    expect(await page.textContent(".branches ul ul li:has(.page)")).toMatch(/\/course\/0\d+/);
    expect(await fold.evaluate((link) => link === document.activeElement)).toBe(true);
    await page.click(".branches >> text=/^\\/about$/");
    await page.waitForSelector("[data-table=errors]");
    expect(await column(page, "errors", 2)).toEqual([countOf(({ errors }) => errors)]);
    expect(await page.innerText("main")).toMatch(/typical time on it.*Visits by day.*A few real visits/s);
  });

  test("a search by keyboard finds pages and patterns, and Escape goes back", async () => {
    const page = await open(html);
    const before = await page.innerText("main");
    await page.keyboard.press("/");
    await page.keyboard.type("COURSE /0");
    expect(await column(page, "pages", 1)).toEqual(["/course/0"]);
    await page.fill("#search", '"/"');
    expect(await column(page, "pages", 1)).toEqual(["/"]);
    await page.keyboard.press("Escape");
    expect(await page.innerText("main")).toBe(before);
  });

  test("tables sort both ways, and show all their rows in the end", async () => {
    const page = await open(html, {}, "#pages");
    await page.locator("[data-table=pages] th a", { hasText: "Ended" }).press("Enter");
    await page.waitForSelector("[aria-sort=descending] >> text=Ended");
    const exits = school.pages.map((each) => each.exits).sort((a, b) => b - a);
    expect((await column(page, "pages", 4)).map(Number)).toEqual(exits.slice(0, 15));
    await follow(page, "pages&pages.sort=Page&pages.rows=99");
    expect(await column(page, "pages", 1)).toEqual(school.pages.map((each) => each.page).sort());
  });

  test.each(["light", "dark"])("all text has a contrast of 4.5 or more in %s mode", async (colorScheme) => {
    const page = await open(html, { colorScheme });
    for (const place of PLACES) {
      await follow(page, place);
      const { ground, faint } = await faintText(page);
      expect(ground < 0.1).toBe(colorScheme === "dark");
      expect(faint, place).toEqual([]);
    }
  });

  test("on paper it is light, holds every view, and has no controls", async () => {
    const page = await open(html, { colorScheme: "dark", viewport: { width: 700, height: 1000 } });
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    expect(await page.innerText("main")).toMatch(/Main journeys.*The ways to the goal.*All pages/s);
    expect(await page.locator("#search:visible, select:visible, .button:visible").count()).toBe(0);
    expect(await page.$eval("body", (body) => getComputedStyle(body).backgroundColor)).toBe(
      "rgb(255, 255, 255)",
    );
    expect(await sidewaysScroll(page)).toBe(0);
  });

  test("without scripts it shows the same findings, and no control", async () => {
    const [live, still] = [await open(html), await open(html, { javaScriptEnabled: false })];
    const findings = await still.locator(".finding").allInnerTexts();
    expect(findings).toHaveLength(6);
    expect(findings).toEqual(await live.locator(".finding").allInnerTexts());
    expect(await still.locator("nav:visible, input:visible").count()).toBe(0);
  });

  test("a view with nothing to say is not offered, and one whose stage gave up says why", async () => {
    const plain = await analyse(["/ /a -1", "/ /a -1"]);
    const page = await open(
      renderReport({ ...plain, notes: [{ stage: "suggest", message: "Too much.", skipped: true }] }),
      {},
      "#links",
    );
    expect(await page.locator("nav a").allTextContents()).toEqual([
      "Overview",
      "Journeys",
      "Pages",
      "Links to add",
      "Structure",
    ]);
    expect(await page.innerText("main")).toContain("Suggested links could not be worked out. Too much.");
  });

  test("patterns alone give pages to open", async () => {
    const page = await open(renderReport(await analyse(school.patterns)), {}, "#page=/courses");
    expect(await column(page, "from", 1)).toEqual(["/"]);
    for (const place of PLACES) await follow(page, place);
  });

  test("long URLs and deep trees fit a phone", async () => {
    const long = ["a", "W", "語"].map((letter) => `/${letter.repeat(300)}/${letter.repeat(2000)}`);
    const deep = `${Array.from({ length: 60 }, (_, at) => `/level-${at}-of-a-deep-tree`).join(" ")}${" -1".repeat(59)}`;
    for (const [at, each] of [await analysisOf(long), await analyse([deep, deep])].entries()) {
      const page = await open(renderReport(each, { title: long[at] }), PHONE);
      for (const place of [...VIEWS, `page=${each.pages[0].page}`, `journey=${each.pages[0].page}&vs`]) {
        await follow(page, place);
        expect(await sidewaysScroll(page), place.slice(0, 20)).toBe(0);
      }
    }
  });

  test("names that look like markup stay text, even with the page's policy taken away", async () => {
    const report = renderReport(await analysisOf(HOSTILE), { title: HOSTILE[3] });
    const page = await open(report.replace(/<meta http-equiv[^>]*>/, ""), {}, "#pages");
    const shown = [...HOSTILE.slice(0, 5), "/%E2%80%AEgpj.exe%1B[31m", "__proto__"];
    expect(await column(page, "pages", 1)).toEqual(expect.arrayContaining(shown));
    for (const place of [
      ...HOSTILE.map((name) => `page=${encodeURIComponent(name)}`),
      ...VIEWS,
      `source=${encodeURIComponent(HOSTILE[0])}`,
    ]) {
      await follow(page, place);
      expect(await page.locator("img, [onmouseover], [onerror], h1 b, script").count()).toBe(2);
    }
    expect(await page.title()).toBe(HOSTILE[3]);
  });

  test("an empty day says so, and why", async () => {
    const summary = { ...(await sampleRecords()).find(({ type }) => type === "summary"), pageViews: 0 };
    const page = await open(renderReport(await analyse([]), { day: "2025-03-07", summary }), PHONE);
    const text = await page.innerText("body");
    expect(text).toMatch(/Friday, 7 March 2025.*none is a page that a person opened.*gave a bot's name/s);
    expect(text).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("100,000 patterns can be searched, with few of them in the document", async () => {
    const patterns = Array.from({ length: 100_000 }, (_, at) => ({
      type: "pattern",
      tree: `/ /a/${at % 1000} /b/${Math.floor(at / 1000)} -1 -1`,
      size: 3,
      support: 100_001 - at,
      total: 500_000,
    }));
    const page = await open(renderReport({ ...school, patterns }));
    await page.fill("#search", '"/a/777" "/b/77"');
    expect(await column(page, "patterns", 2)).toEqual(["22,224"]);
    expect(await page.locator("*").count()).toBeLessThan(5000);
  });

  test("the front page of a year has trends, findings and every report, and fits a phone", async () => {
    const date = (day) => new Date(Date.UTC(2024, 3, 1 + day)).toISOString().slice(0, 10);
    const figures = { ...dayFigures("", school), headline: HOSTILE[1] };
    const days = Array.from({ length: 364 }, (_, at) => ({ ...figures, day: date(at) }));
    const periods = Array.from({ length: 52 }, (_, at) => ({
      kind: "week",
      first: date(7 * at),
      last: date(7 * at + 6),
      href: `weeks/${at}/report.html`,
      figures,
    }));
    const page = await open(renderIndex(days, { periods, recent: school }), PHONE);
    const links = await page.$$eval(".archive a", (all) => all.map((link) => link.getAttribute("href")));
    expect(links).toEqual([
      ...periods.map(({ href }) => href).reverse(),
      ...days.map(({ day }) => `${day}/report.html`).reverse(),
    ]);
    expect(await page.innerText("main")).toMatch(
      /sent the form.*Visits by week.*reached a goal by week.*Main journeys/s,
    );
    expect(await page.textContent(".headline")).toBe(HOSTILE[1]);
    expect(await sidewaysScroll(page)).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBeLessThan(6000);
  });
});
