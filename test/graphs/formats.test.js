import { expect, test } from "vitest";
import { formatDot, formatLg, readGraphs } from "../../src/graphs/index.js";
import { seededRandom } from "../support/random.js";

const read = (data, options) => readGraphs({ name: "in.lg", data }, options);

test("string labels, gaps in ids, comments, CRLF and a missing edge label are read", async () => {
  const text =
    '# made by hand\r\nt # 7 mutagen\r\nv 10 C\r\n\tv  3 "sulfur atom" % why not\r\ne 10 3\r\nu 3 3 #\r\n';
  expect(await read(text)).toEqual([
    {
      type: "graph",
      id: "7",
      class: "mutagen",
      vertices: ["C", "sulfur atom"],
      names: ["10", "3"],
      edges: [
        [0, 1, "1"],
        [1, 1, "#"],
      ],
      directed: false,
    },
  ]);
});

test("-1 in a header ends the file if nothing follows it, and is otherwise an id or a class", async () => {
  const graphs = await read("t # 0 -1\nv 0 a\nt # -1\nv 0 b\nt # 2\nt # -1\n");
  expect(graphs.map((graph) => [graph.id, graph.class, graph.vertices])).toEqual([
    ["0", "-1", ["a"]],
    ["-1", undefined, ["b"]],
    ["2", undefined, []],
  ]);
});

test("a d line makes a file directed, and a u edge then runs both ways", async () => {
  const text = "XP\nv 1 a\nv 2 b\nu 1 2 x\nXN\nv 1 a\nv 2 a\nd 2 1 y\n";
  const [first, second] = await read(text);
  expect([first.directed, first.edges.map(String), first.negative]).toEqual([
    true,
    ["0,1,x", "1,0,x"],
    undefined,
  ]);
  expect([second.edges.map(String), second.negative]).toEqual([["1,0,y"], true]);
  expect((await read(text, { directed: false }))[0].edges).toHaveLength(1);
});

test("an edge may come before its vertices", async () => {
  expect((await read("t\ne b a x\nv a 1\nv b 2"))[0].edges).toEqual([[1, 0, "x"]]);
});

test("plain lines read as they do with a space after them, wherever the input is cut", async () => {
  const random = seededRandom(1);
  async function* inPieces(text) {
    for (let at = 0, next; at < text.length; at = next) {
      next = at + random.between(1, 400);
      yield text.slice(at, next);
    }
  }
  for (let round = 0; round < 200; round++) {
    const lines = [];
    for (let vertices = 0; lines.length < (round === 0 ? 3000 : 60); ) {
      const id = () =>
        random.chance(0.003) && round > 0 ? random.pick(["07", "99", "x"]) : random.below(vertices);
      const label = random.pick(["1", "C", "long_label", "é"]);
      if (vertices > 0 && random.chance(0.02)) {
        lines.push("t # 1");
        vertices = 0;
      } else if (vertices === 0 || random.chance(0.5)) lines.push(`v ${vertices++} ${label}`);
      else lines.push(`e ${id()} ${id()} ${label}`);
    }
    const end = random.pick(["\n", "\r\n", "\r"]);
    const outcome = (data) => read(data).catch(({ message }) => message);
    const expected = await outcome(lines.join(" \n"));
    expect(await outcome(lines.join(end))).toEqual(expected);
    expect(await outcome(inPieces(lines.join(end)))).toEqual(expected);
  }
});

test.each([
  ["t # 0\nv 0 a\ne 0 5 x\nv 1 b\nt # 1\nv 5 a", /^in\.lg:3: the edge names vertex "5"/],
  ["v 0 a\n\ne 9 0", /^in\.lg:3: the edge names vertex "9"/],
  ["v 0 a\nv 0 b", /^in\.lg:2: the graph already has a vertex "0"/],
  ["v 0", /^in\.lg:1: the vertex has no label/],
  ["v 0 a\ne 0", /^in\.lg:2: the edge lacks an end/],
  ["v 0 two words", /^in\.lg:1: the line has 4 fields.*double quotes/],
  [Buffer.from("v 0 caf\xe9", "latin1"), /^in\.lg:1: the label is not UTF-8/],
  ["v 0 a\nq 1", /^in\.lg:2: "q 1" is no line of a graph file/],
])("%j is refused with its line", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test.each([true, false])("a pattern reads back as it was written, directed: %s", async (directed) => {
  const vertices = ["a b", '"', "%20", "#", "", "new\nline", "back\\slash", "//x", "\ufffd"];
  const pattern = { vertices, edges: vertices.map((label, vertex) => [vertex, 0, label]), directed };
  expect(await read(formatLg({ ...pattern, support: 3 }))).toMatchObject([pattern]);
});

test("a label stays text in DOT", () => {
  expect(
    formatDot({ vertices: ['"]; \\N &lt;', "b"], edges: [[0, 1, "x"]], directed: false, support: 2 }, 4),
  ).toBe(
    'graph "4" {\n  label="support 2";\n  0 [label="\\"]; \\\\N &amp;lt;"];\n  1 [label="b"];\n  0 -- 1 [label="x"];\n}\n',
  );
});

test("characters that XML forbids are kept out of DOT", () => {
  const dot = formatDot(
    { vertices: ["\ufffe\uffff\x01", "\ud800😀"], edges: [[0, 1, "\udc00"]], directed: true },
    "\0",
  );
  expect(dot).toBe(
    'digraph "%00" {\n  0 [label="%EF%BF%BE%EF%BF%BF%01"];\n  1 [label="\ufffd😀"];\n  0 -> 1 [label="\ufffd"];\n}\n',
  );
});
