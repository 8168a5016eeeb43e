import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { analyse, renderReport } from "../../src/index.js";
import { renderIndex } from "../../src/report/days.js";
import { PLANTED } from "../sample-site/index.js";
import { scratchFolder } from "../support/cli.js";
import { analysisOf, CHROMIUM, HOSTILE, launch, sampleRecords } from "./support.js";

const PHONE = { viewport: { width: 360, height: 740 } };

describe.skipIf(!CHROMIUM)("in Chromium", () => {
  let browser;
  let analysis;
  let sample;
  beforeAll(async () => {
    [browser, analysis] = await Promise.all([launch(), sampleRecords().then(analyse)]);
    sample = renderReport(analysis);
  });
  afterAll(() => browser?.close());

  /** Opens a page from a file. The test fails if the page logs an error or asks for anything else. */
  async function open(html, options = {}) {
    const file = join(scratchFolder(), "report.html");
    writeFileSync(file, html);
    const { href } = pathToFileURL(file);
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    page.setDefaultTimeout(120_000);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.url() === href || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(href);
    return page;
  }

  const column = (page, table, at) => page.locator(`#${table} tbody td:nth-child(${at})`).allTextContents();
  const sidewaysScroll = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

  test("the first screen tells what the sample site plants, and shows a tree", async () => {
    const page = await open(sample);
    const inView = await page.$$eval(".finding, #journeys article", (cards) =>
      cards
        .filter((card) => card.getBoundingClientRect().top < innerHeight - 80)
        .map((card) => card.textContent),
    );
    const card = (topic) => inView.find((text) => text.includes(topic));
    expect(card("Biggest rise")).toContain("/sale");
    expect(card("Drop-off")).toContain("/checkout/shipping-costs");
    expect(card("A link to add")).toContain(`${PLANTED.missingLink.from} to ${PLANTED.missingLink.to}`);
    expect(card("Dead end")).toContain(PLANTED.deadEnd);
    expect(card("Back-out")).toContain(PLANTED.backOut);
    expect(card("did all of this")).toContain("/shop/thermostats/mini");
  });

  test("every link within the page leads somewhere", async () => {
    const page = await open(sample);
    const targets = await page.$$eval("a", (links) =>
      links.map((link) => document.querySelector(link.hash)?.id),
    );
    expect(targets.length).toBeGreaterThan(12);
    expect(targets).not.toContain(undefined);
  });

  test("a search by keyboard narrows every part, and Escape brings all back", async () => {
    const page = await open(sample);
    const before = await page.locator("main").innerText();
    await page.keyboard.press("/");
    await page.keyboard.type("WIFI");
    const holding = analysis.patterns.filter(({ tree, size }) => size > 1 && tree.includes("wifi"));
    expect(await page.textContent("#found")).toContain(`${holding.length} journeys and 1 page.`);
    const cards = await page.locator("article:visible").allTextContents();
    expect(cards.length).toBeGreaterThan(1);
    for (const text of cards) expect(text).toContain("wifi");
    expect(await page.isVisible("#changes")).toBe(false);
    expect(await page.locator("#map svg .hit").count()).toBe(1);
    await page.keyboard.press("Escape");
    expect(await page.locator("main").innerText()).toBe(before);
  });

  test("a search needs all its words, and takes one in quotes as a whole name", async () => {
    const page = await open(sample);
    await page.fill("#search", '"/"');
    expect(await column(page, "pages", 1)).toEqual(["/"]);
    await page.fill("#search", "cart free-shipping");
    const journeys = await column(page, "patterns", 1);
    expect(journeys.length).toBeGreaterThan(0);
    for (const text of journeys) expect(text).toMatch(/\/cart.*free-shipping/);
    await page.fill("#search", "nowhere");
    expect(await page.textContent("#patterns output")).toBe("No journey matches.");
  });

  test("tables sort by keyboard, both ways, and show all their rows in the end", async () => {
    const page = await open(sample);
    await page.locator("#pages th button", { hasText: "Ended" }).press("Enter");
    const exits = analysis.pages.map((each) => each.exits).sort((a, b) => b - a);
    expect((await column(page, "pages", 4)).map(Number)).toEqual(exits.slice(0, 10));
    await page.keyboard.press("Space");
    expect(await page.textContent('#pages [aria-sort="ascending"]')).toBe("Ended");
    await page.locator("#pages th button").first().click();
    while (await page.isVisible("#pages .more")) await page.click("#pages .more");
    expect(await column(page, "pages", 1)).toEqual(analysis.pages.map((each) => each.page).sort());
  });

  test.each(["light", "dark"])("all text has a contrast of 4.5 or more in %s mode", async (colorScheme) => {
    const page = await open(sample, { colorScheme });
    const { ground, faint } = await page.evaluate(() => {
      function luminance(colour) {
        const channels = colour.match(/[\d.]+/g).map((value) => value / 255);
        const [r, g, b] = channels.map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
        return 0.2126 * r + 0.7152 * g + 0.0722 * b;
      }
      function behind(element) {
        if (element.matches(".box text"))
          return getComputedStyle(element.parentElement.querySelector("rect")).fill;
        const colour = getComputedStyle(element).backgroundColor;
        return colour === "rgba(0, 0, 0, 0)" ? behind(element.parentElement) : colour;
      }
      const faint = [...document.querySelectorAll("body :not(script, title)")].filter((element) => {
        if (![...element.childNodes].some((node) => node.data?.trim())) return false;
        const ink = getComputedStyle(element)[element.matches("text") ? "fill" : "color"];
        const [low, high] = [luminance(ink), luminance(behind(element))].sort((a, b) => a - b);
        return (high + 0.05) / (low + 0.05) < 4.5;
      });
      return { ground: luminance(behind(document.body)), faint: faint.map((each) => each.outerHTML) };
    });
    expect(ground < 0.1).toBe(colorScheme === "dark");
    expect(faint).toEqual([]);
  });

  test("on paper it is light, has no controls, and cuts off no diagram", async () => {
    const page = await open(sample, { colorScheme: "dark", viewport: { width: 700, height: 1000 } });
    await page.emulateMedia({ media: "print" });
    expect(await page.locator("#search:visible, .more:visible").count()).toBe(0);
    expect(await page.$eval("body", (body) => getComputedStyle(body).backgroundColor)).toBe(
      "rgb(255, 255, 255)",
    );
    expect(await sidewaysScroll(page)).toBe(0);
  });

  test("without scripts it still shows its findings and the first rows", async () => {
    const page = await open(sample, { javaScriptEnabled: false });
    expect(await page.locator(".finding").count()).toBe(6);
    expect(await page.locator("#patterns tbody tr").count()).toBe(10);
    expect(await page.isVisible("#search")).toBe(false);
  });

  test("long URLs and deep trees fit a phone, and no label spills out of its box", async () => {
    const long = ["a", "W", "語"].map((letter) => `/${letter.repeat(300)}/${letter.repeat(2000)}`);
    const deep = `${Array.from({ length: 60 }, (_, at) => `/level-${at}-of-a-deep-tree`).join(" ")}${" -1".repeat(59)}`;
    const analyses = [analysis, await analysisOf(long), await analyse([deep, deep])];
    for (const [at, each] of analyses.entries()) {
      const page = await open(renderReport(each, { title: long[at] }), PHONE);
      expect(await sidewaysScroll(page)).toBe(0);
      const spilled = await page.$$eval(".box text, .page", (labels) =>
        labels
          .filter((label) => {
            const box = label.closest(".box")?.querySelector("rect") ?? label.closest(".card");
            return label.getBoundingClientRect().right > box.getBoundingClientRect().right + 1;
          })
          .map((label) => label.textContent),
      );
      expect(spilled).toEqual([]);
    }
  });

  test("hostile names stay text, even with the page's policy taken away", async () => {
    const html = renderReport(await analysisOf(HOSTILE), { title: HOSTILE[3] });
    const page = await open(html.replace(/<meta http-equiv[^>]*>/, ""));
    await page.fill("#search", HOSTILE[1]);
    expect(await column(page, "pages", 1)).toEqual([HOSTILE[1]]);
    await page.fill("#search", "");
    expect(await column(page, "pages", 1)).toEqual(
      expect.arrayContaining([...HOSTILE.slice(0, 5), "/%E2%80%AEgpj.exe%1B[31m", "__proto__"]),
    );
    expect(await page.title()).toBe(HOSTILE[3]);
    expect(await page.locator("img, [onmouseover], [onerror], h1 b").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(3);
    expect(await page.locator("#map svg .box").count()).toBeGreaterThan(5);
  });

  test("an empty day says so, and why", async () => {
    const summary = { ...analysis.summary, pageViews: 0 };
    const page = await open(renderReport(await analyse([]), { day: "2025-03-07", summary }), PHONE);
    const text = await page.locator("body").innerText();
    expect(text).toContain("Friday, 7 March 2025");
    expect(text).toContain("none is a page that a person opened");
    expect(text).not.toMatch(/NaN|undefined|Infinity/);
  });

  test("100,000 patterns can be searched and sorted, with few of them in the document", async () => {
    const patterns = Array.from({ length: 100_000 }, (_, at) => ({
      type: "pattern",
      tree: `/ /a/${at % 1000} /b/${Math.floor(at / 1000)} -1 -1`,
      size: 3,
      support: 100_001 - at,
      total: 500_000,
    }));
    const html = renderReport({ ...analysis, patterns });
    expect(html.length).toBeLessThan(5_000_000);
    const page = await open(html);
    expect(await page.textContent("#patterns output")).toBe("10 of 100,000 journeys");
    await page.locator("#patterns th button", { hasText: "Visits" }).click();
    expect((await column(page, "patterns", 2)).slice(0, 2)).toEqual(["2", "3"]);
    await page.fill("#search", '"/a/777" "/b/77"');
    expect(await column(page, "patterns", 2)).toEqual(["22,224"]);
    expect(await page.locator("*").count()).toBeLessThan(5000);
  });

  test("the index lists a year of days on a phone, the newest first", async () => {
    const days = Array.from({ length: 365 }, (_, at) => {
      const day = new Date(Date.UTC(2025, 0, 1 + at)).toISOString().slice(0, 10);
      return { day, visits: at, views: 3 * at, singlePage: 0, patterns: 0, headline: HOSTILE[1] };
    });
    const page = await open(renderIndex(days), PHONE);
    const links = await page.$$eval("tbody a", (all) => all.map((link) => link.getAttribute("href")));
    expect(links).toEqual(days.map(({ day }) => `${day}/report.html`).reverse());
    expect(await page.locator("td.words").first().textContent()).toBe(HOSTILE[1]);
    expect(await sidewaysScroll(page)).toBe(0);
  });
});
