import { area, curveMonotoneX } from "d3-shape";
import type { VNode } from "preact";
import { dayRange, formatDays, shortDate } from "../../analysis/dates.js";
import { daysOfFilter } from "../model/report.js";
import type { Segment } from "../model/segment.js";
import { type Interval, spanOf, timeline } from "../model/timeline.js";
import { type ChartColumn, Columns } from "./columns.js";
import { Card } from "./layout.js";
import { type Scope, useScope, useSegment } from "./scope.js";

const MOST_COLUMNS = 120;
const TICKS = 4;
const SPARK = { leastPoints: 3, mostPoints: 45, width: 130, height: 26 };

/** The visits of a chart, out of those of a segment. */
type Subset = (segment: Segment) => Segment;

/** When visits began: by the hour, the day or the week. A click on a column narrows the report to its days. */
export function Trend({ of }: { of?: Subset }): VNode | null {
  const scope = useScope();
  const { report, filter, isRest, segment } = scope;
  if (!segment?.visits.calendar.days) return null;
  const { unit, days } = segment.visits.calendar;
  const span = unit === "hour" && (!of || days < SPARK.leastPoints) ? "hour" : spanOf(days, MOST_COLUMNS);
  // The days that are not chosen stay on show, so that another is one click away.
  const allDays = isRest ? segment : (report.segment({ ...filter, day: undefined }) as Segment);
  const intervals = timeline(segment.visits, (of?.(allDays) ?? allDays).members, span);
  const about = `Visits by ${span === "hour" ? span : span === 1 ? "day" : span === 7 ? "week" : `${span / 7} weeks`}`;
  return (
    <Card heading={about} hint={report.data.timezone}>
      <Columns
        columns={intervals.map((interval, at) => columnOf(scope, interval, at, intervals.length))}
        about={about}
        format={(peak) => report.count(peak)}
      />
    </Card>
  );
}

function columnOf(
  scope: Scope,
  { first, last, hour, visits, isPart }: Interval,
  at: number,
  columns: number,
): ChartColumn {
  const { report, filter } = scope;
  const [from, to] = filter.day === undefined ? [first, last] : daysOfFilter(filter.day);
  const isOneDay = hour !== undefined && columns === 24;
  const clock = `${String(hour).padStart(2, "0")}:00`;
  const when = hour === undefined ? formatDays(first, last) : `${shortDate(first)}, ${clock}`;
  const hourTick = isOneDay ? at % 6 === 0 && clock : hour === 0 && shortDate(first);
  return {
    value: visits,
    tooltip: `${when}${isPart ? ", in part" : ""}: ${report.counted(visits)}`,
    tick: hour === undefined ? tickAt(at, columns, first) : hourTick || undefined,
    href: isOneDay ? undefined : scope.narrowed({ day: dayRange(first, last) }),
    kind: last < from || first > to ? "outside" : isPart ? "part" : undefined,
  };
}

export function tickAt(column: number, columns: number, day: number): string | undefined {
  const every = Math.ceil(columns / TICKS);
  return column % every === 0 && column + every / 2 <= columns ? shortDate(day) : undefined;
}

/** A trend in small, of the whole days or weeks only. */
export function Sparkline({ of }: { of: Subset }): VNode | null {
  const { report } = useScope();
  const segment = useSegment();
  const { visits } = segment;
  const span = spanOf(visits.calendar.days, SPARK.mostPoints);
  const points = timeline(visits, of(segment).members, span).filter(({ isPart }) => !isPart);
  if (points.length < SPARK.leastPoints) return null;
  const peak = points.reduce((most, point) => (point.visits > most.visits ? point : most));
  const shape = area<Interval>()
    .x((_, at) => (at * SPARK.width) / (points.length - 1))
    .y0(SPARK.height)
    .y1(({ visits }) => SPARK.height * (1 - visits / Math.max(peak.visits, 1)))
    .curve(curveMonotoneX)
    .digits(1);
  return (
    <svg class="spark" viewBox={`0 -1 ${SPARK.width} ${SPARK.height + 2}`} width={SPARK.width} role="img">
      <title>{`The trend. Its peak is ${report.counted(peak.visits)}, for ${formatDays(peak.first, peak.last)}.`}</title>
      <path d={shape(points) ?? ""} />
      <path d={shape.lineY1().digits(1)(points) ?? ""} />
    </svg>
  );
}
