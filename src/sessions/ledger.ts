import { ClicktreesError } from "../io/errors.js";
import { counted, formatCount } from "../io/numbers.js";
import type { Tally } from "./collector.js";
import type { IngestOptions } from "./options.js";
import { emptySummary, type IngestSummary, OTHER_REASONS } from "./summary.js";

const SAMPLED_REJECTS = 5;
const SAMPLED_BYTES = 200;

/** Accounts for every line of every file, in the order of the input. */
export class Ledger {
  readonly summary: IngestSummary = emptySummary();
  private readonly options: IngestOptions;
  /** Damaged inputs, which fail the run once the good lines have been used. */
  private readonly failures: ClicktreesError[] = [];
  private file = { file: "", format: "", lines: 0, unreadable: 0 };
  private notices = 0;
  private firstReject: { line: number; problem: string } | undefined;
  private identified = 0;

  constructor(options: IngestOptions) {
    this.options = options;
  }

  openFile(file: string, format: string, warnings: string[]): void {
    this.file = { file, format, lines: 0, unreadable: 0 };
    this.summary.files.push(this.file);
    this.notices = 0;
    this.firstReject = undefined;
    // Rotated files share their faults, and one example of each is enough.
    const kindOf = (warning: string): string => warning.split(":", 1)[0];
    const known = this.summary.warnings.map(kindOf);
    this.summary.warnings.push(...warnings.filter((warning) => !known.includes(kindOf(warning))));
  }

  /** `block` holds the lines that were tallied. */
  add(tally: Tally, block: Buffer): void {
    const { summary, file } = this;
    for (const { line: offset, problem, start, end } of tally.rejects) {
      const line = file.lines + offset + 1;
      this.firstReject ??= { line, problem };
      this.options.onReject?.({
        file: file.file,
        line,
        problem,
        bytes: Buffer.from(block.subarray(start, end)),
      });
      if (summary.rejects.length === SAMPLED_REJECTS) continue;
      const text = block.toString("utf8", start, Math.min(end, start + SAMPLED_BYTES));
      summary.rejects.push({ file: file.file, line, problem, text });
    }
    for (const counts of [file, summary]) {
      counts.lines += tally.lines;
      counts.unreadable += tally.rejects.length;
    }
    summary.assets += tally.assets;
    summary.botSigns.name += tally.namedBots;
    for (const reason of OTHER_REASONS) summary.otherReasons[reason] += tally.others[reason];
    this.notices += tally.others.notice;
    this.identified += tally.identified;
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
    }
  }

  /** Warns of options that found nothing to work on. */
  checkOptionsHadEffect(): void {
    const { visitor, forwarded, onlyHost } = this.options;
    const { pageViews, otherReasons, warnings } = this.summary;
    if (pageViews > 0 && this.identified === 0) {
      if (visitor)
        warnings.push(`No page view has a cookie or field named ${visitor}, so --visitor did nothing.`);
      else if (forwarded)
        warnings.push("No page view has a forwarded-for field, so --forwarded did nothing.");
    }
    if (onlyHost?.length && pageViews === 0 && otherReasons.filtered > 0)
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
