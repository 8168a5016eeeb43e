import type { VNode } from "preact";
import { dayParts, formatDays } from "../../analysis/dates.js";
import { counted, formatCount } from "../../io/numbers.js";
import { roughShare } from "../../io/phrase.js";
import { printable } from "../../io/printable.js";
import { groupBy } from "../../labels/families.js";
import type { Archive, ArchiveEntry } from "../model/data.js";
import { type ChartColumn, Columns } from "../parts/columns.js";
import { Card, Section } from "../parts/layout.js";
import { useScope } from "../parts/scope.js";
import { tickAt } from "../parts/trend.js";

const CHARTED_DAYS = 120;
const CHARTED_WEEKS = 106;
const OPEN_ROWS = 5;

/** On a quiet day a single form passes for a goal, so the last weeks have the say. */
function useHasGoals(entries: ArchiveEntry[]): boolean {
  const { all } = useScope().report;
  return (all?.visits.wins.includes(true) ?? true) && entries.some(({ converted }) => converted);
}

/** The visits and the goals of the whole run. A click on a column opens its report. */
export function ArchiveTrend({ archive: { days, weeks } }: { archive: Archive }): VNode | null {
  const hasGoals = useHasGoals(days);
  if (days.length < 2) return null;
  const weekly = weeks.length > 0 && days[0].first - days[days.length - 1].first >= CHARTED_DAYS;
  const [entries, span, most] = weekly ? [weeks, 7, CHARTED_WEEKS] : [days, 1, CHARTED_DAYS];
  const last = entries[0].first;
  const length = Math.min(Math.round((last - entries[entries.length - 1].first) / span) + 1, most);
  const byDay = new Map(entries.map((entry) => [entry.first, entry]));
  function chart(name: string, countOf: (entry: ArchiveEntry) => number | undefined): VNode {
    const columns = Array.from({ length }, (_, at): ChartColumn => {
      const first = last - (length - 1 - at) * span;
      const entry = byDay.get(first);
      const value = (entry && countOf(entry)) ?? 0;
      const isPart = entry?.isPart;
      const tooltip = `${formatDays(first, first + span - 1)}${isPart ? ", in part" : ""}: ${counted(value, "visit")}`;
      return {
        value,
        tooltip,
        tick: tickAt(at, length, first),
        href: entry?.href,
        kind: isPart ? "part" : undefined,
      };
    });
    const about = `${name} by ${weekly ? "week" : "day"}`;
    return (
      <Card heading={about}>
        <Columns columns={columns} about={about} format={formatCount} />
      </Card>
    );
  }
  return (
    <Section heading="Over time" lead="Click a column to open its report.">
      <div class="cards wide">
        {chart("Visits", ({ visits }) => visits)}
        {hasGoals && chart("Visits that reached a goal", ({ converted }) => converted)}
      </div>
    </Section>
  );
}

export function ArchiveLists({ archive: { days, weeks, months } }: { archive: Archive }): VNode {
  const monthOf = ({ first }: ArchiveEntry): string => `${dayParts(first).month} ${dayParts(first).year}`;
  const dayOf = ({ first }: ArchiveEntry): string =>
    `${dayParts(first).weekday.slice(0, 3)} ${dayParts(first).date}`;
  return (
    <>
      <Periods unit="Week" entries={weeks} nameOf={({ first, last }) => formatDays(first, last)} />
      <Periods unit="Month" entries={months} nameOf={monthOf} />
      <Section heading="Reports by day">
        <div class="card">
          {[...groupBy(days, monthOf)].map(([month, entries], at) => (
            <details key={month} open={at === 0 && weeks.length < OPEN_ROWS}>
              <summary>{month}</summary>
              <Entries unit="Day" entries={entries} nameOf={dayOf} />
            </details>
          ))}
        </div>
      </Section>
    </>
  );
}

interface EntriesProps {
  unit: string;
  entries: ArchiveEntry[];
  nameOf(entry: ArchiveEntry): string;
}

function Periods({ entries, ...props }: EntriesProps): VNode | null {
  if (entries.length === 0) return null;
  const noun = props.unit.toLowerCase();
  return (
    <Section heading={`Reports by ${noun}`}>
      <div class="card">
        <Entries {...props} entries={entries.slice(0, OPEN_ROWS)} />
        {entries.length > OPEN_ROWS && (
          <details>
            <summary>{counted(entries.length - OPEN_ROWS, `earlier ${noun}`)}</summary>
            <Entries {...props} entries={entries.slice(OPEN_ROWS)} />
          </details>
        )}
      </div>
    </Section>
  );
}

function Entries({ unit, entries, nameOf }: EntriesProps): VNode {
  const hasGoals = useHasGoals(entries);
  return (
    <table class="archive">
      <thead>
        <tr>
          <th scope="col">{unit}</th>
          <th scope="col">Visits</th>
          <th scope="col" class="minor">
            One page only
          </th>
          {hasGoals && <th scope="col">Reached a goal</th>}
        </tr>
      </thead>
      <tbody>
        {entries.map((entry) => (
          <tr key={entry.first}>
            <th scope="row">
              <a href={entry.href}>{nameOf(entry)}</a> {entry.isPart && <small>in part</small>}{" "}
              {entry.headline && <small class="headline">{printable(entry.headline)}</small>}
            </th>
            <td>{formatCount(entry.visits)}</td>
            <td class="minor">{entry.visits > 0 ? roughShare(entry.singlePage / entry.visits) : "–"}</td>
            {hasGoals && <td>{formatCount(entry.converted ?? 0)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
