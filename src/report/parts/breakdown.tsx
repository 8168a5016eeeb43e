import type { VNode } from "preact";
import type { Dimension } from "../../records/outcome.js";
import type { Outcome, Segment } from "../model/segment.js";
import { type Split, splitsOf } from "../model/splits.js";
import { nameOfValue } from "../words/segments.js";
import { Bar, Card } from "./layout.js";
import { Rate } from "./rate.js";
import { useScope } from "./scope.js";
import { type Column, Table } from "./table.js";
import { Page } from "./text.js";

const NOUNS: Record<Dimension, string> = {
  source: "source",
  campaign: "campaign",
  device: "device",
  referrer: "referring site",
  landing: "landing page",
};

interface BreakdownProps {
  by: Dimension;
  /** The place of one goal. By default any goal counts. */
  goal?: number;
  first?: number;
  /** By default, the segment on show. */
  of?: Segment;
}

/** How the visits of each source, campaign or device fared. A click on one narrows the report to it. */
export function Breakdown({ by, goal, first = 8, of }: BreakdownProps): VNode | null {
  const scope = useScope();
  const segment = of ?? (scope.segment as Segment);
  const rows = splitsOf(segment, by);
  if (rows.length === 0) return null;
  const { totals } = segment;
  const noun = NOUNS[by];
  const reached = (outcome: Outcome): number =>
    goal === undefined ? outcome.converted : outcome.reached[goal];
  const rate = (name: string, part: (outcome: Outcome) => number, good: boolean): Column<Split> => ({
    name,
    key: part,
    cell: (row) => (
      <>
        {good && part(row) > 0 && <small>{scope.report.count(part(row))} · </small>}
        <Rate
          of={[part(row), row.visits]}
          against={[part(totals) - part(row), totals.visits - row.visits]}
          tests={rows.length}
          good={good}
        />
      </>
    ),
  });
  const name = ({ value, visits }: Split): VNode =>
    by === "landing" ? (
      <Page name={value} />
    ) : (
      <a class="narrow" href={scope.narrowed({ [by]: value })}>
        <bdi>{nameOfValue(by, value)}</bdi>
        <Bar share={visits / totals.visits} />
      </a>
    );
  return (
    <Card>
      <Table
        id={`${by}${goal ?? ""}`}
        noun={noun}
        rows={rows}
        first={first}
        columns={[
          { name: noun[0].toUpperCase() + noun.slice(1), cell: name },
          { name: "Visits", key: ({ visits }) => visits, cell: ({ visits }) => scope.report.count(visits) },
          goal === undefined && rate("Left at once", ({ bounced }) => bounced, false),
          (goal !== undefined || segment.visits.wins.includes(true)) &&
            rate(goal === undefined ? "Reached a goal" : "Reached it", reached, true),
        ]}
      />
    </Card>
  );
}
