import { expect, test } from "vitest";
import { condense } from "../../src/graphs/condense.js";
import { fpminer } from "../../src/graphs/fpminer/fpminer.js";
import { Graph } from "../../src/graphs/graph.js";
import { gspanListing } from "../../src/graphs/gspan/gspan.js";
import { hasMorePartsThan } from "../../src/graphs/many-parts.js";
import { Pattern } from "../../src/graphs/pattern.js";
import { mineAtChosenThreshold } from "../../src/graphs/threshold.js";
import { mineGraphs } from "../../src/motifs/index.js";
import { Budget } from "../../src/search/budget.js";
import { seededRandom } from "../support/random.js";
import { randomGraph } from "./naive.js";

const ROUNDS = Number(process.env.ROUNDS ?? 40);

function star(leaves, labelOf = () => "item") {
  const vertices = ["home", ...Array.from({ length: leaves }, (_, leaf) => labelOf(leaf))];
  return {
    type: "graph",
    vertices,
    edges: vertices.slice(1).map((_, leaf) => [0, leaf + 1, "1"]),
    directed: true,
  };
}

const sizes = (found) => Array.from(found, ({ vertices }) => vertices.length);

/** Variations on one graph, so that many edges always occur together. */
function relatives(random, directed) {
  const labels = random.pick([2, 4, 12]);
  const base = randomGraph(random, {
    directed,
    size: 8,
    edgeCount: 9,
    labels,
    edgeLabels: random.between(1, 2),
  });
  return Array.from({ length: random.between(2, 4) }, () => ({
    ...base,
    vertices: base.vertices.map((label) => (random.chance(0.08) ? random.pick(base.vertices) : label)),
    edges: base.edges.map(([from, to, label]) => [
      from,
      random.chance(0.1) ? random.below(base.vertices.length) : to,
      label,
    ]),
  }));
}

test.each([true, false])("gSpan's shortcuts change no result, directed: %s", (directed) => {
  for (let seed = 0; seed < ROUNDS; seed++) {
    const random = seededRandom(seed);
    const graph = new Graph(relatives(random, directed), directed);
    const task = {
      graph,
      minSupport: random.between(1, 2),
      maxSize: Infinity,
      keep: "all",
      budget: new Budget({}, ""),
    };
    const lines = (found) => found.map(({ code, support }) => `${code}: ${support}`).sort();
    const all = gspanListing(task, 1000);
    for (const keep of ["all", "closed", "maximal"]) {
      const expected = lines(keep === "all" ? all : condense(all, { ...task, keep }, false));
      for (const listed of [1000, 1, 0])
        expect(lines(gspanListing({ ...task, keep }, listed)), `seed ${seed}, ${keep}`).toEqual(expected);
    }
  }
});

test("gSpan agrees with FSG on graphs too symmetric for the kernel's check of minimality", async () => {
  const pairs = (size) =>
    [...Array(size).keys()].flatMap((a) => [...Array(a).keys()].map((b) => [a, b, "1"]));
  const graphOf = (size, edges) => ({
    type: "graph",
    vertices: Array(size).fill("a"),
    edges,
    directed: false,
  });
  const clique = graphOf(6, pairs(6));
  const spider = graphOf(
    15,
    [...Array(14).keys()].map((leg) => [leg + 1, leg < 7 ? 0 : leg - 6, "1"]),
  );
  const mined = async (algorithm) => [...(await mineGraphs([clique, spider], { algorithm, minSupport: 1 }))];
  const found = await mined("gspan");
  // There are 142 connected graphs of 2 to 6 vertices (OEIS A001349).
  expect(found.filter(({ vertices }) => vertices.length <= 6)).toHaveLength(142);
  expect(found).toEqual(await mined("fsg"));
});

test.each(["gspan", "fsg", "agm", "fpminer"])(
  "%s copes with thousands of like neighbours",
  async (algorithm) => {
    const graphs = [star(4000), star(3000), star(12)];
    expect(sizes(await mineGraphs(graphs, { algorithm, minSupport: 3 }))).toEqual([
      2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13,
    ]);
    expect(sizes(await mineGraphs(graphs, { algorithm, minSupport: 3, maximal: true }))).toEqual([13]);
  },
);

test("two identical visits to 80 different pages are one closed pattern, found without the 2^80 others", async () => {
  const visit = star(80, (leaf) => `/page/${leaf}`);
  expect(sizes(await mineGraphs([visit, visit], { minSupport: 2, closed: true }))).toEqual([81]);
});

test.each(["gspan", "fsg", "agm", "fpminer"])(
  "with no threshold, %s bounds a search that would not end",
  async (algorithm) => {
    const visit = star(40, (leaf) => `/page/${leaf}`);
    const found = await mineGraphs([visit, visit], { algorithm });
    expect(found.summary).toMatchObject({
      chosen: true,
      minSupport: 2,
      maxSize: 3,
      patterns: 40 + (40 * 39) / 2,
    });
    expect([...found].every(({ constrained }) => constrained)).toBe(true);
  },
);

