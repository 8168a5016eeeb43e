// The figures that the page works out, against `match` and against plain counts of the sessions.
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { pack, unpack } from "../../src/analysis/packed.js";
import { analyse, countOccurrences, match, parseTree } from "../../src/index.js";
import { reportData } from "../../src/report/data/report-data.js";
import { branches, nodesOf, outermost } from "../../src/report/model/branches.js";
import { funnelOf } from "../../src/report/model/funnel.js";
import { Report } from "../../src/report/model/report.js";
import { FILTERS, formatState, parseState } from "../../src/report/model/state.js";
import { schoolVisits } from "./school.js";

const visits = schoolVisits(2000);
let report;
beforeAll(async () => {
  report = new Report(reportData(await analyse(visits, { shownOnly: true }), {}));
});

const supportIn = async (sessions, tree) => (await countOccurrences(sessions, tree)).support;
const SEGMENTS = [
  [{}, () => true],
  [{ device: "mobile" }, ({ device }) => device === "mobile"],
  [{ source: "ads" }, ({ campaign }) => campaign?.medium === "cpc"],
  [
    { day: "2025-03-10..2025-03-16", device: "desktop" },
    ({ start, device }) => start > "2025-03-10" && start < "2025-03-17" && device === "desktop",
  ],
  [{ goal: "/signup" }, ({ forms }) => forms],
  [{ landing: "/blog/*" }, ({ tree }) => tree.startsWith("/blog/")],
  [{ source: "no such source" }, () => false],
];

test.each(SEGMENTS)("in the segment %j, figures equal those of match", async (filter, keep) => {
  const own = visits.filter(keep);
  const segment = report.segment(filter);
  expect(segment.totals).toMatchObject({
    visits: own.length,
    views: own.reduce((sum, { views }) => sum + views, 0),
    singlePage: own.filter(({ views }) => views === 1).length,
    bounced: own.filter(({ views, forms }) => views === 1 && !forms).length,
    converted: own.filter(({ forms }) => forms).length,
  });
  expect(report.segment(filter, true).size).toBe(visits.length - own.length);
  for (const { tree } of report.data.journeys) expect(segment.support(tree)).toBe(await supportIn(own, tree));
  for (const page of ["/course/0", "/blog/*"]) {
    const nodes = nodesOf(segment, page);
    for (const first of branches(segment, nodes, "after")) {
      expect(first.visits).toBe(await supportIn(own, `${page} ${first.page} -1`));
      for (const second of branches(segment, first.nodes, "after").slice(0, 2))
        expect(second.visits).toBe(await supportIn(own, `${page} ${first.page} ${second.page} -1 -1`));
    }
    for (const { page: from, visits } of branches(segment, nodes, "before"))
      expect(visits).toBe(await supportIn(own, `${from} ${page} -1`));
  }
  const ended = own.filter(({ tree }) => parseTree(tree).labels.at(-1) === "/course/0");
  expect(outermost(segment, nodesOf(segment, "/course/0"), "after")).toBe(ended.length);
});

test("a journey narrows the report to the visits that match gives", async () => {
  const [{ tree }] = report.data.journeys;
  let phones = 0;
  for await (const { device } of match(visits, tree)) if (device === "mobile") phones++;
  expect(report.segment({ journey: tree, device: "mobile" }).size).toBe(phones);
  expect(report.segment({ journey: "-1 -1" }).size).toBe(0);
});

test("a funnel branches, and counts no visit for two ways", async () => {
  const [form] = funnelOf(report, report.all, 0);
  const reached = visits.filter(({ forms }) => forms).length;
  expect(form).toMatchObject({
    page: "/signup",
    through: reached,
    wentOn: reached,
    saw: await supportIn(visits, "/signup"),
  });
  const pages = [];
  (function walk({ page, through, began, before }) {
    pages.push(page);
    expect(before.reduce((sum, step) => sum + step.through, began)).toBeLessThanOrEqual(through);
    before.forEach(walk);
  })(form);
  expect(pages).toEqual(expect.arrayContaining(["/courses", "/blog/*"]));
});

test("any state comes back from its fragment", () => {
  const text = fc.string({ unit: "binary", minLength: 1 });
  const filter = fc.dictionary(fc.constantFrom(...FILTERS), text, { noNullPrototype: true });
  fc.assert(
    fc.property(text, filter, fc.option(filter, { nil: undefined }), (page, filter, versus) => {
      const { hash } = new URL(formatState({ page, filter, versus }), "file:///report.html");
      expect(parseState(hash)).toEqual({ page, filter, versus });
    }),
  );
  expect(parseState("#page=/cart")).toEqual({ page: "/cart", filter: {} });
});

test("packed numbers come back", () => {
  fc.assert(
    fc.property(fc.array(fc.nat()), (numbers) => void expect([...unpack(pack(numbers))]).toEqual(numbers)),
  );
});
