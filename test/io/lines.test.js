import { expect, test } from "vitest";
import { readLines } from "../../src/io/lines.js";

async function numberedLines(...chunks) {
  const data = (async function* () {
    yield* chunks;
  })();
  const result = [];
  for await (const { firstLine, lines } of readLines({ name: "sample", data })) {
    result.push(...lines.map((line, offset) => `${firstLine + offset}:${line}`));
  }
  return result;
}

test("every kind of line end counts once, wherever the chunks are cut", async () => {
  const bytes = Buffer.from("één\r\n\ntwo\rthree\nlast");
  for (let cut = 0; cut <= bytes.length; cut++) {
    const lines = await numberedLines(bytes.subarray(0, cut), bytes.subarray(cut));
    expect(lines).toEqual(["1:één", "2:", "3:two", "4:three", "5:last"]);
  }
});

test("an endless line is refused with its number", async () => {
  await expect(numberedLines("a\n", "x".repeat(65 << 20))).rejects.toThrow(
    "sample:2: the line is longer than 64 MB",
  );
});
