import { ClicktreesError } from "../../io/errors.js";
import { keyName } from "../../io/option-names.js";
import type { Pipeline } from "../file/pipeline.js";
import { logsOf } from "../logs/find-logs.js";
import type { State } from "./state.js";

/** The options that stored lines cannot follow. How to parse a line is none of them: a format may change. */
function fixedOptions({ ingest }: Pipeline, timezone: string): Record<string, unknown> {
  const set = (list: string[] | undefined): string[] | undefined =>
    list?.length ? list.toSorted() : undefined;
  return {
    timezone,
    onlyHost: set(ingest.onlyHost),
    forwarded: ingest.forwarded || undefined,
    visitor: ingest.visitor,
    bots: ingest.bots === "keep" ? "keep" : undefined,
    since: ingest.since,
    until: ingest.until,
    page: set(ingest.page),
    keepQuery: set(ingest.keepQuery),
    keepSlash: ingest.keepSlash || undefined,
    keepIndex: ingest.keepIndex || undefined,
    mask: ingest.mask === false ? false : undefined,
  };
}

/** Where days begin. Unless the pipeline says, the first run that finds a request settles it. */
export async function timezoneOf(state: State, pipeline: Pipeline): Promise<string> {
  if (pipeline.timezone !== undefined) return pipeline.timezone;
  if (Object.keys(state.days).length > 0) return String(state.fixedOptions.timezone ?? "UTC");
  const { ownZone } = await import("../logs/own-zone.js");
  return ownZone(logsOf(pipeline).files, pipeline.ingest);
}

/** Notes the options in the state, or explains why the store cannot honour them. */
export function fixOptions(state: State, pipeline: Pipeline, timezone: string, fromNowOn = false): void {
  const options = fixedOptions(pipeline, timezone);
  const show = (value: unknown): string => JSON.stringify(value) ?? "not set";
  for (const [name, value] of Object.keys(state.days).length > 0 ? Object.entries(options) : []) {
    const [before, now] = [show(state.fixedOptions[name]), show(value)];
    const isZone = name === "timezone";
    if (before === now || (fromNowOn && !isZone)) continue;
    const key = keyName(name);
    const reason = isZone ? "divided into days" : "read";
    const ways = [
      "Change it back",
      "name a new `store` and a new `output` to read the logs that still exist afresh",
    ];
    if (!isZone) ways.push("run once with --from-now-on to apply it to new lines only");
    throw new ClicktreesError(
      "usage",
      `${key} is ${now}, but was ${before} when the stored lines were ${reason}`,
      {
        file: pipeline.file,
        line: pipeline.lines[isZone ? key : `ingest.${key}`],
        fix: `${ways.join(", or ")}.`,
      },
    );
  }
  state.fixedOptions = options;
}
