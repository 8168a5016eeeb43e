import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ingest } from "../../dist/index.js";
import { Calendar } from "../../dist/logs/calendar.js";
import { SAMPLE_LOGS } from "../sample-site/index.js";
import { logOf, START } from "../sessions/support.js";
import { DAY, HOUR, numbered, oneRun, Site } from "./support.js";

/** In the seconds of `logOf`. */
const MIDNIGHT = 14 * HOUR;
const at = (time) => (Date.parse(time) - START) / 1000;
const written = async (site, options) => (await site.run(options)).days.map(({ day }) => day.slice(5));

test("the days of the sample site hold the visits that ingest finds", async () => {
  const site = new Site({ logs: [`${SAMPLE_LOGS}/access*`], site: undefined });
  await site.run();
  const expected = [];
  const logs = readdirSync(SAMPLE_LOGS).filter((name) => name.startsWith("access"));
  for await (const { start, views, tree } of ingest(logs.map((name) => `${SAMPLE_LOGS}/${name}`)))
    expected.push([start.slice(0, 10), Date.parse(start), views, tree]);
  const row =
    (day) =>
    ({ start, views, tree }) => [day, Date.parse(start), Number(views), tree];
  expect(site.days().flatMap((day) => site.sessions(day).map(row(day)))).toEqual(expected);
  expect(readFileSync(site.path("reports/index.html"), "utf8")).toContain("2025-03-04/report.html");
});

test("a visit that spans runs and midnight is one visit, on the day when it began", async () => {
  const site = new Site();
  await site.append("a.log", [{ at: MIDNIGHT - 600 }]).run();
  await site.append("a.log", [{ at: MIDNIGHT + 600, target: "/a", from: "/" }]).run();
  await site.append("a.log", [{ at: MIDNIGHT + 2000, target: "/b", from: "/a" }]).run();
  expect(site.trees()).toEqual({ "2024-03-05": ["/ /a /b -1 -1"], "2024-03-06": [] });
});

test("a late line can join two days' visits into one", async () => {
  const site = new Site().append("a.log", [
    { at: MIDNIGHT - 1500 },
    { at: MIDNIGHT + 1500, target: "/b", from: "/a" },
  ]);
  await site.run();
  expect(site.trees()).toEqual({ "2024-03-05": ["/"], "2024-03-06": ["/b"] });
  await site.append("late.log", [{ at: MIDNIGHT - 10, target: "/a", from: "/" }]).run();
  expect(site.trees()).toEqual({ "2024-03-05": ["/ /a /b -1 -1"], "2024-03-06": [] });
});

test("a new entry after midnight belongs to the new day, although the visitor never paused", async () => {
  const entry = { at: MIDNIGHT + 60, target: "/b", from: "https://www.google.com/" };
  const site = new Site().append("a.log", [{ at: MIDNIGHT - 60 }, entry]);
  await site.run();
  expect(site.trees()).toEqual({ "2024-03-05": ["/"], "2024-03-06": ["/b"] });
});

test("each view of a visitor who never pauses counts once", async () => {
  const requests = Array.from({ length: 800 }, (_, step) => ({ at: step * 1100 }));
  const site = new Site({ ingest: { bots: "names" } });
  for (let first = 0; first < 800; first += 160)
    await site.append("a.log", requests.slice(first, first + 160)).run();
  const views = site.days().flatMap((day) => site.sessions(day).map((session) => Number(session.views)));
  expect(views).toEqual([...Array(10).fill(79), 10]);
});

test("an asset loaded days ago still shows that a visitor is a person", async () => {
  const person = (client, start) => [
    { client, at: start, from: "https://www.google.com/" },
    { client, at: start + 1, target: "/app.css", from: "/" },
    { client, at: start + 9, target: "/a", from: "/" },
  ];
  const crowd = Array.from({ length: 25 }, (_, index) => person(`192.0.2.${index}`, index * 60)).flat();
  const later = ["192.0.2.3", "192.0.2.200"].map((client) => ({ client, at: 5 * DAY, target: `/${client}` }));
  const site = new Site();
  for (const requests of [crowd, [{ at: 2 * DAY }], later]) await site.append("a.log", requests).run();
  expect(site.trees()["2024-03-10"]).toEqual(["/192.0.2.3"]);
  await site.append("late.log", [{ client: "192.0.2.200", at: DAY, target: "/app.css" }]).run();
  expect(site.trees()["2024-03-10"].sort()).toEqual(["/192.0.2.200", "/192.0.2.3"]);
});

test("missed days are caught up, and a late line rewrites only its day and those compared with it", async () => {
  const site = new Site({ "compare-days": 1 });
  for (let day = 0; day < 5; day++) site.append("a.log", [{ at: day * DAY }]);
  expect(await written(site)).toEqual(["03-05", "03-06", "03-07", "03-08", "03-09"]);
  expect(await written(site.append("a.log", [{ at: DAY + 5, target: "/late" }]))).toEqual(["03-06", "03-07"]);
  expect(await written(site.append("a.log", [{ at: 5 * DAY }]))).toEqual(["03-10"]);
});

