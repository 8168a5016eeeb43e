// @slow
import { beforeAll, expect, test } from "vitest";
import { analyse, formatTree, renderDigest, renderReport } from "../../src/index.js";
import { dayFigures, renderIndex } from "../../src/report/days.js";
import { shorten, shortNames } from "../../src/report/model/short-names.js";
import { tellMotif } from "../../src/report/words/graphs.js";
import { plainText } from "../../src/report/words/plain-text.js";
import { tellTree } from "../../src/report/words/trees.js";
import { seededRandom } from "../support/random.js";
import { schoolVisits } from "./school.js";
import { analysisOf, HOSTILE, sampleRecords } from "./support.js";

let analysis;
beforeAll(async () => {
  analysis = await analyse(await sampleRecords());
});

const withoutScript = (html) => html.replace(/<script type="module">.*/s, "");

test("an analysis is plain data: its JSON gives the same page", () => {
  expect(renderReport(JSON.parse(JSON.stringify(analysis)))).toBe(renderReport(analysis));
});

test("the page holds no id and no exact time", async () => {
  const visits = schoolVisits(300);
  const html = renderReport(await analyse(visits));
  expect(html).not.toContain("visit-id");
  const nudged = visits.map((visit) => ({
    ...visit,
    start: visit.start.replace(/\d\d\.\d+Z/, "00.000Z"),
    end: undefined,
  }));
  const timeless = visits.map((visit) => ({ ...visit, end: undefined }));
  expect(renderReport(await analyse(nudged))).toBe(renderReport(await analyse(timeless)));
});

test.each([
  ["/a", "opened /a"],
  ["/a /b /c -1 -1", "went from /a to /b, then to /c"],
  ["/a /b -1 /c /d -1 -1", "went from /a to both /b and /c, and from /c to /d"],
  ["/a/* /a/* -1", "went from /a/* to another such page"],
  ["/a /b -1 /c -1 /d -1", "went from /a to /b, /c and /d"],
  ["/a /b -1 /c -1 /d -1 /e -1 /f -1", "took the same 5 steps from /a"],
])("the tree %s reads: %s", (tree, words) => {
  expect(plainText(tellTree(tree))).toBe(words);
});

test("pages of one section are told apart in a motif", () => {
  const graph = { vertices: ["shop", "shop", "api"], directed: true };
  const [first, second] = [
    [0, 1, "1"],
    [1, 2, "1"],
  ];
  expect(plainText(tellMotif({ ...graph, edges: [second, first] }))).toBe(
    "A shop page leads to a second shop page, and the second shop page leads to an api page.",
  );
});

test("a label is cut to its room, keeping the last part of its path and whole characters", () => {
  expect(shorten("/2015/03/19/quick-guide", 18)).toBe("/2015…/quick-guide");
  expect(shorten("http://www.example.com/~a/b.html", 18)).toBe("…/~a/b.html");
  expect(shorten("/page/big-data-hadoop-online-instructor-led-training-free", 40)).toBe(
    "/page/big-data-hadoop…training-free",
  );
  for (const label of ["/a/b/".repeat(30), "😀".repeat(90), `/x/${"y".repeat(90)}`, `${"z".repeat(90)}/`]) {
    expect([...shorten(label, 25)].length).toSatisfy((length) => length > 18 && length <= 25);
    expect(shorten(label, 25).isWellFormed()).toBe(true);
  }
});

test("two pages are never shortened to the same name", () => {
  const random = seededRandom(3);
  for (let round = 0; round < 200; round++) {
    const word = () =>
      random.pick(["hadoop-course", "hadoop-courses", "2015", "a", "…", "😀😀", "x".repeat(30)]);
    const path = () =>
      Array.from({ length: random.between(1, 7) }, () => random.pick("/-?") + word()).join("");
    const stem = path();
    const pages = [
      ...new Set(
        Array.from(
          { length: 30 },
          () => (random.chance(0.7) ? stem : "") + path() + (random.chance(0.5) ? stem : ""),
        ),
      ),
    ];
    const shortName = shortNames(() => pages);
    const room = random.between(12, 48);
    expect(new Set(pages.map((page) => shortName(page, room))).size).toBe(pages.length);
  }
  const alike = ["java", "scala"].map(
    (name) => `/page/course-for-developers-in-${name}-with-a-certificate-at-the-end`,
  );
  expect(alike.map((page) => shortNames(() => alike)(page, 30))).toEqual([
    expect.stringContaining("java"),
    expect.stringContaining("scala"),
  ]);
});

