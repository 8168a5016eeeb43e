import { readdirSync } from "node:fs";
import { join } from "node:path";
import { analyse, ingest } from "../../src/index.js";
import { SAMPLE_LOGS } from "../sample-site/index.js";

export const LOGS = readdirSync(SAMPLE_LOGS)
  .filter((file) => file.startsWith("access"))
  .map((file) => join(SAMPLE_LOGS, file));

/** The sample site's sessions, then ingest's summary. */
export async function sampleRecords() {
  const records = [];
  for await (const session of ingest(LOGS, { onSummary: (summary) => records.push(summary) }))
    records.push(session);
  return records;
}

/** Page names that would be markup, a formula or a change of direction if they were not kept as text. */
export const HOSTILE = [
  "/<script>document.title='ran'</script>",
  "/</script><img/src=x/onerror=document.title='ran'>",
  "/\"onmouseover=\"document.title='ran'",
  "/</title></svg><b>bold</b><!--",
  "=HYPERLINK(1)&amp;$&`x`",
  "/\u202egpj.exe\u001b[31m",
  "__proto__",
];

/** An analysis in which the given pages are in every part of the report. */
export function analysisOf(pages) {
  const [first, ...others] = pages;
  const today = others.flatMap((page, at) => {
    const next = others[(at + 1) % others.length];
    return Array(20)
      .fill([`${first} ${page} -1 ${next} -1`, `${page} ${next} /end -1 -1`, "/alone"])
      .flat();
  });
  const sessions = today.map((tree) => ({
    type: "session",
    tree,
    referrer: first,
    source: first,
    device: first,
  }));
  return analyse(sessions, { earlier: Array(200).fill(`${first} /old -1`), names: [others[0], others[1]] });
}
