import { expect, test } from "vitest";
import { analyse, renderDigest } from "../../src/index.js";

const HOUR = 3_600_000;
const MARCH = Date.UTC(2025, 2, 1);

/** Visits spread evenly over the hours `from` to `to`, counted from the start of March in UTC. */
function visits(from, to, perHour = 2, fields = {}) {
  return Array.from({ length: Math.round((to - from) * perHour) }, (_, at) => ({
    type: "session",
    tree: "/",
    start: new Date(MARCH + (from + (at + 0.5) / perHour) * HOUR).toISOString(),
    ...fields,
  }));
}

const compared = async (...given) => Object.values((await analyse(...given)).compared ?? {});

test("the last day is compared with those before", async () => {
  expect(await compared(visits(0, 72))).toEqual(["1–2 March 2025", 96, "3 March 2025", 48]);
  expect(await compared(visits(0, 24))).toEqual([]);
});

test("a part of a day, at either end, is compared with nothing", async () => {
  expect(await compared(visits(0, 52))).toEqual(["1 March 2025", 48, "2 March 2025", 48]);
  expect(await compared(visits(10, 88))).toEqual(["2 March 2025", 48, "3 March 2025", 48]);
  expect(await compared(visits(0, 40))).toEqual([]);
});

test("days begin in the log's own zone, unless an option names another", async () => {
  const newYork = visits(4, 76, 2, { utcOffset: -240 });
  expect(await compared(newYork)).toEqual(["1–2 March 2025", 96, "3 March 2025", 48]);
  expect(renderDigest(await analyse(newYork))).toContain("1–3 March 2025");
  expect(renderDigest(await analyse(newYork, { timezone: "UTC" }))).toContain("1–4 March 2025");
});

test("the log's zone follows its clock into summer, but not from server to server", async () => {
  const [winter, summer] = [visits(0, 24, 1, { utcOffset: 60 }), visits(24, 48, 1, { utcOffset: 120 })];
  const minutesOf = async (all) => (await analyse(all)).offsets.map(([, minutes]) => minutes);
  expect(await minutesOf([...summer, ...winter])).toEqual([60, 120]);
  expect(await minutesOf([...winter, ...visits(0, 24, 2, { utcOffset: 120 })])).toEqual([120]);
});

test("from two weeks on the last week is compared, and on a quiet site the last four", async () => {
  expect(await compared(visits(0, 20 * 24, 0.5))).toEqual(["1–13 March 2025", 156, "14–20 March 2025", 84]);
  expect(await compared(visits(0, 59 * 24, 0.25))).toEqual(["1–31 March 2025", 186, "1–28 April 2025", 168]);
});

test("an unfinished day is compared with the same hours of earlier days", async () => {
  const options = { earlier: visits(0, 48), names: ["the days before", "today"] };
  for (const unfinished of [true, false])
    expect(await compared(visits(48, 54), { ...options, unfinished })).toEqual([
      "the same hours of the days before",
      24,
      "today",
      12,
    ]);
  expect(await compared(visits(48, 54), { earlier: ["/", "/"], unfinished: true })).toEqual([]);
});

test("a rise in the visits is put down to the source that brought them", async () => {
  const usual = visits(0, 7 * 24, 2, { source: "search" });
  const { changes } = await analyse([...usual, ...visits(6 * 24, 7 * 24, 3, { source: "social" })]);
  expect(changes.traffic).toMatchObject({
    before: 48,
    after: 120,
    cause: { segment: { source: "social" }, before: 0, after: 72 },
  });
  expect((await analyse(usual)).changes.traffic).toBeUndefined();
});

test("a burst is told with what brought it, and a peak that comes every day is none", async () => {
  const usual = visits(0, 72, 5, { source: "search" });
  const ads = (hour) =>
    visits(hour, hour + 1, 40, { tree: "/offer", campaign: { medium: "cpc", name: "spring" } });
  const analysis = await analyse([...usual, ...ads(31)]);
  const cause = { segment: { campaign: "spring", landing: "/offer" }, visits: 40 };
  expect(analysis.bursts).toEqual([{ start: MARCH + 31 * HOUR, unit: "hour", visits: 45, usual: 5, cause }]);
  expect(renderDigest(analysis).replace(/\s+/g, " ")).toContain(
    "On 2 March 2025, in the hour from 07:00, there were 45 visits",
  );
  expect((await analyse([...usual, ...[7, 31, 55].flatMap(ads)])).bursts).toEqual([]);
  expect((await analyse([...visits(0, 20 * 24, 0.5), ...ads(100)])).bursts).toMatchObject([
    { unit: "day", visits: 52 },
  ]);
});

test("where the last weeks show nothing, a long log is compared across a lasting shift", async () => {
  const steady = visits(0, 280 * 24, 0.2, { source: "search" });
  const { changes } = await analyse([...steady, ...visits(70 * 24, 280 * 24, 0.2, { source: "social" })]);
  expect(changes.days).toEqual(["2025-03-01..2025-05-09", "2025-05-10..2025-12-05"]);
  expect(changes.traffic.cause.segment).toEqual({ source: "social" });
  expect((await analyse(steady)).changes.days[1]).toBe("2025-11-08..2025-12-05");
});

test("days that are missing from the log are no change in the visits", async () => {
  const { changes } = await analyse([...visits(0, 14 * 24), ...visits(18 * 24, 21 * 24)]);
  expect([changes.days[1], changes.traffic]).toEqual(["2025-03-15..2025-03-21", undefined]);
});
