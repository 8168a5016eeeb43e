import { appendFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { runPipeline } from "../../dist/index.js";
import { eventsOf } from "../../dist/pipeline/days/steps/partition.js";
import { logOf } from "../sessions/support.js";
import { scratchFolder } from "../support/cli.js";

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** Little analysis and one table, for the tests that are about lines and visits. */
const QUICK = {
  logs: ["logs"],
  site: ["example.com"],
  tables: ["sessions"],
  "compare-days": 0,
  mine: { top: 2 },
  graph: { "max-size": 2 },
  suggest: { "max-size": 3, "min-support": 1000 },
};

/** A folder with a pipeline file, its logs, its store and its reports. */
export class Site {
  folder = scratchFolder();
  file = join(this.folder, "daily.yaml");
  warnings = [];

  constructor(settings) {
    mkdirSync(this.log(""));
    this.configure(settings);
  }

  configure(settings) {
    const entries = Object.entries({ ...QUICK, ...settings }).filter(([, value]) => value !== undefined);
    writeFileSync(this.file, entries.map(([key, value]) => `${key}: ${JSON.stringify(value)}\n`).join(""));
  }

  path = (...names) => join(this.folder, ...names);
  log = (name) => this.path("logs", name);

  /** Takes text, bytes, or requests as for `logOf`. */
  append(name, data) {
    mkdirSync(dirname(this.log(name)), { recursive: true });
    appendFileSync(this.log(name), Array.isArray(data) ? logOf(data) : data);
    return this;
  }

  run(options) {
    return runPipeline(this.file, { onWarning: (warning) => this.warnings.push(warning), ...options });
  }

  state() {
    return JSON.parse(readFileSync(this.path("store/state.json"), "utf8"));
  }

  /** The lines that the store has counted. */
  lines() {
    return Object.values(this.state().days).reduce((sum, { counts }) => sum + counts.lines, 0);
  }

  days() {
    return readdirSync(this.path("reports")).filter((name) => /^\d/.test(name));
  }

  /** The rows of a day's sessions.csv, which has no quoted cells in these tests. */
  sessions(day) {
    const text = readFileSync(this.path("reports", day, "sessions.csv"), "utf8");
    const [names, ...rows] = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    return rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
  }

  trees() {
    return Object.fromEntries(this.days().map((day) => [day, this.sessions(day).map(({ tree }) => tree)]));
  }

  /** Every file of the output with its content, and the store's counts of lines. */
  outcome() {
    const counts = Object.entries(this.state().days).map(([day, stored]) => [day, stored.counts]);
    return { ...filesIn(this.path("reports")), ...Object.fromEntries(counts) };
  }
}

export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

/** The outcome of one run over these texts, each in a file of its own. */
export async function oneRun(texts, settings) {
  const site = new Site(settings);
  for (const [index, text] of texts.entries()) site.append(`${index}/whole.log`, text);
  await site.run();
  return site.outcome();
}

/** Lines that all differ, one a second. */
export function numbered(first, count, fields = {}) {
  return logOf(
    Array.from({ length: count }, (_, at) => ({ at: first + at, target: `/${(first + at) % 7}`, ...fields })),
  );
}

export function storedEvents(site) {
  const names = readdirSync(site.path("store/data")).filter((name) => /\.(events|carry)$/.test(name));
  const next = eventsOf(
    names.map((name) => site.path("store/data", name)),
    { index: 0, count: 1 },
  );
  const events = [];
  for (let event = next(); event; event = next()) events.push(event);
  return events;
}
