// What graph, suggest and site cost on top of reading the log, on a catalogue in which nearly every page is seen once.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { sharedPath } from "../support/shared.js";
import { benchmark, ours, prepared } from "./harness.js";

const MAKE_LOG = sharedPath("cases/make-log.cjs");

function job(name, title, args, target) {
  return {
    name,
    title,
    sides() {
      const log = prepared(`${name}.log`, () =>
        execFileSync(process.execPath, [MAKE_LOG, ...args], { maxBuffer: Number.POSITIVE_INFINITY }),
      );
      const side = (command, said, ...flags) => ({
        name: command,
        command: ours(command, log, ...flags),
        check: ({ stderr }) => assert.match(stderr, said),
      });
      return [
        side("ingest", /page views/),
        { ...side("suggest", /^Ranked/m), target },
        side("graph", /^Searched/m, "--shapes"),
        side("site", /^The site graph has/m),
      ];
    },
  };
}

await benchmark(
  [
    job("narrow", "a catalogue of 20,000 pages", ["wide", "20000"]),
    job("wide", "a catalogue of 200,000 pages", ["wide", "200000"], { seconds: 5 }),
    job("dense", "100,000 visits to 300 pages", ["people", "100000"]),
  ],
  { runs: 3 },
);
