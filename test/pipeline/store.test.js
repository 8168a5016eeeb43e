import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { Lock } from "../../dist/pipeline/store/lock.js";
import { hashText } from "../../dist/sessions/read/hash.js";
import { logOf } from "../sessions/support.js";
import { DAY, filesIn, numbered, oneRun, Site, storedEvents } from "./support.js";

const LOCK_MODULE = new URL("../../dist/pipeline/store/lock.js", import.meta.url);

// Each fixture was written by the first release of its version, and is never made again.
test.each([1, 2])(
  "a store of version %i opens, knows its logs, and goes on with its visits",
  async (version) => {
    const settings = { timezone: "Europe/Berlin", "compare-days": 7 };
    const site = new Site(settings);
    cpSync(fileURLToPath(new URL(`fixtures/version-${version}`, import.meta.url)), site.folder, {
      recursive: true,
    });
    expect(await site.run()).toMatchObject({ lines: 0, days: { length: 2 } });
    expect(site.trees()["2024-03-05"]).toEqual(["/ /a -1 /b -1", "/ /a /b -1 -1"]);

    await site
      .append("access.log", [
        { at: 47_700, target: "/d", from: "/b" },
        { at: 2 * DAY, client: "192.0.2.9" },
      ])
      .run();
    expect(site.trees()).toEqual({
      "2024-03-05": ["/ /a -1 /b -1", "/ /a /b /d -1 -1 -1"],
      "2024-03-06": ["/c"],
      "2024-03-07": ["/"],
    });
    const logs = readdirSync(site.log("")).map((name) => readFileSync(site.log(name)));
    expect(site.outcome()).toEqual(await oneRun(logs, settings));
  },
);

test.each([
  [
    "of a newer version",
    (state) => JSON.stringify({ ...state, version: 3, logs: {} }),
    /version 3.*Update clicktrees/,
  ],
  ["with a damaged state", (state) => JSON.stringify(state).slice(0, 50), /state\.json: .*damaged.*backup/],
  ["that has lost its state", undefined, /state is missing/],
])("a store %s is refused and left as it is", async (_, change, message) => {
  const site = new Site().append("a.log", numbered(0, 3));
  await site.run();
  if (change) writeFileSync(site.path("store/state.json"), change(site.state()));
  else rmSync(site.path("store/state.json"));
  const before = filesIn(site.folder);
  await expect(site.run()).rejects.toThrow(message);
  expect(filesIn(site.folder)).toEqual(before);
});