test.each(["gspan", "fsg", "agm", "fpminer", "subdue"])(
  "%s fails past a limit, and names the way out",
  async (algorithm) => {
    const visit = star(300, (leaf) => `/page/${leaf}`);
    const mine = (limits) => mineGraphs([visit, visit], { algorithm, minSupport: 2, ...limits });
    await expect(mine({ maxPatterns: 2, maxSize: 3 })).rejects.toThrow(
      /more than 2 patterns.*--max-patterns/,
    );
    await expect(mine({ timeLimit: 0.001 })).rejects.toThrow(/did not finish.*--time-limit/);
  },
);

/** Courses whose index leads to every lesson, and each lesson to the next. */
function courses(count, lessons, indexLabel) {
  return Array.from({ length: count }, () => {
    const graph = star(lessons);
    graph.vertices[0] = indexLabel;
    for (let lesson = 1; lesson < lessons; lesson++) graph.edges.push([lesson, lesson + 1, "1"]);
    return graph;
  });
}

test.each(["home", "item"])("FPMiner's work grows in step with the lessons under an index %s", (label) => {
  function run(lessons) {
    const budget = new Budget({}, "");
    const graph = new Graph(courses(2, lessons, label), true);
    const found = fpminer({ graph, minSupport: 2, maxSize: 6, keep: "all", budget });
    return { codes: found.map(({ code }) => String(code)).sort(), work: budget.spent };
  }
  const [tiny, small, large] = [12, 100, 400].map(run);
  // The index of twelve lessons is no hub, so that run takes none of the shortcuts.
  expect([small.codes, large.codes]).toEqual([tiny.codes, tiny.codes]);
  expect(large.work / small.work).toBeLessThan(5);
});

test.each(["gspan", "fpminer"])("%s foresees that one pattern's parts pass the limit", async (algorithm) => {
  const visit = star(40, (leaf) => `/page/${leaf}`);
  let found = 0;
  const options = {
    algorithm,
    minSupport: 2,
    onProgress: (progress) => {
      found = progress.found;
    },
  };
  await expect(mineGraphs([visit, visit], options)).rejects.toThrow(/more than 2,000,000 patterns/);
  expect(found).toBeLessThan(100);
});

test("FPMiner foresees that the parts of a course pass the limit", () => {
  const graph = new Graph(courses(2, 40, "home"), true);
  const budget = new Budget({ maxPatterns: 2_000_000 }, "");
  expect(() => fpminer({ graph, minSupport: 2, maxSize: Infinity, keep: "all", budget })).toThrow(
    /more than 2,000,000 patterns/,
  );
  expect(budget.found).toBeLessThan(100);
});

test("a pattern with cycles is never taken to have more parts than it has", () => {
  const graph = new Graph(courses(1, 10, "home"), true);
  const parts = gspanListing(
    { graph, minSupport: 1, maxSize: Infinity, keep: "all", budget: new Budget({}, "") },
    1000,
  );
  const { code } = parts.reduce((a, b) => (b.code.length > a.code.length ? b : a));
  // The course has too few edges to be sampled at all, so it gets some leaves, which multiply its parts by at most 5.
  const pattern = new Pattern(true).load(code);
  for (let leaf = 0; leaf < 4; leaf++) pattern.addEdge(0, pattern.addVertex(9), 0);
  expect([5 * (parts.length + 1), 10_000].map((limit) => hasMorePartsThan(pattern, limit))).toEqual([
    false,
    true,
  ]);
});

test("a pattern's parts are never taken for more than they are", () => {
  /** A root with `groups` labels of `copies` leaves each has (copies + 1) ^ groups parts, the root alone included. */
  function exceeds(groups, copies, limit) {
    const pattern = new Pattern(true);
    pattern.addVertex(0);
    for (let leaf = 0; leaf < groups * copies; leaf++)
      pattern.addEdge(0, pattern.addVertex(1 + (leaf % groups)), 0);
    return hasMorePartsThan(pattern, limit);
  }
  expect([exceeds(1, 400, 10_000), exceeds(9, 2, 3 ** 9), exceeds(10, 3, 4 ** 10)]).toEqual([
    false,
    false,
    false,
  ]);
  expect([exceeds(18, 1, 10_000), exceeds(15, 3, 100_000)]).toEqual([true, true]);
});

test("a choice of threshold goes straight to the lowest once a step down adds nothing", () => {
  const graph = new Graph(Array(300).fill(star(2)), true);
  const tried = [];
  const task = { graph, minSupport: 2, maxSize: Infinity, keep: "all", budget: new Budget({}, "") };
  const outcome = mineAtChosenThreshold(
    task,
    "images",
    (next) => tried.push(next.minSupport) && fpminer(next),
  );
  expect([tried, outcome.task.minSupport, outcome.found.length]).toEqual([[300, 225, 2], 2, 2]);
});