test("any small set of visits, or only what was mined from it, gives a page with no broken figure", async () => {
  const random = seededRandom(7);
  for (let round = 0; round < 25; round++) {
    const trees = Array.from({ length: random.below(12) }, () => {
      const parents = [-1];
      while (parents.length < 6 && random.chance(0.7))
        parents.push(random.chance(0.5) ? parents.length - 1 : Math.max(parents.at(-1), 0));
      return formatTree({ parents, labels: parents.map(() => `/${random.pick("ab")}/${random.below(3)}`) });
    });
    const whole = await analyse(trees, { earlier: trees.slice(3) });
    const part = await analyse(
      whole[random.pick(["patterns", "steps", "subgraphs", "rules", "suggestions"])],
    );
    for (const each of [whole, part])
      expect(withoutScript(renderReport(each)) + renderDigest(each)).not.toMatch(
        /NaN|undefined|Infinity|\[object/,
      );
  }
});

test("a stage that gave up is named in the digest", () => {
  const notes = [{ stage: "graph", message: "It was too much.", skipped: true }];
  expect(renderDigest({ ...analysis, notes })).toContain(
    "Structure could not be worked out. It was too much.",
  );
});

test("no piece of a log line gets into the page or the digest", () => {
  const summary = {
    ...analysis.summary,
    rejects: [{ file: "a.log", line: 3, problem: "no time", text: "203.0.113.9 -" }],
    warnings: ['The ends of lines went unread: "\\"203.0.113.9\\" id=1". Give the whole format.'],
  };
  for (const render of [renderReport, renderDigest]) {
    expect(render(analysis, { summary })).toContain("The ends of lines went unread. Give the whole format.");
    expect(render(analysis, { summary })).not.toContain("203.0.113.9");
  }
});

test("hours and days are those of the time zone, across a change of the clocks", async () => {
  const starts = ["2025-03-29T23:30:00Z", "2025-03-30T01:30:00Z"];
  const day = await analyse(starts.map((start) => ({ type: "session", tree: "/", start })));
  const html = renderReport(day, { timezone: "Europe/Berlin" });
  expect(html).toContain("Sunday, 30 March 2025");
  expect(html.match(/title="30 Mar, \d\d:00: 1 visit/g).map((title) => title.slice(15, 20))).toEqual([
    "00:00",
    "03:00",
  ]);
  expect(() => renderReport(day, { day: "2025-02-30" })).toThrow("is not a day");
});

test("the digest fits a screen and a mail's width", () => {
  const lines = renderDigest(analysis).split("\n");
  expect(lines[0]).toBe("shop.example.com, 3–6 March 2025");
  expect(lines.length).toBeLessThan(36);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(76);
});

test("in a digest, hostile names drive no terminal and make no Markdown", async () => {
  const hostile = await analysisOf([HOSTILE[4], HOSTILE[5], HOSTILE[1]]);
  const options = { title: "[a](b) <i>" };
  expect(renderDigest(hostile, options).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  const markdown = renderDigest(hostile, { ...options, format: "markdown" });
  expect(markdown).toContain(`\`\` ${HOSTILE[4]} \`\``);
  expect(markdown.replace(/\\.|(`+).*?\1(?!`)/g, "")).not.toMatch(/[<[`]/);
});

test("a day's figures carry its biggest change into the index", () => {
  const figures = dayFigures("2025-03-06", analysis);
  expect(figures.headline).toMatch(/^\d+% went from \/ to \/sale, up from 0%.$/);
  expect(renderIndex([figures])).toContain(figures.headline);
  expect(renderIndex([])).toContain("No day has a report yet.");
});

test("the digest of a quiet day tells what the last weeks show", async () => {
  const visits = schoolVisits(1500);
  const [day, recent] = await Promise.all([analyse(visits.slice(-40)), analyse(visits)]);
  expect(renderDigest(day, { recent }).replaceAll("\n  ", " ")).toMatch(
    /Over 3–30 March 2025, with 1,500 visits:.*sent the form on \/signup/s,
  );
  expect(renderDigest(recent, { recent })).not.toContain("Over 3");
});
