// The shapes that real sites have and that are hard for the miners, each at two sizes, at support 2.
//   node test/bench/hard-shapes.js [JOB…] [--runs N] [--list]
import { counted } from "../../dist/io/numbers.js";
import { seededRandom } from "../support/random.js";
import { benchmark, ours, prepared } from "./harness.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const node = (label, children = []) => [label, ...children.map((child) => `${child} -1`)].join(" ");

/** Five visits, each made from its number and a source of chance. */
function visits(make) {
  const random = seededRandom(1);
  return times(5, (visit) => make(visit, random)).join("\n");
}

const menus = (size) =>
  visits((visit) =>
    node(
      "/",
      times(size - visit, () => "/item"),
    ),
  );

const lessons = (size) =>
  visits((_, random) =>
    node(
      "/course",
      times(size, (lesson) => node("/lesson", [`/quiz-${lesson}`])).filter(() => !random.chance(0.02)),
    ),
  );

const pagination = (size) =>
  visits((visit) => `/ ${"/list ".repeat(size - visit)}/end${" -1".repeat(size - visit + 1)}`);

const crawls = (size) =>
  visits((visit) => `/ ${"/list /item -1 /item -1 ".repeat(size - visit)}${"-1 ".repeat(size - visit)}`);

/** Two courses, whose index leads to every lesson, and each lesson to the next. */
function hubs(size) {
  const course = [
    "t directed\nv 0 index",
    ...times(size, (lesson) => `v ${lesson + 1} lesson\ne 0 ${lesson + 1}`),
    ...times(size - 1, (lesson) => `e ${lesson + 1} ${lesson + 2}`),
  ].join("\n");
  return `${course}\n${course}\n`;
}

const CLOSED = ["mine", "--closed"];
const FPMINER = ["graph", "--algorithm", "fpminer", "--max-size", 6];

const job = (name, title, make, smaller, call) => ({
  name,
  title,
  sides: () =>
    [smaller, 10 * smaller].map((size) => ({
      name: counted(size, "page"),
      command: ours(
        ...call,
        "--min-support",
        2,
        prepared(`${name}-${size}`, () => make(size)),
      ),
      check: ({ stdout }) => counted(stdout.split("\n").length - 1, "pattern"),
    })),
});

await benchmark(
  [
    job("menus", "closed, like leaves", menus, 5000, CLOSED),
    job("lessons", "closed, like siblings with a page of their own", lessons, 30, CLOSED),
    job("pagination", "closed, a run of one label", pagination, 10_000, CLOSED),
    job("crawls", "closed, a run of one label with items on each page", crawls, 300, CLOSED),
    job("hubs", "FPMiner up to 6 vertices, two hubs", hubs, 500, FPMINER),
  ],
  { runs: 3 },
);
