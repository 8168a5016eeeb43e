import { describe, expect, test } from "vitest";
import { formatTree } from "../../dist/index.js";
import { sampleSite } from "../sample-site/index.js";
import { readShared, sharedIsAbsent, sharedPath } from "../support/shared.js";
import { combined, common, logOf, request, run } from "./support.js";

const STRANGER = "203.0.113.9";
/** Thirty people who click twice, and load a style sheet if `withAssets` says so. */
const people = (withAssets = () => true) =>
  Array.from({ length: 30 }, (_, i) =>
    [
      {},
      withAssets(i) && { target: "/a.css", from: "/" },
      { at: 9, target: "/a", from: "/" },
      { at: 20, target: "/b", from: "/a" },
    ]
      .filter(Boolean)
      .map((fields) => ({ ...fields, client: `192.0.2.${i}` })),
  ).flat();
const pages = (length, pause, more = () => ({})) =>
  Array.from({ length }, (_, i) => ({ at: i * pause, target: `/p${i}`, ...more(i) }));
const linked = (i) => (i > 0 ? { from: `/p${i - 1}` } : {});

async function verdict(requests, others) {
  const log = logOf([...others, ...requests.map((fields) => ({ ...fields, client: STRANGER }))]);
  const { sessions } = await run(log, { bots: "keep" });
  return sessions.findLast(({ tree }) => tree.startsWith("/p0")).bot ?? "person";
}

test.each([
  ["name", "says that it is a bot", pages(1, 0, () => ({ agent: "Googlebot/2.1" }))],
  ["noAgent", "sends no user agent", pages(1, 0, () => ({ agent: "" }))],
  ["robotsTxt", "reads robots.txt", [{ at: -60, target: "/robots.txt" }, ...pages(3, 30, linked)]],
  ["pace", "follows links twice a second", pages(200, 0.5, linked)],
  ["noAssets", "loads one page and nothing else", pages(1, 0)],
  ["noAssets", "forges even its first referrer", pages(2, 5, () => ({ from: "/p0" }))],
  [
    "noLinks",
    "fetches an image among many unlinked pages",
    [...pages(12, 30), { at: 100, target: "/a.png" }],
  ],
  [
    "noLinks",
    "fetches pages and style sheets, and never sends a referrer",
    [...pages(7, 1), { at: 1, target: "/a.css" }],
  ],
  [
    "noLinks",
    "names one other site as the referrer of everything",
    [...pages(3, 9), { at: 1, target: "/a.css" }].map((each) => ({
      ...each,
      from: "https://www.google.com/url?x",
    })),
  ],
  [
    "formSpam",
    "follows links, and sends a form at once",
    [...pages(2, 9, linked), { at: 10, method: "POST", target: "/p1", from: "/p1" }],
  ],
  [
    "repeats",
    "walks three pages every five minutes",
    [
      { target: "/a.css", from: "/p0" },
      ...Array.from({ length: 12 }, (_, round) =>
        pages(3, 7, (i) => ({ ...linked(i), at: round * 300 + i * 7 })),
      ).flat(),
    ],
  ],
  [
    "person",
    "has a warm cache, and sends a beacon",
    [...pages(1, 0), { at: 5, method: "POST", target: "/b", status: 204, from: "/p0" }],
  ],
  [
    "person",
    "signs in with a warm cache",
    [...pages(2, 9, linked), { at: 30, method: "POST", target: "/p1", from: "/p1" }],
  ],
  [
    "person",
    "hurries through a quiz",
    [
      ...pages(2, 9, linked),
      { target: "/a.css", from: "/p0" },
      ...Array.from({ length: 15 }, (_, i) => [
        { at: 20 + 2 * i, target: "/p1", from: "/p1" },
        { at: 21 + 2 * i, method: "POST", status: 302, target: "/p1", from: "/p1" },
      ]).flat(),
    ],
  ],
  ["person", "follows links with a warm cache", pages(3, 20, linked)],
  ["person", "hides referrers", [...pages(12, 30), { at: 1, target: "/a.css" }]],
  ["person", "loaded the assets yesterday", [{ at: -86_400, target: "/a.css" }, ...pages(1, 0)]],
  ["person", "opens twenty tabs at once", pages(21, 0.3, (i) => (i > 0 ? { from: "/p0" } : {}))],
])("%s: a visitor who %s", async (sign, _what, requests) => {
  expect(await verdict(requests, people())).toBe(sign);
});

test("where a CDN serves all or most assets, their want says nothing", async () => {
  for (const others of [people(() => false), people((i) => i % 5 < 3)]) {
    expect(await verdict(pages(1, 0), others)).toBe("person");
    expect(await verdict(pages(12, 30), others)).toBe("noLinks");
  }
});

