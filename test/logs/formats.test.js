import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { HOST, sampleSite } from "../sample-site/index.js";
import { combined, named, request, run } from "../sessions/support.js";
import { scratchFolder } from "../support/cli.js";
import { googleEntry, requestsIn, WRAPPERS, WRITERS, writeLog } from "./writers.js";

const requests = requestsIn(sampleSite({ days: 1, visitsPerDay: 40 }).logs[0].text, HOST);

/** The id covers the host, which only some formats carry. */
const withoutIds = ({ sessions }) => sessions.map(({ id, ...rest }) => JSON.stringify(rest)).sort();

async function expected(lacks = []) {
  const absent = Object.fromEntries(lacks.map((field) => [field, undefined]));
  return withoutIds(
    await run(requests.map((each) => JSON.stringify({ ...each, path: each.target, ...absent })).join("\n")),
  );
}

test.each(Object.entries(WRITERS))("%s gives the visits that its fields allow", async (name, writer) => {
  const result = await run(writeLog(writer, requests), writer.options);
  expect(result.sessions.length).toBeGreaterThan(20);
  expect(withoutIds(result)).toEqual(await expected(writer.lacks));
  expect(result.summary).toMatchObject({
    unreadable: 0,
    warnings: [],
    files: [{ format: name.split(" ")[0] }],
  });
});

describe.each(Object.entries(WRAPPERS))("inside %s", (name, wrap) => {
  test("every format is read as it is bare", async () => {
    const some = requests.slice(0, 30);
    for (const [format, writer] of Object.entries(WRITERS)) {
      const bare = await run(writeLog(writer, some), writer.options);
      const { sessions, summary } = await run(writeLog(writer, some, wrap), writer.options);
      expect(sessions, format).toEqual(bare.sessions);
      expect
        .soft(summary.files[0], format)
        .toMatchObject({ unreadable: 0, format: expect.stringContaining(` in ${name.split(" ")[0]}`) });
    }
  });

  test("other messages are notices, and a broken request is unreadable", async () => {
    const lines = ["worker started", combined(request()), combined(request()).slice(0, 50), "worker stopped"];
    const { summary } = await run(lines.map(wrap).join("\n"));
    expect(summary).toMatchObject({ pageViews: 1, otherReasons: { notice: 2 }, rejects: [{ line: 3 }] });
  });
});

test("a line that a container runtime cut in two is joined again", async () => {
  const line = combined(request({ target: `/long?${"x".repeat(20_000)}` }));
  const [head, tail] = [line.slice(0, 16_384), line.slice(16_384)];
  const first = combined(request({ at: -5 }));
  const cutByDocker = JSON.stringify({ log: head, stream: "stdout", time: "2024-03-05T10:00:02Z" });
  const logs = [
    [WRAPPERS.docker(first), cutByDocker, WRAPPERS.docker(tail)],
    [WRAPPERS.kubernetes(first), WRAPPERS.kubernetes(head).replace(" F ", " P "), WRAPPERS.kubernetes(tail)],
  ];
  for (const lines of logs)
    expect(await run(lines.join("\n"))).toMatchObject({
      trees: ["/ /long -1"],
      summary: { lines: 3, unreadable: 0 },
    });
});

test("each file has its own format, and a file may change its format halfway", async () => {
  const half = requests.length >> 1;
  const [early, late] = [
    writeLog(WRITERS.combined, requests.slice(0, half)),
    writeLog(WRITERS["json from nginx"], requests.slice(half)),
  ];
  expect(withoutIds(await run([named(late), named(early)]))).toEqual(await expected());
  expect(withoutIds(await run(early + late))).toEqual(await expected());
});

test("a named format is the only one that is tried", async () => {
  const { error, summary } = await run(writeLog(WRITERS.combined, requests), { logFormat: "alb" });
  expect(summary.unreadable).toBe(requests.length);
  expect(error.message).toMatch(/^access\.log:1: the file is mostly unreadable/);
});

test.each([0, 2])("one JSON array, indented by %i, is read as its entries", async (indent) => {
  const text = JSON.stringify(requests.map(googleEntry), null, indent);
  expect(withoutIds(await run(text))).toEqual(await expected());
  const cut = await run(text.slice(0, text.length >> 1));
  expect(cut.sessions.length).toBeGreaterThan(5);
  expect(cut.error.message).toMatch(/^access\.log: the JSON is cut short or malformed after \d+ entries/);
});

test("a Parquet table is read from a file or a stream, with its typed columns", async () => {
  const { default: pl } = await import("nodejs-polars");
  const bytes = pl
    .DataFrame([
      pl.Series("user_id", [2n ** 60n, 2n ** 60n + 1n, 2n ** 60n], pl.UInt64),
      pl.Series(
        "event_time",
        [0, 1, 2].map((at) => new Date(request({ at }).time)),
      ),
      pl.Series("page", ["/", "/other", "/café"]),
      pl.Series("price", [1.5, null, 2]),
    ])
    .writeParquet();
  const file = join(scratchFolder(), "events[1]");
  writeFileSync(file, bytes);
  for (const input of [file, named(bytes)]) {
    const { sessions, error } = await run([input]);
    expect(error).toBeUndefined();
    expect(sessions).toMatchObject([
      { tree: "/ /café -1", start: "2024-03-05T10:00:00.000Z" },
      { tree: "/other" },
    ]);
  }
  expect((await run(bytes.subarray(0, -20))).error.message).toMatch(
    /^access\.log: the Parquet data is cut short/,
  );
});
