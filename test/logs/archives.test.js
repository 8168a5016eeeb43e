import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decompress } from "../../dist/io/decompress.js";
import { logOf, run } from "../sessions/support.js";
import { scratchFolder } from "../support/cli.js";
import { seededRandom } from "../support/random.js";

const first = logOf([{}, { at: 5, target: "/a", from: "/" }]);
const second = logOf([{ at: 9, target: "/b", from: "/a" }]);
const TREES = ["/ /a /b -1 -1"];
const PROGRAMS = ["gzip", "zstd", "bzip2", "xz"];

function pack(command, input, cwd) {
  return execFileSync("sh", ["-c", command], { input, cwd, maxBuffer: Infinity, stdio: "pipe" });
}

async function unpacked(bytes) {
  return Buffer.concat(
    await arrayOf(
      decompress(
        (async function* () {
          yield bytes;
        })(),
      ),
    ),
  );
}

async function arrayOf(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

describe.each(PROGRAMS)("%s", (program) => {
  const member = (text) => pack(`${program} -c`, text);

  test("may have zeros between its members and after them", async () => {
    const bytes = Buffer.concat([member(first), Buffer.alloc(512), member(second), Buffer.alloc(8)]);
    expect(await run(bytes)).toMatchObject({ trees: TREES, summary: { lines: 3 } });
  });

  test("that a server went on writing to gives the lines of both parts", async () => {
    const { trees, error } = await run(Buffer.concat([member(first), Buffer.from(second)]));
    expect([trees, error]).toEqual([TREES, undefined]);
  });

  test("that other bytes follow gives its lines, and then fails", async () => {
    const { trees, error } = await run(Buffer.concat([member(first + second), Buffer.from("\x01\x02junk")]));
    expect([trees, error.problem]).toEqual([TREES, `the ${program} data is cut short or damaged`]);
  });
});

test.each([...PROGRAMS.map((program) => `${program} -c`), "xz -c --check=sha256", "zip -q - - | cat"])(
  "no changed byte of `%s` gives other text in silence",
  async (command) => {
    const bytes = pack(command, first + second);
    const random = seededRandom(command.length);
    for (let trial = 0; trial < 60; trial++) {
      const damaged = Buffer.from(bytes);
      damaged[10 + random.below(bytes.length - 10)] ^= 1 << random.below(8);
      const outcome = await unpacked(damaged).then(String, (error) => error.kind);
      expect([first + second, "input"]).toContain(outcome);
    }
  },
);

test.each([
  "xz --check=sha256",
  "xz --check=none",
  "xz --check=crc32 --block-size=200 -T2",
  "xz --lzma2=preset=0,dict=192MiB",
  "zstd --long=31",
  "zstd --no-check",
  "gzip | gzip",
])("`%s` is read", async (command) => {
  expect(String(await unpacked(pack(command, first + second)))).toBe(first + second);
});

test("an xz filter that cannot be undone is named", async () => {
  const { error } = await run(pack("xz --delta --lzma2", first));
  expect(error.message).toMatch(/has a filter besides LZMA2.*xz -dc/);
});

test("zstd's repeats are found from 140 MB away", async () => {
  const random = seededRandom(1);
  const noise = Buffer.from(Uint8Array.from({ length: 1 << 16 }, () => random.below(256)));
  const data = Buffer.concat([noise, Buffer.alloc(140 << 20, "x"), noise]);
  const bytes = pack("zstd -1 --long=31", data);
  expect(bytes.length).toBeLessThan(1.5 * noise.length);
  expect((await unpacked(bytes)).equals(data)).toBe(true);
});

describe("an archive", () => {
  function folder() {
    const root = scratchFolder();
    const deep = join(root, "logs", "x".repeat(120));
    mkdirSync(deep, { recursive: true });
    writeFileSync(join(root, "logs", "a.log"), `\ufeff${first.trimEnd()}`);
    writeFileSync(join(root, "logs", "._a.log"), "\0\x05\x16\x07 Mac OS X");
    writeFileSync(join(root, "logs", "empty.log"), "");
    writeFileSync(join(deep, "b.log.gz"), pack("gzip", second));
    return root;
  }

  test.each([
    "tar -c --format=gnu logs",
    "tar -c --format=pax logs | zstd",
    "zip -qr a.zip logs; cat a.zip",
    "zip -qr -fz a.zip logs; cat a.zip",
    "zip -qr - logs | cat",
    "zip -qr0 - logs | cat",
    "tar -czf a.tgz logs; zip -q - a.tgz | cat",
  ])("from `%s` gives the lines of its files, and fails when cut", async (command) => {
    const bytes = pack(command, "", folder());
    const { trees, summary, error } = await run(bytes);
    expect([trees, summary.lines, error]).toEqual([TREES, 3, undefined]);
    const cut = command.includes("gnu") ? 1024 : bytes.length >> 2;
    expect((await run(bytes.subarray(0, cut))).error.message).toMatch(/cut short/);
  });

  test.each([
    ["zip -q -P secret - logs/a.log", /"logs\/a.log" in the zip archive is encrypted/],
    ["zip -q -Z bzip2 - logs/a.log | cat", /method 12/],
    ["mkdir xl; cp logs/a.log xl; zip -qr - xl", /spreadsheet.*CSV/],
  ])("from `%s` is refused with its cause", async (command, message) => {
    expect((await run(pack(command, "", folder()))).error.message).toMatch(message);
  });
});
