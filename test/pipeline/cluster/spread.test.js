import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { Cells } from "../../../dist/export/long-tables.js";
import { formatTree, mine, readForest, toForest } from "../../../dist/index.js";
import { remoteWorkers } from "../../../dist/pipeline/cluster/remote-workers.js";
import { outcomePath } from "../../../dist/pipeline/cluster/task-file.js";
import { mineParts } from "../../../dist/pipeline/reports/spread-mining.js";
import { saveTrees } from "../../../dist/pipeline/reports/steps/tree-file.js";
import { loadJson, saveJson } from "../../../dist/pipeline/tasks/files.js";
import { Job } from "../../../dist/pipeline/tasks/job.js";
import { countPart } from "../../../dist/trees/spread/counts.js";
import { logOf } from "../../sessions/support.js";
import { BIN, clicktrees, scratchFolder } from "../../support/cli.js";
import { seededRandom } from "../../support/random.js";
import { sharedIsAbsent, sharedPath } from "../../support/shared.js";
import { DAY, HOUR, numbered, Site } from "../support.js";
import { FULL, inProcess, localRun, script, threeServers } from "./support.js";

const told = ({ lines, unreadable, rejects, advice }) => ({
  lines,
  unreadable,
  rejects: rejects.map(({ line, text }) => [line, text]),
  advice,
});

async function expectAsLocal(site, options) {
  const local = await localRun(site);
  const report = await site.run(options);
  expect(site.outcome()).toEqual(local.outcome);
  expect(told(report)).toEqual(told(local.report));
  expect(readdirSync(site.path("store")).sort()).toEqual(readdirSync(local.site.path("store")).sort());
  return report;
}

test("visits that are spread over servers give the local reports and tables", async () => {
  const { days, steps } = await expectAsLocal(threeServers(FULL), inProcess(5));
  expect(days[0].patterns).toBeGreaterThan(10);
  expect(steps.map(({ step }) => step)).toEqual([
    "read",
    "survey",
    "build",
    "order",
    "count",
    "project",
    "subgraphs",
    "mine",
    "analyse",
    "journeys",
    "match",
    "render",
    "join",
    "report",
    "index",
  ]);
});

test("a day with many event files is shuffled into one", async () => {
  const site = threeServers({ tables: ["sessions", "patterns"] }, { days: 1 });
  const { steps } = await expectAsLocal(site, inProcess(30));
  expect(steps.map(({ step }) => step)).toContain("shuffle");
  expect(Object.values(site.state().days)[0].events).toHaveLength(1);
});

test.each([
  { "min-support": 3 },
  { "min-support": 3, algorithm: "apriori" },
  { "min-support": "2%", maximal: true },
  { top: 5, root: ["/"] },
  { "min-support": 100_000 },
])("mining with %j gives the local tables", async (options) => {
  await expectAsLocal(
    threeServers({ tables: ["patterns", "rules"], mine: options }, { days: 1 }),
    inProcess(3),
  );
});

test("lines are counted and numbered as in one piece, wherever the cuts fall", async () => {
  const site = new Site({ ingest: { visitor: "uid" } });
  const rubbish = "no request\n".repeat(30);
  site.append("a.log", numbered(14 * HOUR - 40, 39) + rubbish + numbered(14 * HOUR - 1, 40) + rubbish);
  site.append("b.log.gz", gzipSync(numbered(DAY, 30, { client: "192.0.2.9" })));
  const { rejects } = await expectAsLocal(site, inProcess(60));
  expect(rejects[0].line).toBe(40);
});

test("local runs and runs on a cluster continue each other's store", async () => {
  const random = seededRandom(3);
  const site = new Site({ timezone: "Asia/Kolkata" });
  for (let run = 0; run < 6; run++) {
    const requests = Array.from({ length: 150 }, () => ({
      at: random.between(0, 20) * 300 + random.pick([7.5 * HOUR, DAY + 7.5 * HOUR]),
      client: `192.0.2.${random.between(1, 25)}`,
      target: random.pick(["/", "/a", "/b", "/style.css"]),
      from: random.pick(["", "/", "/a", "https://other.example/"]),
    }));
    site.append(`${run % 2}.log`, requests);
    await site.run(run % 2 ? inProcess(run + 1) : {});
    expect(site.outcome()).toEqual((await localRun(site)).outcome);
  }
});

