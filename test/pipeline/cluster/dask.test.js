import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { BIN, clicktrees } from "../../support/cli.js";
import { numbered, Site } from "../support.js";
import { Dask, PYTHON } from "./dask.js";
import { FULL, localRun, script, threeServers } from "./support.js";

const CLICKTREES = `"${process.execPath}" "${BIN}" "$@"`;

/** Runs over a store that holds some lines, with more waiting, and checks that it is left as it was. */
async function failure(clusterOf) {
  const site = new Site().append("a.log", numbered(0, 20));
  await site.run();
  site.append("a.log", numbered(20, 20));
  const stored = () => [site.state(), readdirSync(site.path("store"), { recursive: true }).sort()];
  const before = stored();
  const error = await site.run({ cluster: clusterOf(site) }).catch((error) => error);
  expect(stored()).toEqual(before);
  return error.message;
}

test("a Python without Dask is named", async () => {
  const message = await failure((site) => ({ address: "tcp://127.0.0.1:1", python: site.path("python") }));
  expect(message).toMatch(/python is no Python with Dask\. Install it/);
});

describe.skipIf(!PYTHON)("on Dask, with two workers", () => {
  let dask;
  beforeAll(async () => {
    dask = await Dask.start(2);
  });
  afterAll(() => dask?.stop());

  const withWorker = (body) => (site) => ({
    address: dask.address,
    workerCommand: script(site.path("worker"), body),
  });

  test("the output is that of a local run", async () => {
    const site = threeServers({ ...FULL, exports: ["csv", "parquet"] });
    const { status, stderr } = clicktrees(["run", site.file, "--cluster", dask.address, "-v"]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/On the cluster:\n {2}read +1 task/)]);
    expect(site.outcome()).toEqual((await localRun(site)).outcome);
  });

  test("a scheduler that is not there is reported", async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const address = `tcp://127.0.0.1:${server.address().port}`;
    await once(server.close(), "close");
    expect(await failure(() => ({ address, timeout: 0.5 }))).toContain(
      `cannot reach a Dask scheduler at ${address}`,
    );
  });

  test("a worker without the package is reported", async () => {
    const message = await failure((site) => ({ address: dask.address, workerCommand: site.path("absent") }));
    expect(message).toMatch(/^worker tcp:\/\/127.0.0.1:\d+ cannot run clicktrees: there is no program/);
  });

  test("a worker with another version is reported", async () => {
    expect(await failure(withWorker("echo 0.0.1"))).toMatch(/has clicktrees "0.0.1", and this is \d/);
  });

  test("a worker that does not find the run's folder is reported", async () => {
    const hide = `rm -rf "$(dirname "$0")"/store/cluster-run-*\nexec ${CLICKTREES}`;
    expect(await failure(withWorker(hide))).toMatch(/does not share the folder .*store/);
  });

  test("a task that always dies is reported", async () => {
    const message = await failure(withWorker(`[ "$2" = --version ] || kill -9 $$\nexec ${CLICKTREES}`));
    expect(message).toContain("a task failed again and again: it ended with signal 9");
  });

  test("the output is the same when a worker is killed in mid-job, and its task lives on", async () => {
    const site = threeServers({ ...FULL, mine: { "min-support": 4 } }, { days: 1 });
    // The first task names its worker, and waits for that to be killed.
    const cluster = withWorker(`cd "$(dirname "$0")"
      case "$2" in *-read/*) mkdir chosen 2>/dev/null && {
        echo $PPID >pid.tmp; mv pid.tmp pid
        while [ -e pid ] && [ ! -e killed ]; do sleep 0.05; done
      };; esac
      exec ${CLICKTREES}`)(site);
    const running = site.run({ cluster: { ...cluster, parts: 3 } });
    await vi.waitUntil(() => existsSync(site.path("pid")), { timeout: 120_000 });
    const victim = dask.workers.find(({ pid }) => pid === Number(readFileSync(site.path("pid"), "utf8")));
    victim.kill("SIGKILL");
    await once(victim, "exit");
    writeFileSync(site.path("killed"), "");
    await running;
    expect(site.outcome()).toEqual((await localRun(site)).outcome);
  });
});

test.skipIf(!PYTHON)(
  "a scheduler without workers is reported, and so is one that dies in mid-job",
  async () => {
    const dask = await Dask.start(0);
    onTestFinished(() => dask.stop());
    const { address } = dask;
    expect(await failure(() => ({ address, timeout: 2 }))).toContain("has had no workers for 2 s");
    await dask.addWorker();
    const body = `[ "$2" = --version ] || kill -9 ${dask.scheduler.pid}\nexec ${CLICKTREES}`;
    const site = new Site().append("a.log", numbered(0, 20));
    const cluster = { address, timeout: 2, parts: 1, workerCommand: script(site.path("worker"), body) };
    await expect(site.run({ cluster })).rejects.toThrow(`lost the Dask scheduler at ${address}`);
    expect(site.lines()).toBe(0);
  },
);
