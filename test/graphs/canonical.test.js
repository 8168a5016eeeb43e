import { expect, test } from "vitest";
import { Canonizer } from "../../src/graphs/canonical.js";
import { Graph } from "../../src/graphs/graph.js";
import { canonicalGraph, graphKey } from "../../src/graphs/index.js";
import { encode } from "../../src/graphs/labelled.js";
import { seededRandom } from "../support/random.js";
import { isConnected, leastSpelling, naiveKey, randomGraph, renumbered } from "./naive.js";

/** A DFS code as the papers write it: `from to fromLabel edgeLabel toLabel` for each edge. */
function fromCode(code) {
  const vertices = [];
  const edges = code.map(([from, to, fromLabel, label, toLabel]) => {
    vertices[from] = fromLabel;
    vertices[to] = toLabel;
    return [Number(from), Number(to), label];
  });
  return { vertices, edges, directed: false };
}

test("the minimum DFS code of the example in the FPMiner thesis is γ of its table 2.2", () => {
  // The table prints α's fourth edge as (2, 3, Y, c, Z), though vertex 2 is an X in every other row.
  const alpha = ["01XaY", "12YbX", "20XaX", "23XcZ", "31ZbY", "14YdZ"];
  const beta = ["01YaX", "12XaX", "20XbY", "23XcZ", "30ZbY", "04YdZ"];
  const gamma = ["01XaX", "12XaY", "20YbX", "23YbZ", "30ZcX", "24YdZ"];
  for (const code of [alpha, beta, gamma]) {
    const { vertices, edges } = canonicalGraph(fromCode(code));
    expect(edges.map(([from, to, label]) => `${from}${to}${vertices[from]}${label}${vertices[to]}`)).toEqual(
      gamma,
    );
  }
});

function* connectedGraphs(directed) {
  for (let seed = 0; seed < 250; seed++) {
    const random = seededRandom(seed);
    const labels = random.pick([1, 1, 2]);
    const graph = randomGraph(random, {
      directed,
      size: 6,
      edgeCount: 9,
      labels,
      edgeLabels: labels,
      loops: 0.03,
    });
    if (isConnected(graph)) yield { graph, random };
  }
}

test.each([true, false])("graphs share a key exactly when they are isomorphic, directed: %s", (directed) => {
  const [ours, naive] = [new Map(), new Map()];
  for (const { graph, random } of connectedGraphs(directed)) {
    const shuffled = renumbered(
      { ...graph, edges: random.shuffled(graph.edges) },
      random.shuffled(graph.vertices.keys()),
    );
    expect(graphKey(shuffled)).toBe(graphKey(graph));
    expect(naiveKey(canonicalGraph(graph))).toBe(naiveKey(graph));
    ours.set(graphKey(graph));
    naive.set(naiveKey(graph));
  }
  expect(ours.size).toBe(naive.size);
});

test.each([true, false])("the generators give every automorphism, directed: %s", (directed) => {
  for (const { graph } of connectedGraphs(directed)) {
    const canonizer = new Canonizer(encode(graph, new Graph([graph], directed)));
    canonizer.minimumCode();
    const identity = [...graph.vertices.keys()];
    const group = new Map([[String(identity), identity]]);
    for (const member of group.values()) {
      for (const generator of canonizer.generators()) {
        const product = member.map((vertex) => generator[vertex]);
        group.set(String(product), product);
      }
    }
    expect(group.size).toBe(leastSpelling(graph).orders.length);
  }
});

test("a graph in two parts has no DFS code", () => {
  expect(() => graphKey({ vertices: ["a", "b"], edges: [], directed: false })).toThrow(/connected/);
});

test("like branches around a hub cost no permutations, however late two walks part", () => {
  // Two joined hubs with 30 triangles each, and one leaf that tells them apart.
  const vertices = ["a", "a", "z"];
  const edges = [
    [0, 1, "x"],
    [1, 2, "x"],
  ];
  for (let petal = 0; petal < 60; petal++) {
    const last = vertices.push("b", "c") - 1;
    edges.push([petal % 2, last - 1, "x"], [last - 1, last, "x"], [last, petal % 2, "x"]);
  }
  const graph = { vertices, edges, directed: false };
  expect(graphKey(renumbered(graph, seededRandom(1).shuffled(vertices.keys())))).toBe(graphKey(graph));
});

test("unlike branches around a hub are put in order, whichever order they come in", () => {
  const keys = [1, 2, 3, 4].map((seed) => {
    const vertices = ["a"];
    const edges = [];
    for (const foot of seededRandom(seed).shuffled("def".repeat(12))) {
      const last = vertices.push("b", "c", foot) - 1;
      edges.push([0, last - 2, "x"], [last - 2, last - 1, "x"], [last - 1, last, "x"]);
    }
    return canonicalGraph({ vertices, edges, directed: true }).vertices.join("");
  });
  expect(keys).toEqual(Array(4).fill(`a${"bcd".repeat(12)}${"bce".repeat(12)}${"bcf".repeat(12)}`));
});
