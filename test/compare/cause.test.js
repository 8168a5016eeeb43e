import { expect, test } from "vitest";
import { causeAmong, describeCause } from "../../src/compare/cause.js";
import { diff, diffByField } from "../../src/compare/index.js";

const visits = (count, tree, fields) => new Array(count).fill({ type: "session", tree, ...fields });
const usual = () =>
  ["search", "direct"].flatMap((source) => [
    ...visits(200, "/ /shop -1", { source }),
    ...visits(10, "/sale /cart -1", { source }),
  ]);
const SPRING = visits(150, "/sale /cart -1", {
  source: "direct",
  campaign: { medium: "email", name: "spring" },
});

test("a difference names the campaign that accounts for it", async () => {
  const [{ cause }] = await diff(usual(), [...usual(), ...SPRING]);
  expect(cause).toMatchObject({ segment: { campaign: "spring" }, before: 0, after: 150 });
  expect(describeCause(cause)).toMatch(/^Visits from the campaign spring account for this/);
});

test("so does one between two days of one input", async () => {
  const on = (start, sessions) => sessions.map((session) => ({ ...session, start }));
  const days = [...on("2025-03-01", usual()), ...on("2025-03-02", [...usual(), ...SPRING])];
  const [{ cause }] = await diffByField(days, "start=2025-03-02");
  expect(cause.segment).toEqual({ campaign: "spring" });
});

test("a change among all sources has no cause", async () => {
  const more = ["search", "direct"].flatMap((source) => visits(80, "/sale /cart -1", { source }));
  const found = [...(await diff(usual(), [...usual(), ...more]))];
  expect(found.length).toBeGreaterThan(0);
  expect(found.filter(({ cause }) => cause)).toEqual([]);
});

test("more visits a day are put down to a campaign, but an even rise to no source", () => {
  const counts = (segment, ...visits) => ({ segment, visits, holders: [0, 0] });
  const steady = [counts({ source: "search" }, 400, 410), counts({ source: "direct" }, 100, 95)];
  expect(
    causeAmong([...steady, counts({ source: "email", campaign: "spring" }, 0, 300)], [1, 1]),
  ).toMatchObject({
    segment: { campaign: "spring" },
    counts: "visits",
  });
  expect(
    causeAmong([counts({ source: "search" }, 400, 800), counts({ source: "direct" }, 100, 200)], [1, 1]),
  ).toBeUndefined();
});
