import { ClicktreesError, quote } from "../io/errors.js";
import { columnFinder } from "../logs/columns.js";
import { allowedFormats } from "../logs/reader.js";
import { TimeReader } from "../logs/time.js";
import { OptionTable } from "../options/table.js";
import { choice, count, duration, flag, pairs, text, texts, whole } from "../options/values.js";
import { DEFAULT_MEMORY, type IngestOptions, LEAST_MEMORY, period } from "./options.js";

export const INGEST_OPTIONS = new OptionTable<IngestOptions>(
  {
    "Reading:": {
      logFormat: {
        value: text("format"),
        help: "a format's name, or an Apache LogFormat or nginx log_format; default: detected",
        check: (options) => allowedFormats(options).map((format) => format.open(options)),
      },
      fields: {
        key: "field",
        value: pairs("field=name"),
        help: "where JSON or a table keeps a field, as in page=url",
        check: columnFinder,
      },
      timezone: {
        value: text("zone"),
        help: "the zone of times that name none; default: UTC",
        check: (options) => new TimeReader(options),
      },
      dateOrder: { value: choice("order", ["dmy", "mdy"]), help: "how to read 01/02/2024" },
      year: { value: whole("year", 1970), help: "the year of dates that name none" },
      live: { value: flag, help: "give out each visit as it closes, for tail -F", notInPipeline: true },
      lateness: {
        value: duration("s"),
        help: "with --live, how late a line may be; default: 60s",
        notInPipeline: true,
      },
    },
    "Visits:": {
      site: {
        value: texts("host"),
        help: "a host of your own site; default: taken from the log",
        notInPipeline: true,
      },
      forwarded: { value: flag, help: "take the client from the forwarded-for field" },
      visitor: { value: text("name"), help: "know visitors by this cookie or field" },
      timeout: { value: duration("m"), help: "the pause that ends a visit; default: 30m" },
      gaps: {
        value: choice("rule", ["infer", "split"]),
        help: "for a view with no usable referrer; default: infer",
      },
      bots: {
        value: choice("rule", ["drop", "names", "keep"]),
        help: "drop all bots (default), only the named, or none",
      },
      keepBots: { value: flag, help: "the same as --bots keep", means: (on) => (on ? { bots: "keep" } : {}) },
      keepStaff: { value: flag, help: "keep the visits that were let into the site's administration" },
      learn: { value: flag, negated: true, help: "go by conventions and options alone, and guess nothing" },
      explain: {
        value: text("subject"),
        help: "say why the requests of this address, or for this page, were counted as they were",
        notInPipeline: true,
      },
    },
    "Filters:": {
      since: {
        value: text("time"),
        help: "use requests from this day or time on",
        check: (options) => period({ ...options, until: undefined }),
      },
      until: { value: text("time"), help: "use requests before this day or time", check: checkPeriod },
      onlyHost: { value: texts("host"), help: "use only requests to this host" },
      include: { value: texts("pattern"), help: "use only these pages" },
      exclude: { value: texts("pattern"), help: "leave out these pages" },
      page: { value: texts("pattern"), help: "count these paths as pages, whatever they look like" },
    },
    "Labels:": {
      group: { value: texts("pattern"), help: "give these pages one label, as in '/item/*'" },
      groupIds: { value: flag, help: "write * for path segments that are numbers or UUIDs" },
      groupTypes: {
        value: flag,
        help: "label pages with their types, learnt from the log, as in /users/*",
        // Types that were learnt anew each day would change the labels. `init` writes them as groups.
        notInPipeline: true,
        conflicts: ["live"],
      },
      keepQuery: {
        value: texts("name"),
        help: "keep this query parameter, or PATH?NAME on one path; default: learnt",
      },
      keepSlash: { value: flag, help: "keep a trailing slash" },
      keepIndex: { value: flag, help: "keep default documents, such as index.html" },
      mask: { value: flag, negated: true, help: "leave e-mail addresses and tokens in paths" },
      hostLabels: { value: flag, help: "put the host in front of each page" },
    },
    "Limits:": {
      memory: {
        value: whole("MB", LEAST_MEMORY),
        help: `stay within this much memory; default: ${DEFAULT_MEMORY}`,
        notInPipeline: true,
      },
      threads: { value: count, help: "default: as many as pay", notInPipeline: true },
    },
  },
  { libraryOnly: ["signal", "onReject", "onSummary", "spillBytes", "storeSecret"] },
);

function checkPeriod(options: IngestOptions): void {
  const [since, until] = period(options);
  if (since < until) return;
  throw new ClicktreesError("usage", `--until cannot be ${quote(String(options.until))}`, {
    fix: "Give a time after --since.",
  });
}
