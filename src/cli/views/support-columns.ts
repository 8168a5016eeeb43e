import { formatCount, formatShare } from "../../io/numbers.js";
import { foldRepeats } from "../../journeys/shapes.js";
import type { Tree } from "../../records/tree.js";
import { drawTree } from "../draw-tree.js";
import type { Style } from "../terminal.js";

const SHARE_WIDTH = 6;
const ROOM_FOR_COPIES = 5;

/** Draws trees, each beside its count and share of the visits. Like sibling leaves are drawn once, with their number. */
export class SupportColumns {
  /** The columns to the left of a tree. */
  readonly margin: number;
  private readonly countWidth: number;
  private readonly total: number;
  private readonly style: Style;

  constructor(total: number, style: Style) {
    this.total = total;
    this.style = style;
    this.countWidth = Math.max("visits".length, formatCount(total).length);
    this.margin = this.countWidth + SHARE_WIDTH + 5;
  }

  heading(what: string): string {
    return this.style.dim(
      `${"visits".padStart(this.countWidth)}  ${"share".padStart(SHARE_WIDTH)}   ${what}`,
    );
  }

  /** `notes` go below the tree. Ordered siblings are not folded, since that would lose their order. */
  rows(whole: Tree, support: number, notes: string[] = [], ordered = false): string[] {
    const { style, margin } = this;
    const { tree, copies } = ordered ? { tree: whole, copies: [] } : foldRepeats(whole);
    const [root, ...below] = drawTree(tree, style, {
      margin: margin + (tree.labels.length < whole.labels.length ? ROOM_FOR_COPIES : 0),
      paint: (label, node) => (copies[node] > 1 ? `${label} ${style.bold(`×${copies[node]}`)}` : label),
    });
    const visits = style.bold(formatCount(support).padStart(this.countWidth));
    const share = style.accent(formatShare(support / this.total).padStart(SHARE_WIDTH));
    return [
      `${visits}  ${share}   ${root}`,
      ...[...below, ...notes].map((line) => " ".repeat(margin) + line),
    ];
  }
}
