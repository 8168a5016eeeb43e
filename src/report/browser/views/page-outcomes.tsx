import type { VNode } from "preact";
import { capitalised, page as named, type Phrase, roughShare } from "../../../io/phrase.js";
import { groupBy } from "../../../labels/families.js";
import { laterNodes, nodesOf } from "../../model/branches.js";
import { groupVisits } from "../../model/page-counts.js";
import type { Segment } from "../../model/segment.js";
import type { Request } from "../../model/visits.js";
import { Bar, Card } from "../../parts/layout.js";
import { useScope, useSegment } from "../../parts/scope.js";
import { Table } from "../../parts/table.js";
import { Page, Sentence } from "../../parts/text.js";
import { tellGoal } from "../../words/goals.js";

const LATER_GROUPS = 6;

/** The kinds of page and the goals that the visits to a page got to afterwards, in any number of clicks. */
export function Later({ page, seeing }: { page: string; seeing: Segment }): VNode | null {
  const { report } = useScope();
  const segment = useSegment();
  const rows = segment.remember(`later ${page}`, (): { words: Phrase; visits: number }[] => {
    const { groups, goals } = report.data;
    const { visits } = segment;
    const nodes = nodesOf(segment, page);
    const firstNodes = new Int32Array(visits.forest.size);
    for (let at = nodes.length - 1; at >= 0; at--) firstNodes[visits.treeOfNode[nodes[at]]] = nodes[at];
    const counts = groupVisits(segment, groups, laterNodes(segment, nodes));
    const reached = goals.map((goal, at) => ({
      words: capitalised(tellGoal(goal)),
      visits: seeing
        .reaching(at)
        .members.filter((visit) => visits.goals[at][visit] >= firstNodes[visits.treeOfVisit[visit]]).length,
    }));
    const opened = groups
      .map((group, at) => ({ words: named(group), visits: group === page ? 0 : counts[at] }))
      .sort((a, b) => b.visits - a.visits);
    return [...opened.slice(0, LATER_GROUPS), ...reached].filter(({ visits }) => visits > 0);
  });
  if (rows.length === 0) return null;
  return (
    <Card heading="What it leads to" hint="later in the visit, by any way">
      <ul class="later">
        {rows.map(({ words, visits }, at) => (
          <li class="node" key={at}>
            <span>
              <Sentence words={words} />
            </span>
            <span class="reach">
              <b>{report.count(visits)}</b> <span>{roughShare(visits / seeing.size)}</span>
              <Bar share={visits / seeing.size} />
            </span>
          </li>
        ))}
      </ul>
    </Card>
  );
}

/** The forms that were sent and the errors that were met, of those that `of` accepts. */
export function Requests({ of }: { of: (request: Request) => boolean }): VNode {
  const { report } = useScope();
  const segment = useSegment();
  const { forest } = segment.visits;
  const pageOf = ({ node }: Request): string => forest.labels[forest.label[node]];
  function table(kind: "forms" | "errors", heading: string, name: string): VNode | false {
    const own = segment.visits[kind].filter((request) => segment.has(request.visit) && of(request));
    const rows = [
      ...groupBy(own, (request) => `${pageOf(request)} ${request.target} ${request.status}`).values(),
    ].map((all) => ({ ...all[0], visits: new Set(all.map(({ visit }) => visit)).size }));
    const isOnePage = new Set(own.map(pageOf)).size === 1 && rows.every((row) => of({ ...row, target: "" }));
    return (
      rows.length > 0 && (
        <Card heading={heading}>
          <Table
            id={kind}
            noun="row"
            rows={rows}
            first={5}
            columns={[
              {
                name,
                cell: (row) => (
                  <>
                    <Page name={row.target} />{" "}
                    {!isOnePage && (
                      <small>
                        on <Page name={pageOf(row)} />
                      </small>
                    )}
                  </>
                ),
              },
              { name: "Visits", key: ({ visits }) => visits, cell: ({ visits }) => report.count(visits) },
              { name: "Answer", key: ({ status }) => status, cell: ({ status }) => status },
            ]}
          />
        </Card>
      )
    );
  }
  return (
    <>
      {table("forms", "Forms that were sent", "Sent to")}
      {table("errors", "Links that ended in an error", "Asked for")}
    </>
  );
}
