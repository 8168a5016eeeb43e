import { counted } from "../../io/numbers.js";
import { childLists, type Tree } from "../../records/tree.js";
import { type Content, type Html, html } from "../html.js";
import { type Palette, pageTag } from "./page.js";

export interface TreeOptions {
  /** What stands at the end of a node's line. */
  beside?: (node: number) => Content;
  /** The node to stand out. */
  marked?: number;
  /** The most nodes to draw. */
  room?: number;
}

/** Deeper trees are indented less and then cut off, so that they fit a phone. */
const ROOMY_DEPTH = 5;
const MOST_DEPTH = 12;

/** Nested lists, which wrap on a narrow screen and which a screen reader can walk. */
export function drawTree(
  tree: Tree,
  palette: Palette,
  { beside, marked, room = 14 }: TreeOptions = {},
): Html {
  const { labels, parents } = tree;
  const most = labels.length > room + 1 ? room : labels.length;
  const depths = [0];
  while (depths.length < most && depths[parents[depths.length]] < MOST_DEPTH)
    depths.push(depths[parents[depths.length]] + 1);
  const shown = depths.length;
  const children = childLists({ parents: parents.slice(0, shown) });
  function drawNode(node: number): Html {
    const below = children[node].map(drawNode);
    const line = html`<div class="node">${pageTag(labels[node], palette)}${beside?.(node)}</div>`;
    return html`<li${node === marked && html` class="marked"`}>${line}${below.length > 0 && html`<ul>${below}</ul>`}</li>`;
  }
  const rest = shown < labels.length && `and ${counted(labels.length - shown, "more page")}`;
  return html`<ul class="tree${Math.max(...depths) > ROOMY_DEPTH && " deep"}">${drawNode(0)}</ul>${rest && html`<p class="small">${rest}</p>`}`;
}
