import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatTree, mineGraphs, parseTree, rules, suggest } from "../../src/index.js";
import { worthShowing } from "../../src/suggest/describe.js";
import { randomGraph } from "../graphs/naive.js";
import { PLANTED, SAMPLE_LOGS, sampleSite } from "../sample-site/index.js";
import { clicktrees, scratchFolder } from "../support/cli.js";
import { seededRandom } from "../support/random.js";

const ALL = 1_000_000;
const pairOf = ({ from, to }) => `${from} ${to}`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const asInput = (trees) => trees.map((tree) => `${JSON.stringify({ type: "session", tree })}\n`).join("");

/** Each post leads to its product and its manual, and each product but the first to its manual. */
const SHOP = times(6, (n) => [
  `/blog/${n} /shop/${n} -1 /docs/${n} -1`,
  ...(n > 0 ? [`/shop/${n} /docs/${n} -1`] : []),
]).flat();

function* injections(length, size, taken = []) {
  if (taken.length === length) yield taken;
  else
    for (let next = 0; next < size; next++)
      if (!taken.includes(next)) yield* injections(length, size, [...taken, next]);
}

test("on random graphs, rules propose just the unlinked pairs at which brute force matches their antecedents", async () => {
  let compared = 0;
  for (let seed = 0; seed < 70; seed++) {
    const random = seededRandom(seed);
    const directed = seed % 2 === 0;
    const graph = randomGraph(random, {
      directed,
      size: 7,
      edgeCount: 11,
      labels: random.between(1, 2),
      edgeLabels: random.between(1, 2),
    });
    const keyOf = (a, b) => (directed || a < b ? `${a} ${b}` : `${b} ${a}`);
    const edges = new Set(graph.edges.map(([a, b, label]) => `${keyOf(a, b)} ${label}`));
    const linked = new Set(graph.edges.map(([a, b]) => keyOf(a, b)));
    const holds = ({ vertices, antecedent }, image) =>
      vertices.every((label, vertex) => graph.vertices[image[vertex]] === label) &&
      antecedent.every(([a, b, label]) => edges.has(`${keyOf(image[a], image[b])} ${label}`));

    const given = [];
    for await (const rule of rules(await mineGraphs([graph], { minSupport: 1, maxSize: 4 }), {
      maxConsequent: 1,
    }))
      given.push(rule);
    const pairsOf = new Map();
    const proposals = new Map();
    for (const rule of given) {
      const [from, to] = rule.consequent[0];
      if (![from, to].every((end) => rule.antecedent.some(([a, b]) => a === end || b === end)) || from === to)
        continue;
      const images = [...injections(rule.vertices.length, graph.vertices.length)].filter((image) =>
        holds(rule, image),
      );
      pairsOf.set(rule, [...new Set(images.map((image) => keyOf(image[from], image[to])))]);
      for (const pair of pairsOf.get(rule))
        if (!linked.has(pair)) proposals.set(pair, (proposals.get(pair) ?? 0) + 1);
    }

    const { links } = await suggest([graph], { rules: given, top: ALL });
    expect(new Map(links.map((link) => [keyOf(link.from, link.to), link.rules])), `seed ${seed}`).toEqual(
      proposals,
    );
    for (const { rule, match, from, to, pairs, linkedPairs } of links) {
      expect(holds(rule, match) && new Set(match).size === match.length).toBe(true);
      expect(rule.consequent[0].slice(0, 2).map((vertex) => match[vertex])).toEqual([from, to]);
      const expected = pairsOf.get(rule);
      expect([pairs, linkedPairs]).toEqual([
        expected.length,
        expected.filter((pair) => linked.has(pair)).length,
      ]);
    }
    compared += links.length;
  }
  expect(compared).toBeGreaterThan(50);
});