test("the store holds no address, and no hash that can be worked out without its secret", async () => {
  const client = "198.51.100.77";
  const text = `${logOf([
    { client, from: `http://${client}:8080/` },
    { client, target: "/a.css" },
  ])}${client} junk\n`;
  const sites = [new Site(), new Site()];
  for (const site of sites) await site.append("a.log", text).run();
  const [first, second] = sites.map((site) => new Set(storedEvents(site).map((event) => event.client)));
  expect(new Set([...first, ...second, hashText(client)]).size).toBe(3);
  expect(
    JSON.stringify([storedEvents(sites[0]), filesIn(sites[0].path("store")), sites[0].outcome()]),
  ).not.toContain(client);
  expect(sites[0].state().logs[0].marks).not.toEqual(sites[1].state().logs[0].marks);
  expect([
    statSync(sites[0].path("store")).mode & 0o77,
    statSync(sites[0].path("store/secret")).mode & 0o77,
  ]).toEqual([0, 0]);
});

test("the secret can be kept elsewhere, and a missing or wrong one is refused", async () => {
  const site = new Site({ secret: "key" }).append("a.log", numbered(0, 3));
  await site.run();
  expect(existsSync(site.path("store/secret"))).toBe(false);
  writeFileSync(site.path("key"), "x".repeat(64));
  await expect(site.run()).rejects.toThrow("not the secret that the store was made with");
  rmSync(site.path("key"));
  await expect(site.run()).rejects.toThrow("secret is missing");
});

test("a change that stored lines cannot follow is explained, and can be accepted for new lines", async () => {
  const site = new Site().append("a.log", [{ target: "/?q=old" }]);
  await site.run();
  site.configure({ ingest: { "keep-query": "q" } });
  site.append("a.log", [{ at: DAY, target: "/?q=new" }]);
  await expect(site.run()).rejects.toThrow(/yaml:8: keep-query is \["q"\], but was not set .*`fromNowOn`/);
  await site.run({ fromNowOn: true });
  await site.run();
  expect(site.trees()).toEqual({ "2024-03-05": ["/"], "2024-03-06": ["/?q=new"] });
  site.configure({ ingest: { "keep-query": "q" }, timezone: "Asia/Tokyo" });
  await expect(site.run({ fromNowOn: true })).rejects.toThrow('timezone is "Asia/Tokyo", but was "UTC"');
});

test("retention removes old requests, changes no report, and counts the lines that come too late", async () => {
  const settings = { retention: "3d", "compare-days": 2, site: undefined };
  const days = Array.from({ length: 12 }, (_, day) => numbered(day * DAY, 3, { client: `192.0.2.${day}` }));
  const site = new Site(settings);
  for (let day = 0; day < 12; day += 4) {
    rmSync(site.log(`${day - 4}.log`), { force: true });
    await site.append(`${day}.log`, days.slice(day, day + 4).join("")).run();
  }
  const unlimited = await oneRun([days.join("")], { ...settings, retention: undefined });
  expect(site.outcome()).toEqual(unlimited);
  expect(new Set(storedEvents(site).map(({ time }) => new Date(time).getUTCDate()))).toEqual(
    new Set([14, 15, 16]),
  );
  expect(site.state().logs).toHaveLength(1);

  await site.append("back.log", days[0]).run({ redo: true });
  expect(site.warnings).toEqual([expect.stringContaining("Left out 3 new lines from before 2024-03-14")]);
  expect(site.outcome()).toEqual(unlimited);
});

test("a date in the future does not age the store", async () => {
  const site = new Site({ retention: 2 }).append("a.log", [{}, { at: 100_000 * DAY }]);
  await site.run();
  expect(storedEvents(site)).toHaveLength(2);
});

test("a live run keeps others out, and a dead run's lock does not", async () => {
  const site = new Site().append("a.log", numbered(0, 3));
  const program = `await (await import("${LOCK_MODULE}")).Lock.take(process.argv[1]); console.log(); setInterval(() => {}, 1000);`;
  const holder = spawn(process.execPath, ["--input-type=module", "-e", program, site.path("store/locks")]);
  onTestFinished(() => holder.kill("SIGKILL"));
  await once(holder.stdout, "data");
  await expect(site.run()).rejects.toThrow(`another run is using the store (process ${holder.pid})`);
  holder.kill("SIGKILL");
  await once(holder, "exit");
  expect((await site.run()).lines).toBe(3);
});

test("a run on another machine is alive for as long as its lock changes", async () => {
  const folder = new Site().path("store/locks");
  mkdirSync(folder, { recursive: true });
  const foreign = `${folder}/elsewhere-7-1-abc`;
  writeFileSync(foreign, "");
  const beat = setInterval(() => utimesSync(foreign, new Date(), new Date()), 20);
  onTestFinished(() => clearInterval(beat));
  await expect(Lock.take(folder)).rejects.toThrow("on another machine");
  clearInterval(beat);
  (await Lock.take(folder, 500)).release();
  expect(readdirSync(folder)).toEqual([]);
});

test("a run that was taken for dead commits nothing", async () => {
  const site = new Site().append("a.log", numbered(0, 3));
  const onProgress = () => rmSync(site.path("store/locks"), { recursive: true, force: true });
  await expect(site.run({ onProgress })).rejects.toThrow("taken over");
  expect(site.lines()).toBe(0);
});

test("runs that start together count each line once", async () => {
  const site = new Site().append("a.log", numbered(0, 50));
  const results = await Promise.allSettled([site.run(), site.run(), site.run()]);
  expect(results.reduce((sum, { value }) => sum + (value?.lines ?? 0), 0)).toBe(50);
  for (const { reason } of results)
    if (reason) expect(reason.message).toContain("another run is using the store");
  expect(site.outcome()).toEqual(await oneRun([numbered(0, 50)]));
});

test.each([
  ["one line", [{ at: 400 * DAY }]],
  ["lines on scattered days", [40, 90, 91, 400].map((day) => ({ at: day * DAY }))],
])("%s dated ahead does not set off retention while old logs are loaded", async (_, stray) => {
  const site = new Site({ retention: 2 }).append("a.log", numbered(0, 3)).append("a.log", stray);
  await site.run();
  await site.append("b.log", numbered(DAY, 3) + numbered(2 * DAY, 3)).run();
  expect([site.lines(), site.warnings, site.state().closedBefore]).toEqual([
    9 + stray.length,
    [],
    "2024-03-06",
  ]);
});

test("retention follows real traffic over a gap, and a log with a line now and then", async () => {
  const busy = new Site({ retention: 2 }).append("a.log", numbered(0, 30) + numbered(10 * DAY, 30));
  const sparse = new Site({ retention: 2, exports: [] });
  for (let week = 0; week < 10; week++) sparse.append("a.log", numbered(week * 7 * DAY, 1));
  for (const site of [busy, sparse]) await site.run();
  expect([busy, sparse].map((site) => site.state().closedBefore)).toEqual(["2024-03-14", "2024-03-12"]);
});

test("a store in a folder that was there is closed to others, but reports beside it are not", async () => {
  const modes = (site, ...names) => names.map((name) => statSync(site.path(name)).mode & 0o77);
  const [alone, shared] = [new Site(), new Site({ output: "store/reports" })];
  mkdirSync(alone.path("store"));
  mkdirSync(shared.path("store/reports"), { recursive: true });
  for (const site of [alone, shared]) {
    chmodSync(site.path("store"), 0o755);
    await site.append("a.log", numbered(0, 3)).run();
    expect(modes(site, "store/state.json", "store/data", "store/secret")).toEqual([0, 0, 0]);
  }
  expect([...modes(alone, "store"), ...modes(shared, "store")]).toEqual([0, 0o55]);
});

test("an output folder that another store wrote is refused, and one that was moved is not", async () => {
  const site = new Site().append("a.log", numbered(0, 5));
  await site.run();
  const before = filesIn(site.path("reports"));
  writeFileSync(site.log("a.log"), numbered(4, 1));
  site.configure({ store: "second" });
  await expect(site.run()).rejects.toThrow(/reports of 1 day that another store wrote.*new `output`/);
  site.configure({ store: "second", output: "elsewhere" });
  await site.run();
  site.configure({ store: "second" });
  await expect(site.run()).rejects.toThrow("another store wrote");
  expect(filesIn(site.path("reports"))).toEqual(before);

  renameSync(site.path("elsewhere"), site.path("moved"));
  site.configure({ store: "second", output: "moved" });
  expect((await site.append("a.log", numbered(5, 1)).run()).days).toHaveLength(1);
});
