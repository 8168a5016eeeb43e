import { expect, test } from "vitest";
import { logOf, run, treesOf } from "./support.js";

const site = { site: ["example.com"] };
/** Views five seconds apart, each written as `page` or `page<referrer`. */
const walk = (text) =>
  text.split(" ").map((step, index) => {
    const [target, from] = step.split("<");
    return { at: index * 5, target, from };
  });

test.each([
  ["a click goes under its referrer", "/ /a</ /b</ /c</a", ["/ /a /c -1 -1 /b -1"]],
  ["a reload adds nothing", "/ /a</ /a</a /a</", ["/ /a -1"]],
  ["a link to an earlier page is a new node", "/ /a</ /</a", ["/ /a / -1 -1"]],
  ["the nearest node towards the root is found first", "/ /a</ /</a /b</", ["/ /a / /b -1 -1 -1"]],
  [
    "else the node visited last",
    "/ /a</ /x</a /b</ /x</b /c</ /y</x",
    ["/ /a /x -1 -1 /b /x /y -1 -1 -1 /c -1"],
  ],
  ["another site leads back to a known page", "/ /a</ /<https://other.org/ /b", ["/ /a -1 /b -1"]],
  ["another site starts a visit at a new page", "/ /a<https://other.org/", ["/", "/a"]],
  ["an own page that was never viewed is not invented", "/a /b</gone", ["/a /b -1"]],
])("%s", async (_name, steps, trees) => {
  expect(await treesOf(walk(steps), site)).toEqual(trees);
});

test("a view with no referrer is an inferred edge, or with gaps split a new visit", async () => {
  const log = logOf(walk("/ /a</ /b"));
  expect((await run(log, site)).sessions).toMatchObject([{ tree: "/ /a /b -1 -1", inferred: 1, views: 3 }]);
  expect((await run(log, { ...site, gaps: "split" })).trees).toEqual(["/ /a -1", "/b"]);
});

test("a visit ends after the idle time, and after a day", async () => {
  const pair = (at) => [{}, { at, target: "/a", from: "/" }];
  expect(await treesOf(pair(1800), site)).toEqual(["/ /a -1"]);
  expect(await treesOf(pair(1801), site)).toEqual(["/", "/a"]);
  expect(await treesOf(pair(61), { ...site, timeout: 60 })).toEqual(["/", "/a"]);
  const { sessions } = await run(logOf(Array.from({ length: 100 }, (_, i) => ({ at: i * 1000 }))));
  expect(sessions.map(({ views }) => views)).toEqual([87, 13]);
});

test("in one second a referrer comes first, and the rest keep the order of the log", async () => {
  const chain = [{ target: "/c", from: "/b" }, { target: "/b", from: "/a" }, { target: "/a" }];
  expect(await treesOf(chain, site)).toEqual(["/a /b /c -1 -1"]);
  expect(await treesOf([{ target: "/z" }, { target: "/a" }], site)).toEqual(["/z /a -1"]);
});

test("a visit 10,000 clicks deep is one tree", async () => {
  const clicks = Array.from({ length: 10_000 }, (_, i) => ({
    at: i * 3,
    target: `/${i + 1}`,
    from: `/${i}`,
  }));
  const { sessions } = await run(logOf(clicks), site);
  expect(sessions).toMatchObject([{ views: 10_000, inferred: 0 }]);
});

test("a search engine is not the site because the visitor once saw the home page", async () => {
  const { summary, trees } = await run(logOf(walk("/ /a</ /b</a /c<https://www.google.com/")));
  expect(summary.sites).toEqual(["example.com"]);
  expect(trees).toEqual(["/ /a /b -1 -1", "/c"]);
});

test.each([
  ["", { source: "direct" }],
  ["https://www.google.co.uk/", { source: "search", referrer: "google.co.uk" }],
  ["https://t.co/x", { source: "social" }],
  ["https://other.org/post?user=ann", { source: "link", referrer: "other.org" }],
  ["/old", { source: "internal" }],
])("the entry source for the referrer %j", async (from, expected) => {
  expect((await run(logOf([{ from }]), site)).sessions).toMatchObject([{ ...expected, device: "desktop" }]);
});

test.each([
  ["/a/index.html?x=1#top", {}, "/a"],
  ["/a/index.php", { keepIndex: true }, "/a/index.php"],
  ["/a/", { keepSlash: true }, "/a/"],
  ["/find?b=2&q=red+hat", { keepQuery: ["q"] }, "/find?q=red%20hat"],
  ["/caf%c3%a9%2fx%20y", {}, "/café%2Fx%20y"],
  ["/a%C2%A0b%E2%80%A8", {}, "/a%C2%A0b%E2%80%A8"],
  ["/a;jsessionid=0A1B", {}, "/a"],
  ["-1", {}, "%2D1"],
  ["/item/42/reviews", { groupIds: true }, "/item/*/reviews"],
  ["/u/3f2504e0-4f89-11d3-9a0c-0305e82c3301", { groupIds: true }, "/u/*"],
  ["/api/guide", { page: ["/api/*"] }, "/api/guide"],
])("the label of %s with %j", async (target, options, label) => {
  expect(await treesOf([{ target }], options)).toEqual([label]);
});

test("filters leave out times and pages, and count them", async () => {
  const log = logOf(walk("/ /admin/x</ /a</ /b</a"));
  const cases = [
    [{ exclude: ["/admin/*"] }, "/ /a /b -1 -1", 1],
    [{ include: ["/a", "/b"] }, "/a /b -1", 2],
    [{ since: "2024-03-05T10:00:10Z" }, "/a /b -1", 2],
    [{ until: "2024-03-05 11:00:05", timezone: "Europe/Berlin" }, "/", 3],
  ];
  for (const [options, tree, filtered] of cases) {
    const { trees, summary } = await run(log, { ...site, ...options });
    expect([trees, summary.otherReasons.filtered]).toEqual([[tree], filtered]);
  }
});
