// A pattern grows one token at a time: down to a new child, or up from a finished one. Only strings that can
// become canonical are made, by the copy rule of S. Nakano and T. Uno, "Efficient generation of rooted trees" (2003).

import { UP } from "../../search.js";
import type { OccurrenceList } from "./occurrence-list.js";

export const NONE = -1;

/** A node on the path from the pattern's root to the node that takes the next child. */
export interface OpenNode {
  firstToken: number;
  parent: OpenNode | undefined;
  /** Its finished siblings of the same label. */
  earlier: Siblings | undefined;
  /** Where the first sibling of its label starts. */
  groupToken: number;
  /** Blanket extensions numbered from here on lie within the siblings of its label. */
  groupExtensions: number;
}

/** Finished siblings of one label: the latest run of identical ones, linked to the runs before it. */
export interface Siblings {
  /** The data nodes that the latest one fits. */
  list: OccurrenceList;
  /** The nodes in each one. */
  size: number;
  copies: number;
  before: Siblings | undefined;
  /** The siblings in this run and those before. */
  count: number;
  latest: OpenNode;
}

/** A token string that is compared with the pattern's from its token at `start` on. */
export interface Bound {
  tokens: number[];
  start: number;
}

/** The start of a canonical token string, with the data nodes at which its open node occurs. */
export class Prefix {
  list: OccurrenceList;
  /** How much of the stack of occurrences was in use when this prefix was made. */
  stackTop = 0;
  /** The last token. It is written into the shared string when the prefix is visited. */
  token: number;
  length: number;
  size: number;
  depth: number;
  /** The place of the token that the next one may not fall below, while a subtree repeats its elder sibling. */
  twin: number;
  node: OpenNode;
  /** The label of the open node's last child. */
  lastLabel = NONE;
  /** The children of that label, unless no more of them can follow. */
  siblings: Siblings | undefined = undefined;
  /** Whether the steps down are done, so that only the step up is left. */
  expanded = false;

  extensionCount = 0;
  extensionTop = 0;
  /** The highest support of a frequent blanket extension, or 0. */
  strongestExtension = 0;
  /** The first frequent label after `lastLabel` among the children; `UP` if there is none, NONE if not known. */
  nextFrequent = NONE;
  /** The prefix that this one stepped down from. */
  source: Prefix | undefined = undefined;
  /** A larger pattern subsumes the one so far, so only a further step down can lead to one. */
  subsumed = false;
  /** A required sibling that the subtree being written may not sort after, for as long as it repeats that one. */
  bound: Bound | undefined = undefined;
  /** How many steps down from the root lost support. */
  supportDrops = 0;

  constructor(
    list: OccurrenceList,
    token: number,
    length: number,
    size: number,
    depth: number,
    twin: number,
    node: OpenNode,
  ) {
    this.list = list;
    this.token = token;
    this.length = length;
    this.size = size;
    this.depth = depth;
    this.twin = twin;
    this.node = node;
  }

  static root(list: OccurrenceList): Prefix {
    const node = { firstToken: 0, parent: undefined, earlier: undefined, groupToken: 0, groupExtensions: 0 };
    return new Prefix(list, list.label, 1, 1, 0, NONE, node);
  }

  /** The least label that a child of a new label may have. */
  leastNewLabel(tokens: Int32Array): number {
    return Math.max(this.lastLabel + 1, this.leastNext(tokens));
  }

  /** The siblings that one more of the same label may follow. */
  siblingsToRepeat(tokens: Int32Array): Siblings | undefined {
    return this.leastNext(tokens) <= this.lastLabel ? this.siblings : undefined;
  }

  /** The greatest token that may come next. */
  greatestNext(): number {
    return this.bound ? this.bound.tokens[this.length - this.bound.start] : UP;
  }

  /** Takes over the bound of a prefix that this one continues. False if it sorts after that. */
  inheritBound({ bound, length }: Prefix, tokens: Int32Array): boolean {
    if (!bound) return true;
    const end = bound.start + bound.tokens.length;
    for (let at = length; at < Math.min(this.length, end); at++) {
      const order = tokens[at] - bound.tokens[at - bound.start];
      if (order !== 0) return order < 0;
    }
    if (this.length < end) this.bound = bound;
    return true;
  }

  down(list: OccurrenceList, tokens: Int32Array): Prefix {
    const { label } = list;
    const earlier = label === this.lastLabel ? this.siblings : undefined;
    const node = {
      firstToken: this.length,
      parent: this.node,
      earlier,
      groupToken: earlier ? earlier.latest.groupToken : this.length,
      groupExtensions: earlier ? earlier.latest.groupExtensions : 0,
    };
    const twin = this.twin !== NONE && tokens[this.twin] === label ? this.twin + 1 : NONE;
    const next = new Prefix(list, label, this.length + 1, this.size + 1, this.depth + 1, twin, node);
    next.source = this;
    next.supportDrops = this.supportDrops + (list.support < this.list.support ? 1 : 0);
    return next;
  }

  up(parents: OccurrenceList, tokens: Int32Array): Prefix {
    const { node, list } = this;
    const twin = this.twin !== NONE && tokens[this.twin] === UP ? this.twin + 1 : node.firstToken;
    const next = new Prefix(
      parents,
      UP,
      this.length + 1,
      this.size,
      this.depth - 1,
      twin,
      node.parent as OpenNode,
    );
    const { earlier } = node;
    const count = earlier ? earlier.count + 1 : 1;
    const size = (next.length - node.firstToken) >> 1;
    next.supportDrops = this.supportDrops;
    next.lastLabel = list.label;
    next.siblings =
      earlier && this.repeats(earlier.latest, tokens)
        ? { list, size, copies: earlier.copies + 1, before: earlier.before, count, latest: node }
        : { list, size, copies: 1, before: earlier, count, latest: node };
    return next;
  }

  private leastNext(tokens: Int32Array): number {
    return this.twin === NONE ? 0 : tokens[this.twin];
  }

  /** Whether the open node's subtree equals that of the sibling just before it. */
  private repeats(elder: OpenNode, tokens: Int32Array): boolean {
    const shift = this.node.firstToken - elder.firstToken;
    if (this.length + 1 - this.node.firstToken !== shift) return false;
    for (let at = this.node.firstToken; at < this.length; at++) {
      if (tokens[at] !== tokens[at - shift]) return false;
    }
    return true;
  }
}