test("the sample site keeps every true visit when its assets move to a CDN", async () => {
  const { logs, visits } = sampleSite({ days: 1 });
  const { trees } = await run(
    logs[0].text.replace(/.*"GET \S+\.(css|js|png|jpg|svg|webp|woff2|ico)\b.*\n/g, ""),
  );
  expect(trees.sort()).toEqual(visits.map(({ tree }) => tree).sort());
});

test("a tiny log, origin-only referrers and a format without headers make nobody a bot", async () => {
  expect(await verdict(pages(12, 30), people().slice(0, 4))).toBe("person");
  const originOnly = (fields) => ({ ...fields, from: fields.from && "/" });
  expect(await verdict(pages(12, 30, linked).map(originOnly), people(() => false).map(originOnly))).toBe(
    "person",
  );
  const log = [...people(), ...pages(12, 30, () => ({ client: STRANGER }))].map((fields) =>
    common(request(fields)),
  );
  expect((await run(log.join("\n"))).summary.bots).toBe(0);
});

test("bots are counted by their sign, and can be kept", async () => {
  const log = logOf([...people(), { client: STRANGER }, { agent: "curl/8.5" }]);
  const counts = async (bots) => (await run(log, { bots })).summary.botSigns;
  expect(await counts("drop")).toMatchObject({ name: 1, noAssets: 1 });
  expect(await counts("names")).toMatchObject({ name: 1, noAssets: 0 });
  expect(await counts("keep")).toMatchObject({ name: 0, noAssets: 0 });
});

test("a step that only Firefox takes, and that shows nothing, is a prefetch", async () => {
  const chrome =
    "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/120.0.0.0 Safari/537.36";
  const bounce = [{}, { target: "/a.css", from: "/" }];
  const step = [...bounce, { at: 4, target: "/next", from: "/" }];
  const crowd = (requests, fields) =>
    Array.from({ length: 25 }, (_, i) =>
      requests.map((each) => ({ ...each, ...fields, client: `192.0.2.${i}` })),
    ).flat();
  const reader = [...step, { at: 5, target: "/b.png", from: "/next" }].map((each) => ({
    ...each,
    client: STRANGER,
  }));
  const outcome = async (others) =>
    (await run(logOf([...crowd(step), ...crowd(others, { agent: chrome }), ...reader]))).summary;
  expect(await outcome(bounce)).toMatchObject({ edges: 1, otherReasons: { prefetch: 25 } });
  expect(await outcome(step)).toMatchObject({ edges: 51, otherReasons: { prefetch: 0 } });
});

test("a proxy and several sites are warned of, until the option is given", async () => {
  const warnings = async (lines, options) => (await run(lines.join("\n"), options)).summary.warnings;
  const proxied = pages(12, 1, (i) => ({ agent: `${request().agent}.${i}` })).map(
    (each, i) => `${combined(request(each))} "192.0.2.${i}"`,
  );
  expect(await warnings(proxied, { learn: false })).toEqual([expect.stringContaining("--forwarded")]);
  expect(await warnings(proxied, { forwarded: true })).toEqual([]);
  const hosted = ["a.example", "b.example"].map((host) => `${host} ${combined(request())}`);
  expect(await warnings(hosted)).toEqual([expect.stringMatching(/2 sites.*--host-labels/)]);
  expect(await warnings(hosted, { hostLabels: true })).toEqual([]);
  expect((await run(hosted.join("\n"), { onlyHost: ["www.B.example"], hostLabels: true })).trees).toEqual([
    "b.example/",
  ]);
});

describe.skipIf(sharedIsAbsent)("real logs", () => {
  test.each([
    ["blogs-2016.log.gz", "agilemobiledeveloper.com"],
    ["blog-2013.log.gz", "blog.fens.me"],
  ])("at most a quarter of the edges of %s are inferred", async (file, site) => {
    const { summary } = await run([sharedPath(`data/logs/${file}`)]);
    expect(summary.edges).toBeGreaterThan(150);
    expect(summary.inferred / summary.edges).toBeLessThan(0.25);
    expect([summary.sites[0], summary.unreadable]).toEqual([site, 0]);
  });

  test("a table with empty referrer and user agent columns has no bots", async () => {
    const { summary } = await run([sharedPath("data/logs/nasa-1995.tsv.gz")]);
    expect(summary).toMatchObject({ lines: 30_970, bots: 0, unreadable: 0 });
    expect(summary.sessions).toBeGreaterThan(2000);
  });

  test("99.9% of people's paths through Wikispeedia are rebuilt from a log", async () => {
    const paths = readShared("data/logs/wikispeedia-paths.tsv.gz")
      .split("\n")
      .filter((line) => /^\w/.test(line));
    const requests = [];
    const truth = paths.map((line, index) => {
      const nodes = [];
      let current;
      for (const [click, step] of line.split("\t")[3].split(";").entries()) {
        if (step === "<") {
          current = current.parent;
          continue;
        }
        const target = `/wiki/${step.replace(/\W/g, "_")}`;
        requests.push({
          client: `reader${index}.example`,
          at: index * 2 + click * 8,
          target,
          from: current?.target,
        });
        const parent = current;
        current = parent?.children.find((child) => child.target === target);
        if (current) continue;
        current = { target, parent, children: [] };
        parent?.children.push(current);
        nodes.push(current);
      }
      const preorder = (node) => [node, ...node.children.flatMap(preorder)];
      const order = preorder(nodes[0]);
      return formatTree({
        labels: order.map(({ target }) => target),
        parents: order.map(({ parent }) => order.indexOf(parent)),
      });
    });
    const { trees, summary } = await run(logOf(requests));
    expect([trees.length, summary.bots]).toEqual([paths.length, 0]);
    expect(trees.filter((tree, index) => tree === truth[index]).length / paths.length).toBeGreaterThan(0.999);
  });
});
