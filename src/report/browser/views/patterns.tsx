import type { VNode } from "preact";
import { unpack } from "../../../analysis/packed.js";
import { formatCount, formatShare } from "../../../io/numbers.js";
import { formatTree } from "../../../records/tree.js";
import { Card, Nothing } from "../../parts/layout.js";
import { useScope } from "../../parts/scope.js";
import { Table } from "../../parts/table.js";
import { PageTree } from "../../parts/tree.js";
import { matches } from "../query.js";

const NODES_IN_ROW = 24;

/** The mined patterns that have a page for each of some words. */
export function PatternTable({ words = [] }: { words?: string[] }): VNode | null {
  const scope = useScope();
  const { report, segment, isNarrowed } = scope;
  const { patterns } = report.data;
  const forest = report.patterns;
  if (!patterns || !forest) return null;
  const { label, treeStart } = forest;
  const supports = unpack(patterns.supports);
  let rows = [...supports.keys()];
  for (const word of words) {
    const hits = forest.labels.map((page) => matches(page, word));
    rows = rows.filter((row) =>
      label.subarray(treeStart[row], treeStart[row + 1]).some((page) => hits[page]),
    );
  }
  if (rows.length === 0) return <Nothing>No pattern matches.</Nothing>;
  const sizeOf = (row: number): number => treeStart[row + 1] - treeStart[row];
  const own = (row: number): string =>
    report.count(segment?.support(formatTree(forest.tree(row)), patterns) ?? 0);
  return (
    <Card>
      <Table
        id="patterns"
        noun="pattern"
        rows={rows}
        columns={[
          {
            name: "Pattern",
            key: (row) => label[treeStart[row]],
            cell: (row) => <PageTree tree={forest.tree(row)} room={NODES_IN_ROW} />,
          },
          {
            name: isNarrowed ? "All visits" : "Visits",
            key: (row) => supports[row],
            cell: (row) => formatCount(supports[row]),
          },
          isNarrowed
            ? { name: "These visits", cell: own }
            : { name: "Share", minor: true, cell: (row) => formatShare(supports[row] / patterns.total) },
          { name: "Pages", minor: true, key: sizeOf, cell: sizeOf },
        ]}
      />
    </Card>
  );
}
