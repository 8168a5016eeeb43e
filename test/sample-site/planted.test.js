import { describe, expect, test } from "vitest";
import { childLists, parseTree } from "../../src/records/tree.js";
import { PLANTED, sampleSite } from "./index.js";

function nodesOf(text) {
  const tree = parseTree(text);
  const nodes = tree.labels.map((page) => ({ page }));
  for (const [i, children] of childLists(tree).entries()) {
    nodes[i].children = children.map((child) => nodes[child]);
    nodes[i].parent = nodes[tree.parents[i]];
  }
  return nodes;
}

// Enough for patterns whose siblings all differ.
const matches = (pattern, node) =>
  pattern.page === node.page &&
  pattern.children.every((wanted) => node.children.some((child) => matches(wanted, child)));

function holding(tree) {
  const [root] = nodesOf(tree);
  return (visit) => visit.nodes.some((node) => matches(root, node));
}

const share = (visits, predicate) => visits.filter(predicate).length / visits.length;
const split = (visits, predicate) => [visits.filter(predicate), visits.filter((visit) => !predicate(visit))];

describe.each([
  ["the sample logs", {}],
  ["a larger run with another seed", { seed: 5, visitsPerDay: 1000 }],
])("in the true trees of %s", (_, options) => {
  const visits = sampleSite(options).visits.map((visit) => ({ ...visit, nodes: nodesOf(visit.tree) }));
  const nodes = visits.flatMap((visit) => visit.nodes);
  const steps = new Set(nodes.map((node) => `${node.parent?.page} ${node.page}`));

  test.each(Object.entries(PLANTED.behaviours))("%s is frequent", (_, { tree, leastShare }) => {
    expect(share(visits, holding(tree))).toBeGreaterThanOrEqual(leastShare);
  });

  test("phones search far more than desktops", () => {
    const { tree, device } = PLANTED.deviceDifference;
    const [phones, desktops] = split(visits, (visit) => visit.device === device);
    expect(share(phones, holding(tree))).toBeGreaterThan(4 * share(desktops, holding(tree)));
  });

  test("the sale starts on its day", () => {
    const { tree, date } = PLANTED.change;
    const [before, after] = split(visits, (visit) => visit.start < date);
    expect(share(before, holding(tree))).toBe(0);
    expect(share(after, holding(tree))).toBeGreaterThan(0.12);
  });

  test("reading reviews predicts reaching the checkout", () => {
    const { tree, goal } = PLANTED.predictor;
    const [readers, others] = split(visits, holding(tree));
    expect(readers.length).toBeGreaterThan(50);
    expect(share(readers, holding(goal))).toBeGreaterThan(3 * share(others, holding(goal)));
  });

  test("every step of every instance of the motif is taken", () => {
    const { vertices, edges, instances } = PLANTED.motif;
    expect(instances).toHaveLength(11);
    for (const pages of instances) {
      expect(pages.map((page) => page.split("/")[1])).toEqual(vertices);
      for (const [from, to] of edges) expect(steps).toContain(`${pages[from]} ${pages[to]}`);
    }
  });

  test("the missing link is never taken, and its detour often is", () => {
    const { from, to, via } = PLANTED.missingLink;
    expect(steps).not.toContain(`${from} ${to}`);
    expect(share(visits, holding(`${from} ${via} ${to} -1 -1`))).toBeGreaterThan(0.03);
  });

  test("everyone backs out of the bundles page and takes another link", () => {
    const opened = nodes.filter((node) => node.page === PLANTED.backOut);
    expect(opened.length).toBeGreaterThan(30);
    for (const node of opened) {
      expect(node.children).toHaveLength(0);
      expect(node.parent.children.at(-1).page).not.toBe(node.page);
    }
  });

  test("every visit that reaches the dead end stops there", () => {
    const reached = visits.filter(holding(PLANTED.deadEnd));
    expect(reached.length).toBeGreaterThan(25);
    for (const visit of reached) expect(visit.nodes.at(-1).page).toBe(PLANTED.deadEnd);
  });
});
