import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { formatTree, parseTree, structure, structureChanges } from "../../src/index.js";
import { PLANTED, sampleSite } from "../sample-site/index.js";
import { clicktrees, scratchFolder } from "../support/cli.js";
import { seededRandom } from "../support/random.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const chain = (...pages) => pages.join(" ") + " -1".repeat(pages.length - 1);

/** Visits whose clicks fall on pages by their popularity alone. */
function noise(seed, count = 2000) {
  const random = seededRandom(seed);
  const page = () =>
    `/${["news", "wiki", "tips"][random.below(3)]}/${Math.floor(30 ** (random.below(1000) / 1000))}`;
  return times(count, () => {
    const parents = [-1];
    for (let node = 1; random.chance(0.65); node++) {
      let parent = node - 1;
      while (parent > 0 && random.chance(0.1)) parent = parents[parent];
      parents.push(parent);
    }
    return formatTree({ parents, labels: parents.map(page) });
  });
}

/** Half of each course's visits go on to its quiz, but for the `broken` one. */
const courses = (broken, visits = 30) =>
  times(10, (n) =>
    times(visits, (visit) =>
      visit % 2 === 0 && n !== broken
        ? chain(`/course/${n}`, `/quiz/${n}`)
        : chain(`/course/${n}`, "/contact"),
    ),
  ).flat();

test.each([1, 2, 3, 4])(
  "clicks that follow popularity alone have no structure, with seed %i",
  async (seed) => {
    const { exceptions, shapes, summary } = await structure(noise(seed));
    expect([...exceptions, ...shapes]).toEqual([]);
    expect(summary.tooSmall).toBe(false);
    expect(await structureChanges(noise(seed), noise(seed + 10))).toEqual([]);
  },
);

describe("a shape that is planted in noise is found once", () => {
  const shapesWith = async (visits) => (await structure([...noise(7), ...visits])).shapes;

  test("a list", async () => {
    const visits = times(80, (n) => `/jobs /job/${n % 9} -1${n < 50 ? ` /job/${(n + 4) % 9} -1` : ""}`);
    expect(await shapesWith(visits)).toMatchObject([
      { kind: "list", vertices: ["/jobs", "/job/*"], visits: 50, entered: 80, items: 9 },
    ]);
  });

  test("a sequence, with the visits that reach each step", async () => {
    const steps = (n) =>
      ["/start", `/form/${n % 7}`, "/check", "/done"].slice(0, n < 40 ? 4 : n < 60 ? 3 : 2);
    expect(await shapesWith(times(70, (n) => chain(...steps(n))))).toMatchObject([
      {
        kind: "sequence",
        vertices: ["/start", "/form/*", "/check", "/done"],
        edges: [
          [0, 1, 70],
          [1, 2, 60],
          [2, 3, 40],
        ],
      },
    ]);
  });

  test("a loop", async () => {
    const visits = times(60, (n) => chain("/login", "/reset", ...(n < 40 ? ["/login"] : [])));
    expect(await shapesWith(visits)).toMatchObject([
      { kind: "loop", vertices: ["/login", "/reset"], visits: 40, entered: 60 },
    ]);
  });

  test("pages that all link to each other", async () => {
    const random = seededRandom(1);
    const tabs = ["/plans", "/prices", "/features", "/questions"];
    const visits = times(120, () => {
      const [first, step] = [random.below(4), random.between(1, 3)];
      return chain(tabs[first], tabs[(first + step) % 4], tabs[(first + step + random.between(1, 3)) % 4]);
    });
    const shapes = await shapesWith(visits);
    expect(shapes).toMatchObject([{ kind: "cluster", visits: 120 }]);
    expect(shapes[0].vertices.toSorted()).toEqual(tabs.toSorted());
  });

  test("pages that come in sets", async () => {
    const visits = times(12, (n) => [
      ...times(3, () => `/post/${n} /product/${n} -1 /manual/${n} -1`),
      ...times(2, () => chain(`/product/${n}`, `/manual/${n}`)),
    ]).flat();
    expect(await shapesWith(visits)).toMatchObject([{ kind: "motif", places: 12, visits: 36 }]);
  });
});