test("partitions are found within event files of many pages", async () => {
  const requests = Array.from({ length: 30_000 }, (_, at) => ({
    at,
    client: `10.0.${at % 11}.${at % 199}`,
    target: `/${at % 5}`,
  }));
  await expectAsLocal(new Site().append("a.log.gz", gzipSync(logOf(requests))), inProcess(7));
});

test.skipIf(sharedIsAbsent).each(["odd-logs", "data/logs/formats"])(
  "%s give the local output",
  async (folder) => {
    const site = new Site({ "allow-unreadable": true, site: undefined });
    const names = readdirSync(sharedPath(folder)).filter((name) => !/expected|gzip-cut/.test(name));
    for (const name of names) site.append(name, readFileSync(sharedPath(`${folder}/${name}`)));
    await expectAsLocal(site, inProcess(5));
  },
);

test("a log that is mostly unreadable is refused as it is locally", async () => {
  const site = new Site().append("a.log", numbered(0, 9) + "no request\n".repeat(90));
  const { report } = await localRun(site);
  await expect(site.run(inProcess(4))).rejects.toMatchObject({ problem: report.problem, line: 10 });
});

test("a limit that is passed fails its day as it does locally", async () => {
  const site = threeServers({ mine: { "min-support": 2, "max-patterns": 20 } }, { days: 1 });
  const { report } = await localRun(site);
  await expect(site.run(inProcess(3))).rejects.toMatchObject({ kind: "limit", problem: report.problem });
});

test("a scheduler that fails during mining stops the run, and the next one finishes it", async () => {
  const site = threeServers({ tables: ["patterns"] }, { days: 1 });
  const runner = script(
    site.path("runner"),
    `case "$1" in *-project) exit 7;; esac\nfor n in $(seq "$2"); do "${process.execPath}" "${BIN}" step "$1/$n.json"; done`,
  );
  await expect(site.run({ cluster: { runner, parts: 1 } })).rejects.toThrow(
    "the runner ended with exit code 7",
  );
  expect(site.state().days["2025-03-03"].written).toBeUndefined();
  await site.run();
  expect(site.outcome()).toEqual((await localRun(site)).outcome);
});

test("each task can run twice at once, under any file name", async () => {
  const site = threeServers(
    { store: "st$(ore) 'a'", mine: { "min-support": 5 } },
    { days: 1, visitsPerDay: 60 },
  );
  renameSync(site.log("web 0.log"), site.log("-; `exit` $HOME.log"));
  const step = `"${process.execPath}" "${BIN}" step "$1/$n.json"`;
  const runner = script(
    site.path("runner"),
    `set -e\nfor n in $(seq "$2"); do ${step} & ${step}; wait $!; done`,
  );
  expect(clicktrees(["run", site.file, "--runner", runner, "--parts", "2"])).toMatchObject({
    status: 0,
    stderr: "",
  });
  renameSync(site.path("st$(ore) 'a'"), site.path("store"));
  site.configure({ mine: { "min-support": 5 } });
  expect(site.outcome()).toEqual((await localRun(site)).outcome);
});

describe("a worker", () => {
  function changeTask(change) {
    return inProcess(2, (path) => {
      const task = JSON.parse(readFileSync(path, "utf8"));
      change(task);
      writeFileSync(path, JSON.stringify(task));
    });
  }

  test.each([
    [
      "with a log of its own at that path",
      (task, other) => {
        task.input.pieces[0].path = other;
      },
      /on worker .*another file/,
    ],
    [
      "without the log",
      (task) => {
        task.input.pieces[0].path += ".gone";
      },
      /no such file.*must see the logs/,
    ],
    [
      "without the secret",
      (task) => {
        task.input.secret.file += ".gone";
      },
      /secret is missing.*Every worker/,
    ],
    [
      "of another version",
      (task) => {
        task.clicktrees = "0.0.1";
      },
      /for clicktrees 0.0.1.*same version/,
    ],
  ])("%s stops the run before a line is counted", async (_, change, message) => {
    const site = new Site().append("a.log", numbered(0, 50));
    const other = new Site().append("a.log", numbered(50, 50)).log("a.log");
    await expect(site.run(changeTask((task) => change(task, other)))).rejects.toThrow(message);
    expect([site.lines(), readdirSync(site.path("store/data"))]).toEqual([0, []]);
  });
});

