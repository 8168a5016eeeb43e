import fc from "fast-check";
import { expect, test } from "vitest";
import { parseTree } from "../../dist/index.js";
import { request, run } from "../sessions/support.js";
import { seededRandom } from "../support/random.js";
import { damage } from "./damage.js";
import { WRAPPERS, WRITERS, writeLog } from "./writers.js";

const visit = [request(), request({ at: 4, target: "/a?x=1", from: "/" })];

/** `run` itself checks that the counters add up. */
async function expectSound(bytes, options) {
  const { sessions, summary, error } = await run(bytes, { bots: "keep", ...options });
  expect(error?.kind ?? "input").toBe("input");
  for (const { tree, start } of sessions) {
    expect(parseTree(tree).labels.join("")).not.toMatch(/[\s\p{Cc}]/u);
    expect(start).toMatch(/^\d{4}-/);
  }
  return summary;
}

test.each(Object.entries(WRITERS))("damaged lines of %s are each counted once", async (name, writer) => {
  const random = seededRandom(name.length);
  const lines = Array.from({ length: 1500 }, () => {
    let line = writer.write(random.pick(visit));
    if (random.chance(0.2)) line = random.pick(Object.values(WRAPPERS))(line);
    for (let times = random.below(4); times > 0; times--) line = damage(line, random);
    return line;
  });
  const text = `${writeLog(writer, visit)}${lines.join("\n")}\n`;
  const summary = await expectSound(Buffer.from(text, "latin1"), writer.options);
  expect(summary.lines).toBe(text.split("\n").length - 1);
  expect(summary.pageViews).toBeGreaterThan(100);
});

test.each(Object.entries(WRITERS))(
  "long runs of one thing in a line of %s do not stall the reader",
  async (_name, writer) => {
    const line = writer.write(visit[1]);
    const random = seededRandom(1);
    const lines = ['"', "\\", " ", "/", ":", "1", '" ', ", ", "[", "a.", '{"a":'].flatMap((piece) =>
      [0, line.indexOf("/a") + 2, line.indexOf("example.com/"), random.below(line.length), line.length].map(
        (at) => line.slice(0, at) + piece.repeat(5000) + line.slice(at),
      ),
    );
    await expectSound(writeLog(writer, visit) + lines.join("\n"), writer.options);
  },
);

test("any bytes, behind any signature, end in counts or in a clear error", async () => {
  const signatures = [
    "",
    "1f8b08",
    "28b52ffd",
    "425a6839314159265359",
    "fd377a585a0000",
    "fffe",
    "5b7b22",
    "234669656c64733a",
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...signatures),
    fc.uint8Array({ maxLength: 300, size: "max" }),
    async (hex, bytes) => {
      await expectSound(Buffer.concat([Buffer.from(hex, "hex"), bytes]));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 120 });
});

test("any format string is used, or refused as a wrong call", async () => {
  const pieces = fc.constantFrom(
    "%h",
    "%t",
    "%r",
    "%U",
    "%q",
    "%{%d %b}t",
    "%{%Q}t",
    "$uri",
    "$msec",
    "$remote_addr",
    "$constructor",
    " ",
    '"',
    "'",
    ":",
    "\\",
  );
  const property = fc.asyncProperty(fc.array(pieces, { maxLength: 12, size: "max" }), async (parts) => {
    await expectSound(writeLog(WRITERS.combined, visit), { logFormat: parts.join("") }).catch((error) =>
      expect(error.kind).toBe("usage"),
    );
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});
