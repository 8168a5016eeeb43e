// The report on 100,000 visits in Chromium: its size, the time to open it, and the time from a click to the next frame.
//   node test/bench/report-page.js [LOG-OR-SESSIONS]
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launch } from "../report/launch.js";
import { schoolVisits } from "../report/school.js";
import { ours, prepared, scratchPath } from "./harness.js";

const RUNS = Number(process.env.RUNS ?? 5);
const TARGETS = { megabytes: 5, open: 1000, click: 100 };

/** Each is the first link that a selector finds, or a fragment. The first click comes once the page is idle. */
const CLICKS = [
  ["a page", "main .page"],
  ["a branch of it", "a.fold"],
  ["a kind of page", ".later .page"],
  ["the goals", "nav [href^='#goals']"],
  ["the journeys", "nav [href^='#journeys']"],
  ["the pages", "nav [href^='#pages']"],
  ["the structure", "nav [href^='#structure']"],
  ["the sources", "nav [href^='#sources']"],
  ["the overview", "nav [href^='#overview']"],
  ["a device", "[data-table=device] .narrow"],
  ["a second segment", "#overview&device=mobile&vs.device=desktop"],
  ["all visits", "#overview"],
  ["a journey", ".journey footer > a"],
  ["a day", ".card > .columns a"],
];

const sessions = () =>
  schoolVisits(100_000, { posts: 3000, courses: 200 })
    .map((visit) => `${JSON.stringify(visit)}\n`)
    .join("");
const file = scratchPath("report.html");
const [node, ...args] = ours("report", process.argv[2] ?? prepared("visits.ndjson", sessions), "-o", file);
execFileSync(node, args);

/** Runs in the page, and gives the milliseconds until the next frame has been drawn. */
async function timeClick(target) {
  const link = target.startsWith("#")
    ? Object.assign(document.createElement("a"), { href: target })
    : document.querySelector(target);
  if (!link) return Number.NaN;
  const start = performance.now();
  await new Promise((resolve) => {
    addEventListener("hashchange", () => requestAnimationFrame(() => setTimeout(resolve)), { once: true });
    link.click();
  });
  return performance.now() - start;
}

const untilDrawn = () =>
  new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now()))));

async function untilIdle() {
  for (let turn = 0; turn < 20; turn++) await new Promise((resolve) => requestIdleCallback(resolve));
}

const browser = await launch();
const runs = [];
for (let run = 0; run < RUNS; run++) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const busy = async () =>
    1000 *
    (await session.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value;
  const steps = [
    () => page.goto(pathToFileURL(file).href).then(() => page.evaluate(untilDrawn)),
    ...CLICKS.map(
      ([, target]) =>
        () =>
          page.evaluate(timeClick, target),
    ),
  ];
  const times = [];
  for (const step of steps) {
    const before = await busy();
    times.push({ wall: await step(), processor: (await busy()) - before });
    if (times.length === 1) await page.evaluate(untilIdle);
  }
  runs.push(times);
  await page.close();
}
await browser.close();

const median = (at, clock) => runs.map((times) => times[at][clock]).sort((a, b) => a - b)[RUNS >> 1];
const verdict = (value, target, unit) => `≤ ${target} ${unit}: ${value <= target ? "met" : "**missed**"}`;
const megabytes = statSync(file).size / 1e6;
console.log(
  `The file has ${megabytes.toFixed(1)} MB (${verdict(megabytes, TARGETS.megabytes, "MB")}). Median of ${RUNS} runs.`,
);
console.log("\n| what | ms | processor ms of the page's thread | target |\n| --- | ---: | ---: | --- |");
for (const [at, name] of ["opening it", ...CLICKS.map(([name]) => `a click on ${name}`)].entries()) {
  const [wall, processor] = [median(at, "wall"), median(at, "processor")];
  const target = at === 0 ? TARGETS.open : TARGETS.click;
  if (wall >= 0)
    console.log(
      `| ${name} | ${wall.toFixed(0)} | ${processor.toFixed(0)} | ${verdict(wall, target, "ms")} |`,
    );
}
