import { childLists, type Tree } from "../records/tree.js";
import type { Style } from "./terminal.js";
import { fit } from "./width.js";

export interface DrawOptions {
  /** Columns that the caller uses on each line. */
  margin?: number;
  /** Decorates a node's label, after it has been made printable. */
  paint?: (label: string, node: number) => string;
}

/** More would scroll everything else away; the records hold the whole tree. */
const MAX_NODES = 40;
const INDENT = 3;

/** Draws a tree with box characters, one node a line. */
export function drawTree(tree: Tree, style: Style, { margin = 0, paint }: DrawOptions = {}): string[] {
  const { labels, parents } = tree;
  const children = childLists(tree);
  const shown = labels.length > MAX_NODES + 1 ? MAX_NODES : labels.length;
  const width = style.columns - margin;
  const indentsBelow = [""];
  const lines: string[] = [];
  for (let node = 0; node < shown; node++) {
    let branch = "";
    if (node > 0) {
      const last = children[parents[node]].at(-1) === node;
      branch = indentsBelow[parents[node]] + (last ? "└─ " : "├─ ");
      indentsBelow[node] = indentsBelow[parents[node]] + (last ? "   " : "│  ");
    }
    // Deep branches give up their left end, so that the label keeps half the line.
    const room = Math.max(INDENT * 2, Math.floor(width / 2));
    if (branch.length > room) branch = `…${branch.slice(1 - room)}`;
    const label = fit(labels[node], width - branch.length);
    lines.push(style.dim(branch) + (paint ? paint(label, node) : label));
  }
  if (shown < labels.length) lines.push(style.dim(`… and ${labels.length - shown} more`));
  return lines;
}
