// `journeys` and `outcomes` beside the default `mine`, on the same session records.
//   node test/bench/journeys.js [JOB…] [--runs N] [--list]
import { spawnSync } from "node:child_process";
import { plantedVisits } from "../journeys/planted.js";
import { seededRandom } from "../support/random.js";
import { sharedIsAbsent, sharedPath } from "../support/shared.js";
import { benchmark, ours, prepared, scratchPath } from "./harness.js";

const recordsOf = ({ stdout }) => stdout.split("\n").filter(Boolean).map(JSON.parse);

function sides(file, checkJourneys) {
  return [
    { name: "mine", command: ours("mine", file), check: (run) => `${recordsOf(run).length} patterns` },
    {
      name: "journeys",
      command: ours("journeys", file),
      target: { maxRatio: 2 },
      check: (run) => checkJourneys(recordsOf(run)),
    },
    { name: "outcomes", command: ours("outcomes", file) },
  ];
}

function generated(visits) {
  const { trees, journeys } = plantedVisits(1, { visits });
  const random = seededRandom(1);
  const session = (tree) => {
    const views = (tree.split(" ").length + 1) / 2;
    return JSON.stringify({
      type: "session",
      views,
      tree,
      times: Array.from({ length: views }, (_, node) => node && 60 * node + random.below(60)),
      source: random.pick(["direct", "search", "social", "link"]),
      device: random.pick(["desktop", "mobile"]),
    });
  };
  return sides(
    prepared(`${visits}.ndjson`, () => `${trees.map(session).join("\n")}\n`),
    (found) => {
      const planted = found.filter(({ tree, surprising }) => surprising && journeys.includes(tree));
      return `${found.length} journeys, with ${planted.length} of the ${journeys.length} planted`;
    },
  );
}

function real(log) {
  const file = scratchPath("real.ndjson");
  const [node, ...args] = ours("ingest", sharedPath(log), "-o", file);
  spawnSync(node, args);
  return sides(file, (found) => `${found.length} journeys`);
}

const courses = {
  name: "courses",
  title: "courses-2015, about 1,000 visits",
  sides: () => real("data/sites/courses-2015.log.gz"),
};

await benchmark(
  [
    ...(sharedIsAbsent ? [] : [courses]),
    { name: "small", title: "1,000 generated visits", sides: () => generated(1000) },
    { name: "medium", title: "20,000 generated visits", sides: () => generated(20_000) },
    { name: "large", title: "500,000 generated visits", sides: () => generated(500_000) },
  ],
  { runs: 3 },
);