test("a log that is rotated while the tasks wait is read again", async () => {
  const site = new Site().append("a.log", numbered(0, 50));
  let isRotated = false;
  await site.run(
    inProcess(2, () => {
      if (isRotated) return;
      isRotated = true;
      renameSync(site.log("a.log"), site.log("a.log.1"));
      site.append("a.log", numbered(50, 20));
    }),
  );
  expect(site.lines()).toBe(70);
});

test("a runner that does not wait for its tasks is found out", async () => {
  const site = new Site().append("a.log", numbered(0, 5));
  await expect(site.run({ cluster: { runner: "true" } })).rejects.toThrow("has no outcome");
});

test("the tasks of a killed run are removed by the next", async () => {
  const site = new Site().append("a.log", numbered(0, 5));
  cpSync(site.log(""), site.path("store/cluster-run-abcdef"), { recursive: true });
  await site.run();
  expect(readdirSync(site.path("store"))).not.toContain("cluster-run-abcdef");
});

test.each([
  [["--cluster", "scheduler"], {}, "no address of a Dask scheduler"],
  [["--cluster", "tcp://127.0.0.1:1", "--runner", "true"], {}, "one of --cluster and --runner"],
  [["--parts", "2"], {}, "--parts does nothing without --cluster"],
  [["--runner", "true"], { mine: { ordered: true } }, "daily.yaml:5: ordered and embedded"],
])("%j with %j is refused before any work", (args, settings, message) => {
  const site = new Site(settings);
  const { status, stderr } = clicktrees(["run", site.file, ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readdirSync(site.folder)).not.toContain("store");
});

/** Mines eight parts of the trees as a run on a cluster does. */
async function mineOnCluster(trees, options, before) {
  const folder = scratchFolder();
  const report = { advice: [] };
  const parts = [];
  for (let size = Math.ceil(trees.length / 8), first = 0; first < trees.length; first += size) {
    const forest = await toForest(trees.slice(first, first + size));
    parts.push({
      trees: await saveTrees(folder, { forest, ids: Cells.of([]) }),
      counts: saveJson(folder, countPart(forest)),
    });
  }
  const workers = remoteWorkers(inProcess(8, before).cluster.scheduler, report);
  const cluster = { workers, folder: () => folder, parts: 8, context: { report } };
  return Job.run(cluster, "mining", async (job) => ({
    ...loadJson(await mineParts(job, parts, options)),
    ...report,
  }));
}

test.each([
  ["work", { result: { patterns: null, effort: 1 } }],
  ["patterns", { error: { kind: "limit", problem: "the result has too many patterns" } }],
])("where a group meets the limit of %s while a threshold is chosen, one task decides", async (_, ending) => {
  const trees = ["a b -1", "a b -1 c -1", "a c -1"];
  function meetLimit(task) {
    const outcome = { ...ending, seconds: 0, megabytes: 0 };
    if (/-mine.\d+\.json$/.test(task)) writeFileSync(outcomePath(task), JSON.stringify(outcome));
  }
  const { patterns, advice } = await mineOnCluster(trees, {}, meetLimit);
  expect(patterns).toEqual([...(await mine(trees))]);
  expect(advice).toEqual([expect.stringContaining("ran in one task")]);
});

test.skipIf(sharedIsAbsent).each(["sorted", "shuffled"])(
  "CSLOGS, %s, gives the local patterns",
  async (order) => {
    const forest = await readForest(sharedPath("data/trees/cslogs.txt.gz"));
    const trees = Array.from({ length: forest.size }, (_, index) => formatTree(forest.tree(index)));
    const arranged = order === "sorted" ? trees.sort() : seededRandom(2).shuffled(trees);
    for (const options of [{ minSupport: 120, closed: true }, {}]) {
      const { patterns, advice } = await mineOnCluster(arranged, options);
      expect([patterns, advice]).toEqual([[...(await mine(forest, options))], []]);
    }
  },
);