test("the visits of each sequence and list on the sample site are those of a count by definition", async () => {
  const visits = sampleSite({ seed: 21 }).visits.map(({ tree }) => tree);
  const trees = visits.map(parseTree);
  const fits = (page, label) => new RegExp(`^${label.replaceAll("*", "[^/]+")}$`).test(page);
  const endsAt = (tree, node, path) =>
    path.length === 0 ||
    (node >= 0 &&
      fits(tree.labels[node], path.at(-1)) &&
      endsAt(tree, tree.parents[node], path.slice(0, -1)));
  const holds = {
    sequence: (tree, path) => tree.labels.some((_, node) => endsAt(tree, node, path)),
    list: (tree, path) => {
      const items = [...tree.labels.keys()].filter((node) => endsAt(tree, node, path));
      return items.some((a) =>
        items.some((b) => tree.parents[a] === tree.parents[b] && tree.labels[a] !== tree.labels[b]),
      );
    },
  };
  const { shapes, exceptions } = await structure(visits);
  // A type may leave out a page that fits its pattern, which the count here would not.
  const counted = shapes.filter(({ kind, vertices }) => kind in holds && !vertices.includes("/shop/*"));
  expect(counted.length).toBeGreaterThan(2);
  for (const { kind, vertices, visits: count } of counted)
    expect(trees.filter((tree) => holds[kind](tree, vertices)).length, String(vertices)).toBe(count);
  expect(exceptions[0]).toMatchObject({ page: PLANTED.missingLink.from, to: PLANTED.missingLink.to });
});

describe("the one course without a quiz", () => {
  test("is an exception", async () => {
    expect((await structure(courses(3))).exceptions).toMatchObject([
      { page: "/course/3", other: "/quiz/*", pages: 10, following: 9, visits: 30, taken: 0, expected: 15 },
    ]);
    expect((await structure(courses())).exceptions).toEqual([]);
  });

  test("is one even if it has most of the visits", async () => {
    const visits = [...courses(3), ...times(3000, () => chain("/course/3", "/contact"))];
    expect((await structure(visits)).exceptions).toMatchObject([{ page: "/course/3", other: "/quiz/*" }]);
  });

  test("lacks its quiz, and is not merely a dead end", async () => {
    const visits = times(100, (n) =>
      chain(`/course/${n % 10}`, ...(n % 10 === 3 ? [] : [`/quiz/${n % 10}`])),
    );
    expect((await structure(visits)).exceptions).toMatchObject([{ page: "/course/3", other: "/quiz/*" }]);
  });

  test("is none while too few have seen it to show the link", async () => {
    expect((await structure([...courses(), chain("/course/77", "/contact")])).exceptions).toEqual([]);
  });

  test("is a link that went, or came", async () => {
    const change = { kind: "link", from: ["/course/3"], to: "/quiz/3" };
    expect(await structureChanges(courses(), courses(3))).toMatchObject([
      { ...change, change: "went", before: 15, after: 0 },
    ]);
    expect(await structureChanges(courses(3), courses())).toMatchObject([{ ...change, change: "came" }]);
  });
});

test("the last page of a series is no exception", async () => {
  const visits = times(300, (n) => chain(...times(2 + (n % 6), (page) => `/news/page/${page + 1}`)));
  expect((await structure(visits)).exceptions).toEqual([]);
});

test("a list that holds all the clicks of its site is found", async () => {
  const visits = times(200, (n) => `/jobs /job/${n % 9} -1 /job/${(n + 4) % 9} -1`);
  expect((await structure(visits)).shapes).toMatchObject([{ kind: "list", test: { of: "returns" } }]);
});

test("a shape that only the later period has is new", async () => {
  const later = [...noise(2), ...times(50, () => chain("/start", "/check", "/done"))];
  expect(await structureChanges(noise(1), later)).toMatchObject([
    { change: "came", kind: "shape", before: 0, after: 50, shape: { kind: "sequence" } },
  ]);
});

describe("graph", () => {
  const drawn = (visits, ...args) =>
    clicktrees(["graph", "--format", "text", ...args], { input: visits.join("\n") }).stdout;

  test("draws the exceptions first, then what changed", () => {
    const earlier = join(scratchFolder(), "earlier.txt");
    writeFileSync(earlier, courses().join("\n"));
    expect(drawn(courses(3), "--earlier", earlier).replace(/\s+/g, " ")).toMatch(
      /^An exception to a rule 9 of 10 \/course\/\* pages lead to a \/quiz\/\* page, and \/course\/3 does not\..*People no longer reach \/quiz\/3 from \/course\/3\./,
    );
  });

  test("says in one line that a site is too small", () => {
    expect(drawn(["/", "/ /a -1", "/ /a /b -1 -1"])).toBe(
      "Too few clicks to show structure: 1 of 3 visits followed two links or more.\n",
    );
  });

  test("labels vertices by page type when asked", () => {
    const args = ["graph", "--label", "type", "--min-support", "100"];
    const { records } = clicktrees(args, { input: courses().join("\n") });
    expect(records.map(({ vertices }) => vertices.toSorted())).toContainEqual(["/course/*", "/quiz/*"]);
  });
});
