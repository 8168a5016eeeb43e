import type { ComponentChildren, VNode } from "preact";
import { counted } from "../../io/numbers.js";
import { childLists, type Tree } from "../../records/tree.js";
import { Page } from "./text.js";

interface TreeProps {
  tree: Tree;
  /** How many like siblings each node stands for. */
  copies?: number[];
  /** What stands at the end of a node's line. */
  beside?: (node: number) => ComponentChildren;
  /** Whether a node is to stand out. */
  marked?: (node: number) => boolean;
  /** The most nodes to draw. */
  room?: number;
}

/** Deeper trees are indented less and then cut off, so that they fit a phone. */
const ROOMY_DEPTH = 5;
const MOST_DEPTH = 12;

/** Nested lists, which wrap on a narrow screen and which a screen reader can walk. */
export function PageTree({ tree: { labels, parents }, copies, beside, marked, room = 14 }: TreeProps): VNode {
  const most = labels.length > room + 1 ? room : labels.length;
  const depths = [0];
  while (depths.length < most && depths[parents[depths.length]] < MOST_DEPTH)
    depths.push(depths[parents[depths.length]] + 1);
  const shown = depths.length;
  const children = childLists({ parents: parents.slice(0, shown) });
  const draw = (node: number): VNode => (
    <li key={node}>
      <div class={marked?.(node) ? "node marked" : "node"}>
        <Page name={labels[node]} />
        {copies && copies[node] > 1 && <b class="copies">× {copies[node]}</b>}
        {beside?.(node)}
      </div>
      {children[node].length > 0 && <ul>{children[node].map(draw)}</ul>}
    </li>
  );
  return (
    <div>
      <ul class={Math.max(...depths) > ROOMY_DEPTH ? "tree deep" : "tree"}>{draw(0)}</ul>
      {shown < labels.length && <p class="small">and {counted(labels.length - shown, "more page")}</p>}
    </div>
  );
}