test("on random visits, shortcuts have the counts of their definition", async () => {
  let compared = 0;
  for (let seed = 0; seed < 20; seed++) {
    const random = seededRandom(seed);
    const trees = times(25, () => {
      const parents = [-1];
      for (let node = 1, size = random.between(1, 8); node < size; node++) {
        let parent = node - 1;
        while (parent > 0 && random.chance(0.3)) parent = parents[parent];
        parents.push(parent);
      }
      return formatTree({ parents, labels: parents.map(() => `/${random.below(12)}`) });
    });
    const ways = trees.map(parseTree).map(({ labels, parents }) => {
      const between = (start) =>
        labels.flatMap((to, node) => (start(node) >= 0 ? `${labels[start(node)]} ${to}` : []));
      return {
        steps: between((node) => parents[node]),
        detours: [
          ...between((node) => parents[parents[node]]),
          ...between((node) => parents[parents[parents[node]]]),
        ],
        backOuts: between((node) => (parents[node] === node - 1 ? -1 : node - 1)),
      };
    });
    const count = (pair, ...kinds) =>
      ways.filter((visit) => kinds.some((kind) => visit[kind].includes(pair))).length;
    const expected = [...new Set(ways.flatMap(({ detours, backOuts }) => [...detours, ...backOuts]))]
      .filter((pair) => new Set(pair.split(" ")).size === 2 && count(pair, "steps") === 0)
      .map((pair) => [
        pair,
        count(pair, "detours", "backOuts"),
        count(pair, "detours"),
        count(pair, "backOuts"),
      ])
      .filter(([, visits]) => visits >= 2);
    const { shortcuts } = await suggest(trees, { top: ALL, minVisits: 2, maxSize: 2 });
    expect(shortcuts.map((s) => [pairOf(s), s.visits, s.detours, s.backOuts]).sort()).toEqual(
      expected.sort(),
    );
    compared += expected.length;
  }
  expect(compared).toBeGreaterThan(100);
});

test("crossing an index to one entry ranks above the stages of a checkout, which more visits take", async () => {
  const { shortcuts } = await suggest([
    ...times(100, () => "/cart /address /pay -1 -1"),
    ...times(30, () => "/lamp /index /lamp-manual -1 -1"),
    ...times(60, (n) => `/index /entry${n} -1`),
  ]);
  expect(shortcuts).toMatchObject([
    { rank: 1, from: "/lamp", to: "/lamp-manual", way: "detour", via: ["/index"], visits: 30, score: 20 },
    { rank: 2, from: "/cart", to: "/pay", via: ["/address"], visits: 100, fromVisits: 100, score: 10 },
  ]);
});

test("the one gap in a motif comes first, with its rule and its evidence", async () => {
  const { links } = await suggest(SHOP);
  expect(links).toMatchObject([
    {
      kind: "link",
      rank: 1,
      from: "/shop/0",
      to: "/docs/0",
      pairs: 6,
      linkedPairs: 5,
      rule: { support: 5, confidence: 5 / 6 },
    },
  ]);
  expect(links[0].match.toSorted()).toEqual(["/blog/0", "/docs/0", "/shop/0"]);
  expect((await suggest(SHOP, { minConfidence: 0.9 })).links).toEqual([]);
  expect((await suggest(SHOP, { minSupport: 6 })).links).toEqual([]);
});

test("a flat site, with each page in a section of its own, still has rules", async () => {
  const { links } = await suggest(SHOP.map((tree) => tree.replace(/\/(\d)/g, "-$1")));
  expect(pairOf(links[0])).toMatch(/\/shop-0 \/docs-0|\/docs-0 \/shop-0/);
});

test("a step that is too rare for --min-visits is still not missing", async () => {
  const visits = [...SHOP, ...SHOP];
  expect((await suggest(visits, { minVisits: 2 })).links).toHaveLength(1);
  expect((await suggest([...visits, "/shop/0 /docs/0 -1"], { minVisits: 2 })).links).toEqual([]);
});

