import type { VNode } from "preact";
import { formatSeconds, medianSeconds } from "../../../analysis/durations.js";
import { roughShare } from "../../../io/phrase.js";
import { printable } from "../../../io/printable.js";
import { WILDCARD, wildcardTest } from "../../../labels/wildcards.js";
import { parseTree } from "../../../records/tree.js";
import { nodesOf, outermost, visitsAt } from "../../model/branches.js";
import type { Segment } from "../../model/segment.js";
import { Breakdown } from "../../parts/breakdown.js";
import { Journeys } from "../../parts/journey.js";
import { Card, EachSegment, Figures, Nothing, Section } from "../../parts/layout.js";
import { useScope, useSegment } from "../../parts/scope.js";
import { Table } from "../../parts/table.js";
import { Breakable, Page } from "../../parts/text.js";
import { Trend } from "../../parts/trend.js";
import { Branches } from "../draw/branches.js";
import { Items } from "./items.js";
import { Later, Requests } from "./page-outcomes.js";
import { PageTable } from "./pages.js";
import { RealVisits } from "./real-visits.js";

/** All about one page, or about the pages that fit a pattern. */
export function PageView({ page }: { page: string }): VNode {
  const scope = useScope();
  const { report } = scope;
  const { journeys, problems, links, shapes } = report.data;
  const fits = wildcardTest(page);
  const touches = (label: string): boolean => fits(label) || wildcardTest(label)(page);
  const through = journeys.filter(({ tree }) => parseTree(tree).labels.some(touches));
  const items = [...problems, ...links, ...shapes.filter(({ graph }) => !graph)].filter(({ claim }) =>
    claim.some((part) => typeof part === "object" && fits(part.page)),
  );
  const isSeen = report.all ? nodesOf(report.all, page).length > 0 : report.labels.includes(page);
  const groups = report.groupsOf(page);
  return (
    <>
      <div class="page-head">
        <h2>
          <Breakable text={printable(page)} />
        </h2>
        <p class="small">
          {groups.length > 0 && (
            <span>
              One of{" "}
              {groups.map((group) => (
                <Page key={group} name={group} />
              ))}
            </span>
          )}
          {report.all && isSeen && (
            <>
              <a href={scope.to({ filter: { ...scope.state.filter, journey: page } })}>
                Only visits that saw it
              </a>
              <a href={scope.to({ filter: { ...scope.state.filter, landing: page } })}>
                Only visits that began here
              </a>
            </>
          )}
        </p>
      </div>
      {!isSeen ? (
        <Unseen page={page} />
      ) : report.all ? (
        <EachSegment>
          <PageVisits page={page} />
        </EachSegment>
      ) : (
        <Steps page={page} />
      )}
      {items.length > 0 && (
        <Section heading="Worth a look">
          <Items items={items} />
        </Section>
      )}
      {through.length > 0 && (
        <Section heading="Journeys through it">
          <EachSegment>
            <Journeys journeys={through} most={6} />
          </EachSegment>
        </Section>
      )}
      {report.all && isSeen && (
        <Section
          heading="A few real visits"
          lead="Each with the time spent on a page, until the next new one was opened."
        >
          <EachSegment>
            <RealVisits page={page} />
          </EachSegment>
        </Section>
      )}
    </>
  );
}

/** What is no page may still have been asked for. */
function Unseen({ page }: { page: string }): VNode {
  const { segment } = useScope();
  return (
    <div class="stack">
      <Nothing>No visit in this report had this page on its screen.</Nothing>
      {segment && (
        <div class="cards wide">
          <Requests of={({ target }) => wildcardTest(page)(target)} />
        </div>
      )}
    </div>
  );
}

function PageVisits({ page }: { page: string }): VNode {
  const { report } = useScope();
  const segment = useSegment();
  const nodes = nodesOf(segment, page);
  if (nodes.length === 0) return <Nothing>None of these visits saw it.</Nothing>;
  const { forest } = segment.visits;
  const fits = segment.visits.labelsFitting(page);
  const seeing = (from: Segment): Segment => from.holding(page);
  const visits = visitsAt(segment, nodes);
  const [began, ended] = [outermost(segment, nodes, "before"), outermost(segment, nodes, "after")];
  const seconds = medianSeconds(segment.visits.pageTimeCounts(nodes, segment.marks));
  const figures: [string, string][] = [
    [
      report.count(visits),
      `${visits === 1 ? "visit" : "visits"}, ${roughShare(visits / segment.size)} of all`,
    ],
    [roughShare(began / visits), "began here"],
    [roughShare(ended / visits), "ended here"],
  ];
  if (began > 0)
    figures.splice(2, 0, [roughShare(seeing(segment).totals.bounced / began), "of those left at once"]);
  if (seconds !== undefined) figures.push([formatSeconds(seconds), "typical time on it"]);
  return (
    <div class="stack">
      <Card>
        <Figures figures={figures} />
      </Card>
      <div class="cards wide">
        <Card heading="Where they came from" hint="+ goes a click further back">
          <Branches page={page} direction="before" />
        </Card>
        <Card heading="Where they went" hint="one visit may take several links">
          <Branches page={page} direction="after" />
        </Card>
      </div>
      <div class="cards wide">
        <Later page={page} seeing={seeing(segment)} />
        <Breakdown by="source" of={seeing(segment)} />
        <Requests of={({ node }) => fits[forest.label[node]] === 1} />
        <Trend of={seeing} />
      </div>
      {page.includes(WILDCARD) && forest.labelNumber(page) < 0 && (
        <Card heading="Its pages">
          <PageTable keep={(label) => fits[label] === 1} />
        </Card>
      )}
    </div>
  );
}

/** Without visits, only the site graph tells what comes before and after. */
function Steps({ page }: { page: string }): VNode {
  const { report } = useScope();
  const table = (heading: string, near: "from" | "to", far: "from" | "to"): VNode => (
    <Card heading={heading}>
      <Table
        id={far}
        noun="page"
        rows={report.data.site?.steps.filter((step) => step[near] === page) ?? []}
        columns={[
          { name: "Page", cell: (step) => <Page name={step[far]} /> },
          { name: "Visits", key: ({ count }) => count, cell: ({ count }) => report.count(count) },
        ]}
      />
    </Card>
  );
  return (
    <div class="cards wide">
      {table("Where they came from", "to", "from")}
      {table("Where they went", "from", "to")}
    </div>
  );
}