test("days follow the time zone through its clock changes", async () => {
  const site = new Site({ timezone: "Europe/Berlin" });
  const times = [
    "03-30T22:59:59",
    "03-30T23:00:00",
    "03-31T21:59:59",
    "03-31T22:00:00",
    "10-26T22:00:00",
    "10-27T22:59:59",
    "10-27T23:00:00",
  ];
  site.append(
    "a.log",
    times.map((time, index) => ({
      at: at(`2024-${time}Z`),
      client: `192.0.2.${index}`,
      target: `/${index}`,
    })),
  );
  await site.run();
  expect(site.trees()).toEqual({
    "2024-03-30": ["/0"],
    "2024-03-31": ["/1", "/2"],
    "2024-04-01": ["/3"],
    "2024-10-27": ["/4", "/5"],
    "2024-10-28": ["/6"],
  });
});

test.each([
  "America/Santiago",
  "America/Havana",
  "Asia/Kathmandu",
  "Pacific/Kiritimati",
  "Pacific/Pago_Pago",
  "Australia/Lord_Howe",
])("the calendar of %s agrees with Intl all year", (timeZone) => {
  const calendar = new Calendar(timeZone);
  const format = new Intl.DateTimeFormat("sv", { timeZone });
  const times = Array.from({ length: 366 * 24 }, (_, hour) => Date.UTC(2024, 0, 1, hour, 20));
  expect(times.filter((time) => calendar.dayOf(time) !== format.format(time))).toEqual([]);
});

test("changed options rewrite the days from the store, without the logs", async () => {
  const text = logOf([{}, { at: 600, target: "/item/1", from: "/" }, { at: DAY }]);
  const site = new Site().append("a.log", text);
  await site.run();
  writeFileSync(site.log("a.log"), "");
  for (const settings of [
    { ingest: { group: "/item/*" } },
    { ingest: { timeout: "5m" } },
    { tables: ["patterns"] },
  ]) {
    site.configure(settings);
    await site.run();
    expect(site.outcome()).toEqual(await oneRun([text], settings));
  }
});

test("a missing day or index is written again, --redo writes all, and the user's own files stay", async () => {
  const site = new Site().append("a.log", [{}, { at: DAY }]);
  await site.run();
  writeFileSync(site.path("reports/2024-03-06/notes.txt"), "mine");
  const before = site.outcome();
  rmSync(site.path("reports/2024-03-05"), { recursive: true });
  rmSync(site.path("reports/index.html"));
  expect(await written(site)).toEqual(["03-05"]);
  expect(await written(site, { redo: true })).toEqual(["03-05", "03-06"]);
  expect(site.outcome()).toEqual(before);
});

test("a day that passes a limit fails the run, holds up no other, and stays due", async () => {
  const site = new Site({ mine: { "min-support": 1, "max-patterns": 5 } });
  await expect(site.append("a.log", numbered(0, 7) + numbered(DAY, 1)).run()).rejects.toThrow(
    /yaml: 2024-03-05: /,
  );
  expect(site.days()).toEqual(["2024-03-06"]);
  site.configure();
  expect(await written(site)).toContain("03-05");
});

test("days outside since and until get no report", async () => {
  const site = new Site({ ingest: { since: "2024-03-06", until: "2024-03-07" } });
  await site.append("a.log", [{}, { at: DAY }, { at: 2 * DAY }]).run();
  expect(site.days()).toEqual(["2024-03-06"]);
  expect(existsSync(site.path("reports/.unfinished"))).toBe(false);
});

test("many runs in one day leave few files", async () => {
  const site = new Site({ exports: [] });
  for (let run = 0; run < 26; run++) await site.append("a.log", numbered(run, 1)).run();
  expect(site.state().days["2024-03-05"]).toMatchObject({ events: { length: 2 }, figures: { views: 26 } });
  expect(readdirSync(site.path("store/data"))).toHaveLength(4);
});

const inZone = (time, client) =>
  logOf([{ at: 0, target: "/", client }]).replace(/\[.*?\]/, `[06/Aug/2015:${time}]`);

test("days begin in the log's own zone, which the first run settles", async () => {
  const site = new Site().append("a.log", "");
  await site.run();
  const { advice } = await site
    .append("a.log", inZone("00:10:00 -0400", "192.0.2.1") + inZone("23:50:00 -0400", "192.0.2.2"))
    .run();
  expect(advice).toContainEqual(expect.stringContaining("own zone, -04:00"));
  rmSync(site.log("a.log"));
  await site.append("b.log", inZone("23:55:00 +0530", "192.0.2.3")).run();
  expect(site.trees()).toEqual({ "2015-08-06": ["/", "/", "/"] });
});

test("a zone that is given wins over the log's own", async () => {
  const site = new Site({ timezone: "UTC" }).append("a.log", inZone("23:50:00 -0400", "192.0.2.2"));
  await site.run();
  expect(site.days()).toEqual(["2015-08-07"]);
});