test("an index of thousands of pages relates none of them", async () => {
  const indexed = times(5000, (n) => `/blog /shop/${n} -1 /docs/${n} -1`);
  const { links, summary } = await suggest([...indexed, ...SHOP]);
  expect(links.map(pairOf)).toEqual(["/shop/0 /docs/0"]);
  expect(summary).toMatchObject({ hubs: 1, rulesLeftOut: 0 });
});

test.each([11, 12, 13])(
  "the sample site's removed link is among the first of both kinds, with seed %i",
  async (seed) => {
    const { links, shortcuts } = await suggest(
      sampleSite({ seed }).visits.map(({ tree }) => tree),
      { top: 5 },
    );
    expect(links.map(pairOf)).toContain(pairOf(PLANTED.missingLink));
    expect(shortcuts.map(pairOf)).toContain(pairOf(PLANTED.missingLink));
  },
);

test("a rule that predicts two edges proposes both, as in Example 10 of RuleGen's paper", async () => {
  const roles = ["PM", "DBA", "BA", "PRG", "ST"];
  const [PM, DBA, BA, PRG, ST] = roles.keys();
  const antecedent = [
    [PM, DBA],
    [DBA, PRG],
    [PRG, ST],
    [DBA, ST],
    [BA, PM],
  ];
  const team = (number, edges) => edges.map(([a, b]) => [5 * number + a, 5 * number + b, "1"]);
  const whole = [...antecedent, [DBA, BA], [BA, PRG]];
  const graph = {
    type: "graph",
    directed: true,
    vertices: [...roles, ...roles, ...roles],
    names: times(15, (vertex) => `${roles[vertex % 5]}${Math.floor(vertex / 5)}`),
    edges: [...team(0, whole), ...team(1, whole), ...team(2, antecedent)],
  };
  const given = [];
  for await (const rule of rules(await mineGraphs([graph], { minSupport: 2 }), { minConfidence: 0.6 }))
    if (rule.antecedent.length === 5 && rule.consequent.length === 2) given.push(rule);
  const { links } = await suggest([graph], { rules: given });
  expect(links.map(({ from, to, together, rule }) => [from, to, together, rule.confidence]).sort()).toEqual([
    ["BA2", "PRG2", [["DBA2", "BA2"]], 2 / 3],
    ["DBA2", "BA2", [["BA2", "PRG2"]], 2 / 3],
  ]);
});

describe("the time on a page", () => {
  const backOuts = (seconds, more) =>
    times(10, () => ({ type: "session", tree: "/ /a -1 /b -1", times: [0, 20, 20 + seconds], ...more }));

  test("makes a shortcut of a quick way back", async () => {
    expect((await suggest(backOuts(4))).shortcuts).toMatchObject([{ from: "/a", to: "/b", helps: 10 }]);
  });

  test.each([
    ["was read", backOuts(90)],
    ["was opened in a tab beside the next", backOuts(1)],
    ["had a form sent from it", backOuts(4, { forms: [{ node: 1, target: "/a", status: 302 }] })],
  ])("makes none of a page that %s", async (_, visits) => {
    expect((await suggest(visits)).shortcuts).toEqual([]);
  });

  test("tells a page that was crossed from one that was read on the way", async () => {
    const detours = (seconds) => [
      ...times(20, () => ({ type: "session", tree: "/a /index /b -1 -1", times: [0, 9, 9 + seconds] })),
      ...times(60, (n) => `/index /entry${n} -1`),
    ];
    expect((await suggest(detours(8))).shortcuts).toMatchObject([{ from: "/a", to: "/b", helps: 15 }]);
    expect((await suggest(detours(200))).shortcuts).toEqual([]);
  });
});

test("links rank by the visits that they would help, and a rule of two cases proposes none", async () => {
  const set = (n, visits, linked) => [
    `/blog/${n} /shop/${n} -1 /docs/${n} -1`,
    ...times(visits, () => (linked ? `/shop/${n} /docs/${n} -1` : `/shop/${n}`)),
  ];
  const site = (linked) => [...times(linked, (n) => set(n, 9, true)).flat(), ...set(50, 9), ...set(51, 99)];
  const { links } = await suggest(site(10));
  expect(links.map(pairOf)).toEqual(["/shop/51 /docs/51", "/shop/50 /docs/50"]);
  expect(links[0].helps / links[1].helps).toBeCloseTo(10, 1);
  expect((await suggest(site(2))).links).toEqual([]);
});

