import {
  chmodSync,
  chownSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { readPipeline } from "../../dist/pipeline/file/pipeline.js";
import { settingsOf } from "../../dist/pipeline/reports/settings.js";
import { logOf, START } from "../sessions/support.js";
import { ROOT } from "../support/cli.js";
import { DAY, filesIn, HOUR, numbered, oneRun, Site } from "./support.js";

const newLines = async (site) => (await site.run()).lines;
const saying = (pattern) => expect.stringMatching(pattern);

describe.each([3, 200])("a log of %i lines", (size) => {
  const [first, second, third] = [0, 1, 2].map((part) => numbered(part * size, size));

  test.each([
    ["access-2024-03-05T10-00-00.000.log.gz", gzipSync],
    ["access.1.log", (text) => text],
    ["old/access.log.1", (text) => text],
  ])("that is rotated to %s, out of reach, is read to its end with a warning", async (name, encode) => {
    const site = new Site({ logs: ["logs/access.log*"] }).append("access.log", first);
    await site.append("error.log", "no request\n").run();
    site.append(name, encode(first + second));
    writeFileSync(site.log("access.log"), third);
    expect([await newLines(site), await newLines(site)]).toEqual([2 * size, 0]);
    expect(site.warnings).toEqual([expect.stringContaining(`was rotated to ${site.log(name)}`)]);
    site.configure({ logs: ["logs/**/access*"] });
    expect(await newLines(site)).toBe(0);
  });

  test("that is moved far away brings one warning", async () => {
    const site = new Site().append("access.log", first);
    await site.run();
    renameSync(site.log("access.log"), site.path("far.log"));
    await site.append("access.log", second).run();
    await site.run();
    expect(site.warnings).toEqual([saying(/access\.log is a new file.*Add a pattern/)]);
  });

  test.each([
    ["the last byte masked", (text) => text.replaceAll("192.0.2.1", "192.0.2.0")],
    ["addresses removed, and compressed", (text) => gzipSync(text.replaceAll("192.0.2.1", "::"))],
    ["other line ends", (text) => text.replaceAll("\n", "\r\n")],
  ])("that is rotated with %s counts once, also the lines that came after the last run", async (_, edit) => {
    const site = new Site().append("access.log", first);
    await site.run();
    writeFileSync(site.log("access.log"), third);
    site.append("access.log.1", edit(first + second));
    expect([await newLines(site), await newLines(site), site.warnings]).toEqual([2 * size, 0, []]);
    writeFileSync(site.log("access.log.1"), (first + second).replaceAll("Firefox", "F"));
    expect([await newLines(site), site.lines()]).toEqual([0, 3 * size]);
  });
});

test.each([
  ["in the middle", (at) => at !== 100],
  ["at the start", (at) => at >= 50],
  ["at the end", (at) => at < 150],
  ["throughout", (at) => at % 3 === 0],
])("a log that loses lines %s goes on where it was, and the edit is told of", async (_, keeps) => {
  const site = new Site().append("access.log", numbered(0, 200));
  await site.run();
  const kept = numbered(0, 200)
    .split(/(?<=\n)/)
    .filter((_, at) => keeps(at));
  writeFileSync(site.log("access.log"), kept.join("") + numbered(200, 30));
  expect(await newLines(site)).toBe(30);
  expect(site.warnings).toEqual([expect.stringContaining(`The edit made 200 lines into ${kept.length},`)]);
});

test.each([
  [
    "JSON",
    (at, client) =>
      JSON.stringify({ ts: START / 1000 + at + 0.25, remote_ip: client, uri: `/${at}`, status: 200 }),
  ],
  [
    "ISO times",
    (at, client) =>
      JSON.stringify({ time: new Date(START + at * 1000), remote_addr: client, path: `/${at}` }),
  ],
])("a masked log with %s is known again", async (_, line) => {
  const text = (count, client) => Array.from({ length: count }, (_, at) => `${line(at, client)}\n`).join("");
  const site = new Site().append("access.log", text(100, "192.0.2.55"));
  await site.run();
  writeFileSync(site.log("access.log"), text(110, "192.0.2.0"));
  expect(await newLines(site)).toBe(10);
});

test("a log that begins in the second in which the last one ended is no edit of it", async () => {
  const burst = (client) => logOf(Array(20).fill({ at: 200, client }));
  const site = new Site().append("access.log", numbered(0, 200) + burst("192.0.2.2"));
  await site.run();
  writeFileSync(site.log("access.log"), burst("192.0.2.3") + numbered(201, 5));
  expect(await newLines(site)).toBe(25);
});

test("the good lines of a file that stays cut can be taken, and the rest when it is mended", async () => {
  const packed = gzipSync(numbered(0, 3000));
  const cut = packed.subarray(0, packed.length >> 1);
  const good = gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH }).toString().split("\n").length - 1;
  const site = new Site({ "allow-unreadable": true }).append("a.gz", cut);
  expect(await newLines(site)).toBe(0);
  utimesSync(site.log("a.gz"), new Date(2020, 0), new Date(2020, 0));
  expect(await site.run()).toMatchObject({ lines: good, unreadable: 0 });
  await site.run();
  expect(site.warnings).toEqual([
    saying(/waits for the next run/),
    saying(/lines before the damage were taken/),
  ]);
  writeFileSync(site.log("a.gz"), packed);
  expect(await newLines(site)).toBe(3000 - good);
});

