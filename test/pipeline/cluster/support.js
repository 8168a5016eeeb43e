import { chmodSync, cpSync, existsSync, writeFileSync } from "node:fs";
import { runTask } from "../../../dist/pipeline/cluster/run-task.js";
import { sampleSite } from "../../sample-site/index.js";
import { Site } from "../support.js";

/** The defaults of a pipeline, in place of the quick settings of `Site`. */
export const FULL = { site: undefined, tables: undefined, "compare-days": undefined, mine: undefined };

/** Does the tasks in this process, last first. `before` sees each task's path. */
export function inProcess(parts, before = () => {}) {
  async function run(tasks) {
    for (const task of tasks.toReversed()) {
      await before(task);
      await runTask(task);
    }
  }
  return { cluster: { parts, scheduler: { slots: 2, run, async close() {} } } };
}

/** The sample site behind three servers, which take its requests in turn. */
export function threeServers(settings, { days = 2, visitsPerDay = 150 } = {}) {
  const site = new Site(settings);
  const lines = sampleSite({ days, visitsPerDay }).logs.flatMap(({ text }) => text.match(/.*\n/g));
  for (const server of [0, 1, 2])
    site.append(`web ${server}.log`, lines.filter((_, at) => at % 3 === server).join(""));
  return site;
}

/** Runs the site's pipeline on this machine, in a copy with the same logs. */
export async function localRun(site) {
  const copy = new Site();
  cpSync(site.file, copy.file);
  cpSync(site.log(""), copy.log(""), { recursive: true, preserveTimestamps: true });
  const report = await copy.run().catch((error) => error);
  return { report, site: copy, outcome: existsSync(copy.path("reports")) && copy.outcome() };
}

export function script(path, body) {
  writeFileSync(path, `#!/bin/sh\n${body}\n`);
  chmodSync(path, 0o755);
  return path;
}