test("where clicks fall on pages by their popularity alone, nothing is worth showing", async () => {
  const random = seededRandom(5);
  const page = () => `/${random.below(2) ? "a" : "b"}/${Math.floor(40 ** (random.below(1000) / 1000))}`;
  const { links, shortcuts } = await suggest(
    times(1500, () => `${page()} ${page()} ${page()} -1 -1`),
    { top: 500, maxSize: 3 },
  );
  expect(shortcuts.length).toBeGreaterThan(0);
  expect(worthShowing([...links, ...shortcuts])).toEqual([]);
});

describe("the command", () => {
  test("finds the removed link in the sample logs, and says what logs cannot show", () => {
    const logs = readdirSync(SAMPLE_LOGS).filter((name) => name.startsWith("access"));
    const input = clicktrees(["ingest", ...logs], { cwd: SAMPLE_LOGS }).stdout;
    const { records, stderr } = clicktrees(["suggest", "--top", "5"], { input });
    const { from, to, via } = PLANTED.missingLink;
    expect(records.filter((record) => record.from === from && record.to === to)).toMatchObject([
      { kind: "link", linkedPairs: 11, visits: 80 },
      { kind: "shortcut", way: "detour", via: [via], visits: 80 },
    ]);
    expect(stderr).toContain("only the links that were followed");
  });

  test("draws a link with its rule, and keeps a page's control characters off the terminal", () => {
    const input = asInput(
      times(10, () => SHOP)
        .flat()
        .map((tree) => tree.replace(/\/(\d)/g, "/\x1b[$1")),
    );
    const { stdout } = clicktrees(["suggest", "--format", "text"], { input });
    expect(stdout).toContain("Link /shop/%1B[0 to /docs/%1B[0.");
    expect(stdout).toContain("5 of 6 such pairs are linked");
    expect(stdout).toMatch(/then .*shop.* → .*docs/);
    expect(stdout).toContain("only the links that were followed");
    expect(stdout).not.toContain("\x1b");
  });

  test("applies the rules of a file, and names the line of one that does not fit", () => {
    const file = join(scratchFolder(), "rules.ndjson");
    const input = asInput(SHOP);
    const patterns = clicktrees(["graph", "--algorithm", "fpminer"], { input }).stdout;
    writeFileSync(file, clicktrees(["rules"], { input: patterns }).stdout);
    expect(clicktrees(["suggest", "--rules", file], { input }).records.map(pairOf)).toEqual([
      "/shop/0 /docs/0",
    ]);
    expect(clicktrees(["suggest", "--rules", file, "--undirected"], { input }).stderr).toMatch(
      /rules.ndjson:1: the rule is directed, and the graph is not/,
    );
  });

  test("takes a graph file, and names vertices by their ids", () => {
    const triangles = times(
      3,
      (n) =>
        `v ${n}1 a\nv ${n}2 b\nv ${n}3 c\ne ${n}1 ${n}2 x\ne ${n}1 ${n}3 x\n${n < 2 ? `e ${n}2 ${n}3 x\n` : ""}`,
    );
    const { records } = clicktrees(["suggest"], { input: `t # 0\n${triangles.join("")}` });
    expect(records.map(({ from, to }) => [from, to].sort())).toEqual([["22", "23"]]);
  });

  test.each([
    [[], 0],
    [["--evaluate"], 0],
    [["--seed", "3"], 2],
    [["--evaluate", "--folds", "1"], 2],
    [["--min-confidence", "2"], 2],
  ])("with no input and %j writes nothing and exits %i", (args, status) => {
    expect(clicktrees(["suggest", ...args])).toMatchObject({ status, stdout: "" });
  });
});
