import { beforeAll, expect, test } from "vitest";
import { analyse, formatTree, renderDigest, renderReport } from "../../src/index.js";
import { dayFigures, renderIndex } from "../../src/report/days.js";
import { shorten } from "../../src/report/draw/page.js";
import { tellGraphRule, tellMotif } from "../../src/report/words/graphs.js";
import { plainText } from "../../src/report/words/phrase.js";
import { tellRule, tellTree } from "../../src/report/words/trees.js";
import { seededRandom } from "../support/random.js";
import { analysisOf, HOSTILE, sampleRecords } from "./support.js";

let analysis;
beforeAll(async () => {
  analysis = await analyse(await sampleRecords());
});

const withoutScript = (html) => html.replace(/<script type="module">.*/s, "");
const textOf = (html) => withoutScript(html).replace(/<[^>]*>/g, "");

test("an analysis is plain data: its JSON gives the same page", () => {
  expect(renderReport(JSON.parse(JSON.stringify(analysis)))).toBe(renderReport(analysis));
});

test("the planted motif and what was left out are told in words", () => {
  const text = textOf(renderReport(analysis));
  expect(text).toContain(
    "A blog page leads to a docs page and a shop page, and the shop page leads to a reviews",
  );
  expect(text).toContain(`${analysis.summary.botSigns.noAssets} never loaded an image or a style`);
});

test.each([
  ["/a", "opened /a"],
  ["/a /b /c -1 -1", "went from /a to /b, then to /c"],
  ["/a /b -1 /c /d -1 -1", "went from /a to both /b and /c, and from /c to /d"],
  ["/a /b -1 /c -1 /d -1", "went from /a to /b, /c and /d"],
  ["/a /b -1 /c -1 /d -1 /e -1 /f -1", "took the same 5 steps from /a"],
])("the tree %s reads: %s", (tree, words) => {
  expect(plainText(tellTree(tree))).toBe(words);
});

test.each([
  ["/a", "/a /b -1", "/b", 1, "Of the visits to /a, 75% went on to /b."],
  ["/b", "/a /b -1", "/a", 0, "Of the visits to /b, 75% came from /a."],
  ["/a /b -1", "/a /b -1 /c -1", "/c", 2, "Of the visits that went from /a to /b, 75% also opened /c."],
])("the rule from %s to %s is put in words", (antecedent, pattern, added, addedNode, words) => {
  expect(plainText(tellRule({ antecedent, pattern, added, addedNode, confidence: 0.75 }))).toBe(words);
});

test("pages of one section are told apart in a motif and a graph rule", () => {
  const graph = { vertices: ["shop", "shop", "api"], directed: true };
  const [first, second] = [
    [0, 1, "1"],
    [1, 2, "1"],
  ];
  expect(plainText(tellMotif({ ...graph, edges: [second, first] }))).toBe(
    "A shop page leads to a second shop page, and the second shop page leads to an api page.",
  );
  expect(
    plainText(tellGraphRule({ ...graph, antecedent: [second], consequent: [first], confidence: 0.9 })),
  ).toBe("Where a shop page leads to an api page, a second shop page usually leads to the first shop page.");
});

test("a label is cut to its room, keeping the last part of its path and whole characters", () => {
  expect(shorten("/2015/03/19/quick-guide", 18)).toBe("/2015…/quick-guide");
  expect(shorten("http://www.example.com/~a/b.html", 18)).toBe("…/~a/b.html");
  for (const label of ["/a/b/".repeat(30), "😀".repeat(90), `/x/${"y".repeat(90)}`, `${"z".repeat(90)}/`]) {
    expect([...shorten(label, 25)]).toHaveLength(25);
    expect(shorten(label, 25).isWellFormed()).toBe(true);
  }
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

test("a stage that gave up is named on the page and in the digest", () => {
  const notes = [{ stage: "graph", message: "It was too much.", skipped: true }];
  for (const render of [renderReport, renderDigest])
    expect(render({ ...analysis, subgraphs: [], notes })).toContain(
      "Motifs could not be worked out. It was too much.",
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
  expect(figures.headline).toBe("19% went from / to /sale, up from 0%.");
  expect(renderIndex([figures])).toContain(figures.headline);
  expect(renderIndex([])).toContain("No day has a report yet.");
});
