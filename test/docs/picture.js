// Draws docs/report.png: the sample site's report on a desktop, and a page's view on a phone.
//   node test/docs/picture.js
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ours, scratchPath } from "../bench/harness.js";
import { launch } from "../report/launch.js";
import { SAMPLE_LOGS } from "../sample-site/index.js";

const HEIGHT = 900;

const logs = readdirSync(SAMPLE_LOGS)
  .filter((file) => file.startsWith("access"))
  .map((file) => join(SAMPLE_LOGS, file));
const [node, ...args] = ours("report", ...logs, "-o", scratchPath("report.html"));
execFileSync(node, args);

const browser = await launch();
async function screen(fragment, width, from) {
  const page = await browser.newPage({ viewport: { width, height: HEIGHT } });
  await page.goto(pathToFileURL(scratchPath("report.html")).href + fragment);
  await page.$eval(from, (element) => scrollTo(0, element.offsetTop - 14));
  const data = (await page.screenshot()).toString("base64");
  return `<img style="border: 1px solid #c5cad6; border-radius: 14px" src="data:image/png;base64,${data}">`;
}
const screens = [
  await screen("", 1260, "header"),
  await screen("#page=/cart&after=/checkout", 400, ".page-head"),
];
const page = await browser.newPage();
await page.setContent(`<div style="display: flex; gap: 20px; width: max-content">${screens.join("")}</div>`);
await page.locator("div").screenshot({
  path: fileURLToPath(new URL("../../docs/report.png", import.meta.url)),
  omitBackground: true,
});
await browser.close();
