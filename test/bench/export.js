// A day of 500,000 visits as tables. The visits are those of the sample logs, over and over with new ids and times.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ingest, mine } from "../../dist/index.js";
import { SAMPLE_LOGS } from "../sample-site/index.js";
import { benchmark, ours, prepared } from "./harness.js";

const VISITS = 500_000;
const MIDNIGHT = Date.parse("2025-03-06T00:00:00Z");

async function largeDay() {
  const sample = [];
  const logs = readdirSync(SAMPLE_LOGS).filter((name) => name.startsWith("access"));
  for await (const session of ingest(logs.map((name) => join(SAMPLE_LOGS, name)))) sample.push(session);
  const sessions = Array.from({ length: VISITS }, (_, visit) => {
    const session = sample[visit % sample.length];
    const start = MIDNIGHT + Math.floor((visit * 86_400_000) / VISITS);
    const end = start + Date.parse(session.end) - Date.parse(session.start);
    const id = createHash("sha256").update(`${visit}`).digest("hex").slice(0, 14);
    return { ...session, id, start: new Date(start).toISOString(), end: new Date(end).toISOString() };
  });
  const records = [...sessions, ...(await mine(sessions))];
  return prepared("day.ndjson", () => records.map((record) => `${JSON.stringify(record)}\n`).join(""));
}

function check({ stderr }) {
  assert.match(stderr, /500,000 sessions/);
  assert.doesNotMatch(stderr, /Warning/);
  const rows = [...stderr.matchAll(/^ +([\d,]+) /gm)].map(([, count]) => Number(count.replaceAll(",", "")));
  return `${rows.reduce((sum, count) => sum + count).toLocaleString("en")} rows`;
}

await benchmark(
  [
    {
      name: "day",
      title: "500,000 visits and their patterns, all tables",
      async sides() {
        const day = await largeDay();
        return ["csv", "parquet", "csv,parquet,arrow"].map((formats) => ({
          name: `export --format ${formats}`,
          command: ours("export", day, "-o", "tables", "--format", formats),
          check,
        }));
      },
    },
  ],
  { runs: 3 },
);
