import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { ClicktreesError } from "../../io/errors.js";
import { counted } from "../../io/numbers.js";
import { writeTo } from "../../io/output.js";
import { flag } from "../../options/values.js";
import type { DraftOptions, PipelineDraft } from "../../pipeline/init/draft.js";
import { DRAFT_OPTIONS } from "../../pipeline/option-table.js";
import type { Command } from "../command.js";
import { compileOnlyHotCode } from "../engine.js";
import { OUTPUT_FILE } from "../output.js";
import { note, warn } from "../terminal.js";

interface Flags extends DraftOptions {
  output?: string;
  force?: boolean;
}

export const command: Command<Flags> = {
  summary: "write a first pipeline for `clicktrees run`, from a look at the logs",
  arguments: { "<logs...>": "log files, a folder, or a pattern in quotes" },
  options: DRAFT_OPTIONS.with<Flags>({
    "Output:": {
      output: { ...OUTPUT_FILE, help: "default: standard output" },
      force: { value: flag, help: "replace the file if it exists" },
    },
  }),
  examples: [
    "clicktrees init /var/log/nginx/access.log -o daily.yaml",
    "clicktrees init /srv/cdn-logs --site example.com --timezone America/New_York > daily.yaml",
  ],
  memory: "16 MB of the newest logs.",
  run,
};

async function run(logs: string[], { output, force, ...options }: Flags): Promise<void> {
  compileOnlyHotCode();
  const file = output === "-" ? undefined : output;
  if (file !== undefined && !force && existsSync(file) && statSync(file).size > 0)
    throw new ClicktreesError("usage", "the file exists", { file, fix: "Name another, or add --force." });
  const { draftPipeline } = await import("../../pipeline/init/draft.js");
  const draft = await draftPipeline(logs, options);
  await writeTo(file, (destination) => destination.write(draft.text));
  note(describe(draft, file));
  for (const warning of draft.summary.warnings) warn(warning);
  const here = Intl.DateTimeFormat().resolvedOptions().timeZone;
  if (!options.timezone && (draft.timezone !== "UTC" || !/UTC$/.test(here)))
    warn(
      `Days begin at midnight ${draft.timezone}. Check \`timezone\` before the first run; this machine is on ${here}.`,
    );
}

function describe({ summary, files }: PipelineDraft, file: string | undefined): string {
  const formats = [...new Set(summary.files.filter(({ lines }) => lines > 0).map(({ format }) => format))];
  const seen = `${counted(summary.lines, "line")}${formats.length > 0 ? ` (${formats.join("; ")})` : ""}`;
  const found = `Looked at ${seen} with ${counted(summary.sessions, "visit")}. The pipeline matches ${counted(files, "file")}.`;
  if (file === undefined) return `${found}\nSave it as daily.yaml, and try: clicktrees run daily.yaml`;
  const [node, program, pipeline] = [process.execPath, process.argv[1], resolve(file)].map(shellWord);
  // Cron's PATH seldom has Node, and cron takes % for a line break.
  const line = `45 0 * * * ${node} ${program} run ${pipeline}`.replaceAll("%", "\\%");
  return `${found}\nTry it:  clicktrees run ${shellWord(file)}\nThen add this with crontab -e:\n  ${line}`;
}

function shellWord(text: string): string {
  return /^[\w./@:+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
