import { ClicktreesError } from "../../io/errors.js";
import { counted, formatCount } from "../../io/numbers.js";
import type { Layout } from "../../logs/detect.js";
import { fromByteText } from "../../logs/line.js";
import { Explanations } from "../explain.js";
import type { IngestOptions } from "../options.js";
import { addWarnings, emptySummary, type IngestSummary, LINE_REASONS, SAMPLED_REJECTS } from "../summary.js";
import type { Tally } from "./tally.js";

const SAMPLED_BYTES = 200;
/** Without a proxy of the site's own, only the few visitors behind one of theirs send the field. */
const PROXIED_SHARE = 0.8;
const LEAST_VIEWS = 10;
const FIRST_WEB_SERVER = Date.UTC(1990, 0);

/** Accounts for every line of every file, in the order of the input. */
export class Ledger {
  readonly summary: IngestSummary = emptySummary();
  readonly explanations = new Explanations();
  private readonly options: IngestOptions;
  /** Damaged inputs, which fail the run once the good lines have been used. */
  private readonly failures: ClicktreesError[] = [];
  private file = { file: "", format: "", lines: 0, unreadable: 0 };
  private firstLine = 1;
  private notices = 0;
  private firstReject: { line: number; problem: string } | undefined;
  private views = 0;
  private identified = 0;
  private forwarded = 0;
  private tooEarly: number | undefined;

  constructor(options: IngestOptions) {
    this.options = options;
  }

  /** `firstLine` is for a part that does not begin at the start of its file. */
  openFile(file: string, { description, warnings }: Layout, firstLine = 1): void {
    this.file = { file, format: description, lines: 0, unreadable: 0 };
    this.firstLine = firstLine;
    this.summary.files.push(this.file);
    this.notices = 0;
    this.firstReject = undefined;
    addWarnings(this.summary, warnings);
  }

  add(tally: Tally): void {
    const { summary, file } = this;
    for (const { line: offset, problem, text } of tally.rejects) {
      const line = this.firstLine + file.lines + offset;
      this.firstReject ??= { line, problem };
      this.options.onReject?.({ file: file.file, line, problem, bytes: Buffer.from(text, "latin1") });
      if (summary.rejects.length < SAMPLED_REJECTS)
        summary.rejects.push({
          file: file.file,
          line,
          problem,
          text: fromByteText(text.slice(0, SAMPLED_BYTES)),
        });
    }
    for (const counts of [file, summary]) {
      counts.lines += tally.lines;
      counts.unreadable += tally.rejects.length;
    }
    summary.assets += tally.assets;
    summary.botSigns.name += tally.namedBots;
    for (const reason of LINE_REASONS) summary.otherReasons[reason] += tally.others[reason];
    this.notices += tally.others.notice;
    for (const row of tally.explanations ?? []) this.explanations.add(row);
    if (tally.lastTime < FIRST_WEB_SERVER) this.tooEarly ??= tally.lastTime;
    this.views += tally.views;
    this.identified += tally.identified;
    this.forwarded += tally.forwarded;
  }

  /** The share of the views whose forwarded-for field names another client, if that shows a proxy in front of the site. */
  proxiedShare(): number | undefined {
    const { views, forwarded, options } = this;
    if (options.learn === false || options.forwarded !== undefined || views < LEAST_VIEWS) return undefined;
    return forwarded >= views * PROXIED_SHARE ? forwarded / views : undefined;
  }

  closeFile(damage?: ClicktreesError): void {
    const { file, lines, unreadable } = this.file;
    if (damage) this.failures.push(damage);
    else if (this.firstReject && unreadable * 2 > lines - this.notices) {
      const { line, problem } = this.firstReject;
      const share = `${formatCount(unreadable)} of ${counted(lines, "line")}`;
      const fix = problem.includes(" --")
        ? undefined
        : "If this is an access log, give its LogFormat or log_format with --log-format, or name its columns with --field.";
      this.failures.push(
        new ClicktreesError("input", `the file is mostly unreadable (${share}), starting here: ${problem}`, {
          file,
          line,
          fix,
        }),
      );
    } else if (this.firstLine === 1 && lines > 0 && lines === this.notices && this.file.format === "unknown")
      addWarnings(this.summary, [`A file holds no requests, only headers or messages: ${file}.`]);
  }

  /** Warns of impossible times, and of options that found nothing to work on. */
  addWarnings(): void {
    const { visitor, forwarded, onlyHost } = this.options;
    const { otherReasons, warnings } = this.summary;
    if (this.tooEarly !== undefined)
      warnings.push(
        `Requests are dated ${new Date(this.tooEarly).getUTCFullYear()}. The time may be a duration, in another unit or from an unset clock: name the right field with --log-format or --field time=NAME.`,
      );
    if (this.views > 0 && this.identified === 0) {
      if (visitor)
        warnings.push(`No page view has a cookie or field named ${visitor}, so --visitor did nothing.`);
      else if (forwarded)
        warnings.push("No page view has a forwarded-for field, so --forwarded did nothing.");
    }
    if (onlyHost?.length && this.views === 0 && otherReasons.filtered > 0)
      warnings.push("No page view is on a host of --only-host. The option needs a log with a host field.");
  }

  throwIfDamaged(): void {
    const [first, ...rest] = this.failures;
    if (!first) return;
    if (rest.length === 0) throw first;
    const { kind, problem, file, line, fix = "" } = first;
    const others = `Also damaged or unreadable: ${rest.map((failure) => failure.file).join(", ")}.`;
    throw new ClicktreesError(kind, problem, { file, line, fix: `${fix} ${others}`.trim(), cause: first });
  }
}
