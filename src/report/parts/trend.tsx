import type { VNode } from "preact";
import { dayRange, formatDays, shortDate } from "../../analysis/dates.js";
import type { Segment } from "../model/segment.js";
import { type ChartColumn, Columns } from "./columns.js";
import { Card } from "./layout.js";
import { type Scope, useScope } from "./scope.js";

const MOST_COLUMNS = 120;
const MOST_SMALL_COLUMNS = 45;
const LEAST_SMALL_COLUMNS = 3;
const TICKS = 4;

/** The visits of a chart, out of those of the segment. */
type Subset = (segment: Segment) => Iterable<number>;

/** When visits began: by the hour, the day or the week. A click on a column narrows the report to its days. */
export function Trend({ of }: { of?: Subset }): VNode | null {
  const scope = useScope();
  const calendar = scope.segment?.visits.calendar;
  if (!calendar?.days) return null;
  const span = spanOf(calendar.days);
  const hourly = calendar.unit === "hour" && (!of || calendar.days < LEAST_SMALL_COLUMNS);
  const about = `Visits by ${hourly ? "hour" : span === 1 ? "day" : span === 7 ? "week" : `${span / 7} weeks`}`;
  return (
    <Card heading={about} hint={scope.report.data.timezone}>
      <Columns
        columns={columnsOf(scope, of, span, hourly)}
        about={about}
        format={(peak) => scope.report.count(peak)}
      />
    </Card>
  );
}

/** The same in small, where there are days enough for a trend. */
export function Sparkline({ of }: { of: Subset }): VNode | null {
  const scope = useScope();
  const days = scope.segment?.visits.calendar.days ?? 0;
  if (days < LEAST_SMALL_COLUMNS) return null;
  return <Columns columns={columnsOf(scope, of, spanOf(days, MOST_SMALL_COLUMNS), false)} about="Trend" />;
}

/** Columns of several days hold whole weeks, so that none has more weekends than another. */
export function spanOf(days: number, most = MOST_COLUMNS): number {
  return days <= most ? 1 : 7 * Math.ceil(days / 7 / most);
}

export function tickAt(column: number, columns: number, day: number): string | undefined {
  const every = Math.ceil(columns / TICKS);
  return column % every === 0 && column + every / 2 <= columns ? shortDate(day) : undefined;
}

function columnsOf(scope: Scope, of: Subset | undefined, span: number, hourly: boolean): ChartColumn[] {
  const { report, filter, isRest } = scope;
  const own = scope.segment as Segment;
  // The days that are not chosen stay on show, so that another is one click away.
  const segment = isRest ? own : (report.segment({ ...filter, day: undefined }) as Segment);
  const { visits } = segment;
  const { firstDay, days, partDays } = visits.calendar;
  const values: number[] = new Array(hourly ? 24 * days : Math.ceil(days / span)).fill(0);
  const chosen = values.map(() => filter.day === undefined);
  for (const visit of of?.(segment) ?? segment.members) {
    if (visits.starts[visit] === 0) continue;
    const column = hourly ? visits.starts[visit] - 1 : Math.floor((visits.day(visit) - firstDay) / span);
    values[column]++;
    chosen[column] ||= own.has(visit);
  }
  return values.map((value, at) => {
    const first = firstDay + (hourly ? Math.floor(at / 24) : at * span);
    const last = Math.min(first + span, firstDay + days) - 1;
    const hour = `${String(at % 24).padStart(2, "0")}:00`;
    const isPart =
      !hourly && (last - first + 1 < span || partDays.some((day) => day >= first && day <= last));
    const when = hourly ? `${shortDate(first)}, ${hour}` : formatDays(first, last);
    const hourTick = days === 1 ? at % 6 === 0 && hour : at % 24 === 0 && shortDate(first);
    return {
      value,
      tooltip: `${when}${isPart ? ", in part" : ""}: ${report.counted(value)}`,
      tick: hourly ? hourTick || undefined : tickAt(at, values.length, first),
      href: days > 1 ? scope.narrowed({ day: dayRange(first, last) }) : undefined,
      kind: !chosen[at] ? "outside" : isPart ? "part" : undefined,
    };
  });
}
