import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { launch } from "./launch.js";

export const PHONE = { viewport: { width: 360, height: 740 } };

/** Gives the function that opens a page from a file. Its test fails if the page logs anything or asks for anything else. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await launch();
  });
  afterAll(() => browser?.close());
  return async (html, options = {}, fragment = "") => {
    const file = join(scratchFolder(), "report.html");
    writeFileSync(file, html);
    const { href } = pathToFileURL(file);
    const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
    page.setDefaultTimeout(60_000);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(href) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(href + fragment);
    return page;
  };
}

/** Goes to a fragment, and waits until it is drawn. */
export function follow(page, fragment) {
  return page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        const before = location.hash;
        location.hash = hash;
        if (location.hash === before) resolve();
        else addEventListener("hashchange", () => resolve(), { once: true });
      }),
    fragment,
  );
}

export const sidewaysScroll = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

/** The luminance of the page, and the elements whose text has a contrast below 4.5. */
export function faintText(page) {
  return page.evaluate(() => {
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
}