test.each([0o000, 0o444])(
  "a folder of mode %i fails the run, holds up no other log, and can be left out",
  async (mode) => {
    const site = new Site().append("a.log", numbered(0, 3));
    // This run loads the modules, which the other user may not be able to read.
    await site.run();
    site.append("a.log", numbered(3, 2)).append("closed/b.log", numbered(10, 4));
    if (process.geteuid() === 0) {
      for (const name of ["", ...readdirSync(site.folder, { recursive: true })])
        chownSync(site.path(name), 65534, 65534);
      process.seteuid(65534);
      onTestFinished(() => process.seteuid(0));
    }
    mkdirSync(site.log("lost+found"), 0);
    chmodSync(site.log("closed"), mode);
    await expect(site.run()).rejects.toThrow(/logs\/closed.*permission denied.*"!/);
    expect(site.lines()).toBe(5);
    site.configure({ logs: ["logs", "!logs/closed/**"] });
    await site.run();
    for (const name of ["closed", "lost+found"]) chmodSync(site.log(name), 0o755);
    site.configure();
    expect(await newLines(site)).toBe(4);
  },
);

describe("a store that loses a data file", () => {
  const settings = { "compare-days": 2 };
  const days = [0, 1, 2].map(
    (day) => numbered(day * DAY + 14 * HOUR - 5, 4) + logOf([{ at: day * DAY, target: "/a.css" }]),
  );
  const dataOf = (site, pattern) => readdirSync(site.path("store/data")).filter((name) => pattern.test(name));

  test.each([
    ["is deleted", (path) => rmSync(path)],
    ["is cut", (path) => writeFileSync(path, readFileSync(path).subarray(0, 20))],
  ])("makes it again if it %s", async (_, spoil) => {
    const expected = await oneRun([days.join("")], settings);
    const site = new Site(settings).append("a.log", days[0] + days[1]);
    await site.run();
    for (const name of dataOf(site, /^2024-03-06/)) spoil(site.path("store/data", name));
    await site.append("a.log", days[2]).run();
    expect(site.outcome()).toEqual(expected);
    expect(site.warnings).toEqual([saying(/2024-03-06.*nothing is missing/)]);
    for (const name of dataOf(site, /^2024-03-06.*sessions/)) rmSync(site.path("store/data", name));
    await site.run();
    expect(site.outcome()).toEqual(expected);
  });

  test("goes on without the day if its logs are gone, keeps its report, and says so once", async () => {
    const site = new Site(settings).append("a.log", days[0]);
    await site.run();
    const before = filesIn(site.path("reports/2024-03-05"));
    rmSync(site.log("a.log"));
    for (const name of dataOf(site, /events$/)) rmSync(site.path("store/data", name));
    await site.append("b.log", days[1]).run();
    await site.append("b.log", days[2]).run({ redo: true });
    expect(site.warnings).toEqual([saying(/2024-03-05.*only 0 of the 5\b.*report stays/)]);
    expect(filesIn(site.path("reports/2024-03-05"))).toEqual(before);
    expect(site.days()).toEqual(["2024-03-05", "2024-03-06", "2024-03-07"]);
  });
});

test("each day gets its digest once it is over, whether or not a line comes after the last run", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const site = new Site({ digest: "text", title: "Site" });
  async function digestsAt(seconds) {
    vi.setSystemTime(START + seconds * 1000);
    return (await site.run()).digest?.match(/^Site.*/gm).map((title) => Number(/\d+/.exec(title))) ?? [];
  }
  site.append("a.log", numbered(0, 3));
  expect(await digestsAt(HOUR)).toEqual([]);
  expect(await digestsAt(15 * HOUR)).toEqual([5]);
  expect(await digestsAt(16 * HOUR)).toEqual([]);
  site.append("a.log", numbered(DAY, 3) + numbered(2 * DAY, 3));
  expect(await digestsAt(3 * DAY)).toEqual([6, 7]);
});

test("a stage that gives up is told of, once for all its days", async () => {
  const star = (start) => [
    { at: start },
    ...Array.from({ length: 30 }, (_, at) => ({ at: start + 9 * at + 9, target: `/${at}`, from: "/" })),
  ];
  const site = new Site({ mine: { "min-support": 1 } }).append("a.log", [...star(0), ...star(DAY)]);
  await site.run();
  expect(site.warnings).toEqual([
    saying(/^2024-03-06 and 1 earlier day: `mine` gave up\. .*more than 250,000/),
  ]);
});

test("the `top: 100` that the first release's init wrote leaves the search bounded, and no example lifts the bound", async () => {
  const mineOf = async (file) =>
    settingsOf({ pipeline: await readPipeline(file), store: { data: {} }, calendar: {} }).analysis.mine;
  expect((await mineOf(new Site({ mine: { top: 100 } }).file)).top).toBeUndefined();
  expect((await mineOf(new Site({ mine: { top: 100, "time-limit": "1m" } }).file)).top).toBe(100);
  for (const name of readdirSync(join(ROOT, "pipelines")).filter((each) => each.endsWith(".yaml"))) {
    const { top, minSupport } = await mineOf(join(ROOT, "pipelines", name));
    expect([top, minSupport], name).toEqual([undefined, undefined]);
  }
});
