import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { clicktrees, ROOT, scratchFolder } from "../../support/cli.js";

const EXAMPLE = join(ROOT, "test/graphs/inexact/fixtures/inexact-example.lg");
const IMAXAFG = ["graph", "--algorithm", "imaxafg"];

test("on the sample site, the view shows the one product whose page lacks the link to its manual", () => {
  const logs = ["03.log.gz", "04.log.gz", "05.log.gz", "06.log"].map((end) =>
    join(ROOT, `sample-logs/access-2025-03-${end}`),
  );
  const input = clicktrees(["ingest", ...logs]).stdout;
  const { stdout } = clicktrees([...IMAXAFG, "--min-visits", "3", "--max-size", "4", "--format", "text"], {
    input,
  });
  const [, first] = stdout.split("\n\n");
  expect(first).toMatch(/^In 11 places, and almost in 1 more/);
  expect(first).toContain("no step /shop/cameras/doorbell → /docs/cameras/doorbell");
});

test("a dictionary is read from a file", () => {
  const similar = join(scratchFolder(), "similar.txt");
  writeFileSync(similar, "A B 0\n");
  const strict = [...IMAXAFG, EXAMPLE, "--min-support", "3", "--max-distance", "0", "--counting", "strict"];
  expect(clicktrees(strict).records).toEqual([]);
  const { records } = clicktrees([...strict, "--similar", similar]);
  expect(records.map(({ support }) => support)).toContain(3);
});

test("with no threshold a small graph is mined at support 3, with no bound on size", () => {
  const { records, stderr } = clicktrees([...IMAXAFG, EXAMPLE, "--max-distance", "2"]);
  expect(records).toHaveLength(2);
  expect(stderr).toContain("Chose --min-support 3, so");
});

test("a search that passes its limit fails with a way out, and writes nothing", () => {
  const vertices = Array.from({ length: 60 }, (_, at) => `v ${at} ${at % 7}\n`);
  const edges = vertices.flatMap((_, at) => [1, 5, 11].map((step) => `e ${at} ${(at * at + step) % 60}\n`));
  const input = [...vertices, ...edges].join("");
  const result = clicktrees(
    [...IMAXAFG, "--min-support", "2", "--max-distance", "4", "--time-limit", "0.2"],
    { input },
  );
  expect(result).toMatchObject({ status: 1, stdout: "" });
  expect(result.stderr).toMatch(/did not finish.*--max-size/);
});

test("a distance that is no number, or below 0, is a wrong call", () => {
  for (const value of ["far", "-1"])
    expect(clicktrees([...IMAXAFG, EXAMPLE, "--max-distance", value]).status).toBe(2);
});
