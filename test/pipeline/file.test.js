import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPipeline } from "../../src/pipeline/file/pipeline.js";
import { ROOT, scratchFolder } from "../support/cli.js";

function read(text) {
  const file = join(scratchFolder(), "p.yaml");
  writeFileSync(file, text);
  return readPipeline(file);
}

test("paths start at the file's folder, and values are spelled as the flags are", async () => {
  const pipeline = await read(`logs: a.log
timezone: +05:30
retention: 2w
ingest: { timeout: 10, keep-bots: yes, field: { page: url }, since: 2025-03-01 }
mine:
  min-support: 0.5%
  time-limit: 2m
graph: { undirected: true, group: &items ["/item/*"] }
suggest: { group: *items }
rules:
`);
  expect(pipeline).toMatchObject({
    logs: ["a.log"],
    store: join(pipeline.folder, "store"),
    output: join(pipeline.folder, "reports"),
    retention: 14,
    tables: { formats: ["csv"] },
    ingest: { timezone: "+05:30", timeout: 600, bots: "keep", fields: { page: "url" }, since: "2025-03-01" },
    analysis: {
      mine: { minSupport: "0.5%", timeLimit: 120 },
      graph: { directed: false },
      suggest: { group: ["/item/*"] },
    },
  });
});

test("any line end will do, and a legacy code page is refused with its line", async () => {
  expect(await read("logs: a.log\rtitle: b\r")).toMatchObject({ logs: ["a.log"], title: "b" });
  await expect(read(Buffer.from("logs: a.log\ntitle: Café\n", "latin1"))).rejects.toThrow(
    /:2: .*Save .* as UTF-8/,
  );
});

test("a file saved on Windows is read", async () => {
  const pipeline = await read(Buffer.from("\ufefflogs: [é.log]\r\ntitle: Café\r\n", "utf16le"));
  expect(pipeline).toMatchObject({ logs: ["é.log"], title: "Café" });
});

test.each([
  ["timzone: UTC", ':2: there is no key "timzone". Did you mean timezone?'],
  ["export: [csv]", "Did you mean exports?"],
  [
    "mine:\n  top: 5\n  minSupport: 3",
    ':4: there is no key "minSupport" under mine. Did you mean min-support?',
  ],
  ["min-support: 3", "It belongs under mine or graph or suggest."],
  ["ingest:\n  site: a.com", ':3: there is no key "site" under ingest. It belongs at the top'],
  ["constructor: 1", "The keys here are logs, site"],
  ["exports:\n  - csv\n  - parqet", ':4: exports cannot be "parqet". Did you mean parquet?'],
  ["timezone: Europe/Berln", ':2: "Europe/Berln" is no time zone. Did you mean Europe/Berlin?'],
  ["store:", ":2: store has no value"],
  ["store: [a, b]", ":2: store takes a plain value"],
  ["store: x\noutput: ./x", "store and output are one folder"],
  ["retention: 3 months", ':2: retention cannot be "3 months"'],
  ["memory: 10", ':2: memory cannot be "10". Give a whole number of at least 256.'],
  ["mine: 5", ":2: mine takes options of its own"],
  ["mine:\n  closed: maybe", ':3: closed cannot be "maybe". Give true or false.'],
  ["mine:\n  top: 5\n  min-support: lots", ':4: min-support cannot be "lots"'],
  ["mine:\n  max-size: 2\n  min-size: 3", "min-size 3 is above max-size 2"],
  ["graph:\n  closed: true\n  beam: 3", ":4: beam is an option of Subdue"],
  ["rules:\n  min-lift: 2\n  min-confidence: 60", ':4: min-confidence cannot be "60"'],
  ["ingest:\n  gaps: split\n  log-format: ngnix", ":4: log-format cannot be"],
  ["logs: [b]", ":2: this key is given twice"],
  ["mine:\n\ttop: 5", ":3: this line is indented with a tab"],
  ["site: *.example.com", ':2: "*.example.com" starts with a star'],
  ["site: [a\nstore: b", "this is not valid YAML"],
])("%j is refused with its line and a fix", async (text, message) => {
  await expect(read(`logs: [a]\n${text}\n`)).rejects.toMatchObject({
    kind: "usage",
    message: expect.stringContaining(message),
  });
});

test.each([
  ["", "names no logs"],
  ["just some words\n", "not a pipeline file"],
])("%j is no pipeline", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test("the examples are valid", async () => {
  const examples = readdirSync(join(ROOT, "pipelines")).filter((name) => name.endsWith(".yaml"));
  expect(examples).toContain("daily.yaml");
  for (const name of examples)
    expect((await readPipeline(join(ROOT, "pipelines", name))).logs).not.toEqual([]);
});
