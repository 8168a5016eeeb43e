import type { VNode } from "preact";
import { roughShare } from "../../../io/phrase.js";
import { groupVisits, labelsWith, type PageCounts, pageCounts } from "../../model/page-counts.js";
import { Breakdown } from "../../parts/breakdown.js";
import { Bar, Card, EachSegment, Nothing, Section } from "../../parts/layout.js";
import { MARKS_EXPLAINED } from "../../parts/rate.js";
import { useScope, useSegment } from "../../parts/scope.js";
import { type Column, Table } from "../../parts/table.js";
import { Page } from "../../parts/text.js";

export function PagesView(): VNode {
  const { all, data } = useScope().report;
  return (
    <>
      {all && (
        <Section
          heading="Landing pages"
          lead={`Where visits begin, and how many go no further. ${MARKS_EXPLAINED}`}
        >
          <EachSegment>
            <Breakdown by="landing" first={10} />
          </EachSegment>
        </Section>
      )}
      {all && data.groups.length > 0 && (
        <Section
          heading="Kinds of page"
          lead="Sections, and pages that one template made. Open one to see what it leads to."
        >
          <EachSegment>
            <Groups />
          </EachSegment>
        </Section>
      )}
      <Section
        heading="All pages"
        lead={
          all
            ? "The visits that saw each page, that began or ended there, and that went straight back from it."
            : "The pages of the site graph."
        }
      >
        <EachSegment>
          <Card>
            <PageTable />
          </Card>
        </EachSegment>
      </Section>
    </>
  );
}

function Groups(): VNode {
  const { report } = useScope();
  const segment = useSegment();
  const { groups } = report.data;
  const counts = segment.remember("groups", () => groupVisits(segment, groups));
  const shown = [...groups.keys()].filter((at) => counts[at] > 0).sort((a, b) => counts[b] - counts[a]);
  return (
    <ul class="card groups">
      {shown.map((at) => (
        <li class="node" key={at}>
          <Page name={groups[at]} />
          <span class="reach">
            <b>{report.count(counts[at])}</b> <span>{roughShare(counts[at] / segment.size)}</span>
            <Bar share={counts[at] / segment.size} />
          </span>
        </li>
      ))}
    </ul>
  );
}

/** The pages whose places among the labels `keep` accepts. */
export function PageTable({ keep = () => true }: { keep?: (label: number) => boolean }): VNode {
  const { report, segment } = useScope();
  const { labels } = report;
  const given = report.data.site?.pages ?? [];
  const countsOf = (name: Exclude<keyof PageCounts, "bounces">): Int32Array =>
    segment ? pageCounts(segment)[name] : Int32Array.from(given, (page) => page[name] ?? 0);
  const column = (name: string, counts: Int32Array, minor = false): Column<number> => ({
    name,
    minor,
    key: (label) => counts[label],
    cell: (label) => report.count(counts[label]),
  });
  const rows = labelsWith(countsOf("visits")).filter(keep);
  if (rows.length === 0) return <Nothing>No page matches.</Nothing>;
  const knowsEnds = segment !== undefined || given[0].exits !== undefined;
  return (
    <Table
      id="pages"
      noun="page"
      rows={rows}
      first={15}
      columns={[
        { name: "Page", key: (label) => label, cell: (label) => <Page name={labels[label]} /> },
        column("Visits", countsOf("visits")),
        knowsEnds && column("Began", countsOf("entries"), true),
        knowsEnds && column("Ended", countsOf("exits")),
        knowsEnds && column("Went back", countsOf("backOuts"), true),
      ]}
    />
  );
}
