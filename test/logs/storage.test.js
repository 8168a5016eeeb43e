import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { sampleSite } from "../sample-site/index.js";
import { logOf, named, run } from "../sessions/support.js";

const { text } = sampleSite({ days: 1, visitsPerDay: 300 }).logs[0];
const whole = await run(text);
const pack = (program, input) => execFileSync(program, ["-1c"], { input });

async function* inPieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

test.each(["gzip", "zstd", "bzip2", "xz"])(
  "%s is read with many members, in pieces of any size",
  async (program) => {
    const members = [text.slice(0, 1000), "", text.slice(1000, 200_000), text.slice(200_000)];
    const bytes = Buffer.concat(members.map((member) => pack(program, member)));
    for (const size of [13, 4096, Infinity]) expect(await run(inPieces(bytes, size))).toEqual(whole);
  },
);

test.each(["gzip", "zstd", "bzip2", "xz"])(
  "%s that is cut short gives its good lines, and then fails",
  async (program) => {
    const bytes = pack(program, text);
    const { error, summary } = await run([
      named(bytes.subarray(0, bytes.length * 0.8), "cut"),
      named(logOf([{}]), "next"),
    ]);
    expect(error.message).toMatch(`cut: the ${program} data is cut short or damaged`);
    expect(summary.files.map(({ lines }) => lines > whole.summary.lines / 3 || lines)).toEqual([true, 1]);
    for (const length of [12, bytes.length - 1])
      expect((await run(bytes.subarray(0, length))).error.kind).toBe("input");
  },
);

test.each([
  ["UTF-16 LE", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
  ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ["3 MB of NULs in front", Buffer.concat([Buffer.alloc(3 << 20), Buffer.from(text)])],
])("%s changes nothing", async (_name, bytes) => {
  expect(await run(inPieces(bytes, 4099))).toEqual(whole);
});

test("a line of 300 MB is refused, and the lines around it are used", async () => {
  const filler = Buffer.alloc(1 << 20, "x");
  async function* data() {
    yield logOf([{}]);
    for (let i = 0; i < 300; i++) yield filler;
    yield `\n${logOf([{ at: 5, target: "/a" }])}`;
  }
  const { trees, summary } = await run(data());
  expect(trees).toEqual(["/ /a -1"]);
  expect(summary.rejects).toMatchObject([{ line: 2, problem: "the line is longer than 1 MB" }]);
});

test("the format is found behind a long run of junk", async () => {
  const { sessions, summary, error } = await run("junk\n".repeat(500) + text);
  expect([sessions, summary.unreadable, error]).toEqual([whole.sessions, 500, undefined]);
});

test("a file of messages alone is no error, but is named", async () => {
  const { summary, error } = await run("2024/03/05 10:00:00 [error] 7#7: *1 open() failed\n");
  expect([summary.warnings, error]).toEqual([
    [expect.stringMatching(/holds no requests.*access\.log/)],
    undefined,
  ]);
});
