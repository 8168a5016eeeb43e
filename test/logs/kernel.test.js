// The kernel and the general reader must make the same of every line. SEEDS=100 makes this a long fuzzing run.

import { expect, test } from "vitest";
import { lineOf } from "../../src/logs/line.js";
import { openLog } from "../../src/logs/log.js";
import { openReader } from "../../src/logs/reader.js";
import { Scanner } from "../../src/logs/scan/scanner.js";
import { FIREFOX, request } from "../sessions/support.js";
import { seededRandom } from "../support/random.js";
import { damage } from "./damage.js";
import { randomLayout } from "./layouts.js";
import { WRAPPERS, WRITERS } from "./writers.js";

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, seed) => seed + 1);
const FIELDS =
  "time offset client forwarded visitor method target status referrer agent host purpose caseless";
const SETTINGS = [{}, { timezone: "Europe/Berlin" }, { visitor: "sid" }];
const WITHOUT_PLAN = /^(?:alb|elb|s3|haproxy|envoy)/;
/** 31 March 2024, when Berlin's clocks were put forward, in seconds after the first request. */
const CLOCK_CHANGE = 2_214_000;

function randomRequest(random) {
  const page = () => random.pick(["/", "/a", "/a?x=1", "/b/c.html", "/s.css", "/caf%C3%A9"]);
  return request({
    at: random.pick([0, CLOCK_CHANGE - 5000]) + random.below(10_000),
    client: random.pick(["203.0.113.1", "203.0.113.2", "198.51.100.7", "2001:db8::1"]),
    method: random.chance(0.9) ? "GET" : "POST",
    status: random.pick([200, 200, 304, 404]),
    target: page(),
    from: random.chance(0.7) ? page() : undefined,
    agent: random.pick([
      FIREFOX,
      FIREFOX,
      "Mozilla/5.0 (Macintosh) AppleWebKit/605 (KHTML, like Gecko) Safari/605",
    ]),
  });
}

const shown = (result) =>
  JSON.stringify("time" in result ? FIELDS.split(" ").map((field) => result[field]) : { ...result });

/** Gives the share of lines that the kernel read alone. */
async function expectSameReading(lines, options) {
  const text = Buffer.from(`${lines.join("\n")}\n`, "latin1");
  async function* data() {
    for (let at = 0; at < text.length; at += 50_000) yield text.subarray(at, at + 50_000);
  }
  const { blocks, layout } = await openLog({ name: "log", data: data() }, options);
  const read = openReader(layout, options);
  const scanner = new Scanner(options);
  let count = 0;
  for await (const block of blocks) {
    for (scanner.open(block, layout); scanner.next(); count++) {
      const [fast, general] = [shown(scanner.result), shown(read(lineOf(scanner.text)))];
      if (fast !== general) expect(fast, `${layout.findings.template ?? ""}\n${scanner.text}`).toBe(general);
    }
  }
  expect(count).toBe(lines.length);
  return 1 - scanner.generalLines / count;
}

/** Sound lines first, so that the format is found. Damage comes again with other values, as a key would. */
function linesOf(write, random, damaged = 600) {
  const sound = () => write(randomRequest(random), random.below(1000));
  const lines = Array.from({ length: 1000 }, sound);
  for (let line = 0; line < damaged; line++) {
    const seed = random.below(1e9);
    const times = 1 + random.below(2);
    for (let copy = 0; copy < 3; copy++) {
      const same = seededRandom(seed);
      lines.push(Array.from({ length: times }).reduce((text) => damage(text, same), sound()));
    }
  }
  return lines;
}

const planned = Object.entries(WRITERS).filter(([name]) => !WITHOUT_PLAN.test(name));

test.each(planned)("the kernel reads sound lines of %s by itself", async (_name, writer) => {
  const { header = "", write, options = {} } = writer;
  const lines = [...header.split("\n").slice(0, -1), ...linesOf(write, seededRandom(1), 0)];
  expect(await expectSameReading(lines, options)).toBeGreaterThan(0.85);
});

test.each(planned)(
  "the kernel reads damaged lines of %s as the general reader does",
  async (name, writer) => {
    const { header = "", write, options } = writer;
    for (const seed of SEEDS) {
      const lines = [...header.split("\n").slice(0, -1), ...linesOf(write, seededRandom(seed))];
      await expectSameReading(lines, { ...SETTINGS[(seed + name.length) % SETTINGS.length], ...options });
    }
  },
);

test.each(Object.entries(WRAPPERS).filter(([, wrap]) => wrap("x").endsWith("x")))(
  "the kernel steps over the prefix of %s",
  async (_name, wrap) => {
    for (const { write } of [WRITERS.combined, WRITERS.caddy]) {
      const wrapped = (request, line) => wrap("").replace(":02", `:${10 + (line % 50)}`) + write(request);
      expect(await expectSameReading(linesOf(wrapped, seededRandom(1), 0), {})).toBeGreaterThan(0.85);
      for (const seed of SEEDS) await expectSameReading(linesOf(wrapped, seededRandom(seed), 300), {});
    }
  },
);

test("the kernel reads inferred layouts as the general reader does, and most of them by itself", async () => {
  const shares = [];
  for (let seed = 1; seed <= 10 * SEEDS.length; seed++) {
    const random = seededRandom(seed);
    const write = randomLayout(random);
    shares.push(await expectSameReading(linesOf(write, random, 200), random.pick(SETTINGS)));
  }
  expect(shares.filter((share) => share > 0.5).length).toBeGreaterThan(0.7 * shares.length);
});

const ISO = "2024-03-05T10:00:00Z";

test.each([
  [`$remote_addr $time_iso8601 $http_user_agent [$request] $_`, `${ISO} a b [GET /a HTTP/1.1] 1`, "/a", "[a"],
  [`$remote_addr $time_iso8601 $request $_ $status`, `${ISO} GET /a HTTP/1.1 7 200`, "HTTP", "HTP"],
  [`$remote_addr $time_iso8601 $status $_ $request_uri`, `${ISO} 200 - /a`, "200", "2 :"],
  [`$remote_addr $request_uri,$http_user_agent,$datetime,$_`, `/a,b,${ISO},1`, ":00Z", ",'2290',:34"],
  [`$remote_addr $msec $request_uri`, "1709641228.369 /a", ".369", "369"],
  [
    `$remote_addr $time_local $http_user_agent "$request"`,
    `05/Mar/2024:11:43:07 +0000 a "GET /"`,
    "+0000",
    "+0",
  ],
])("a line that departs from %s is read alike", async (logFormat, rest, sound, damaged) => {
  const lines = [rest, rest, rest, rest.replace(sound, damaged), rest].map((line) => `203.0.113.1 ${line}`);
  await expectSameReading(lines, { logFormat });
});

test("ids start afresh when the kernel's tables are full", async () => {
  const lines = Array.from({ length: 80_000 }, (_, line) =>
    WRITERS.combined.write(
      request({
        at: line,
        target: `/${(line >> 1) % 36_000}`,
        from: `/${"x".repeat(line % 3 ? 0 : 200)}${line >> 3}`,
      }),
    ),
  );
  expect(await expectSameReading(lines, {})).toBeGreaterThan(0.2);
});
