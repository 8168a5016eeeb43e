import { counted } from "../../io/numbers.js";
import { learnPageTypes, type PageTypes } from "../../labels/page-types.js";
import type { SessionRecord } from "../../records/session.js";
import { UP } from "../../records/tree.js";
import type { SessionOptions } from "../options.js";
import { patternFinder } from "../patterns.js";
import type { Decision } from "../summary.js";

const MOST_LISTED = 8;

/** Learns page types from the labels of all visits, and then puts each page's type in its place. */
export class TypeGroups {
  private readonly labels = new Set<string>();
  private readonly isGroup: (label: string) => boolean;
  private learnt: PageTypes | undefined;

  /** The labels that the user's own groups made stay as they are. */
  constructor(options: SessionOptions) {
    const groupOf = patternFinder(options.group, options);
    this.isGroup = (label) => groupOf(label) !== undefined;
  }

  see({ tree }: SessionRecord): void {
    for (const label of tree.split(" ")) if (label !== UP) this.labels.add(label);
  }

  /** It is settled at the first use, so all visits must have been seen by then. */
  private get pageTypes(): PageTypes {
    this.learnt ??= learnPageTypes([...this.labels].filter((label) => !this.isGroup(label)));
    return this.learnt;
  }

  grouped(session: SessionRecord): SessionRecord {
    const { typeOf } = this.pageTypes;
    const tokens = session.tree
      .split(" ")
      .map((token) => (token === UP || this.isGroup(token) ? token : typeOf(token)));
    return { ...session, tree: tokens.join(" ") };
  }

  decision(): Decision {
    const types = this.pageTypes.types.toSorted((a, b) => b.pages - a.pages);
    const named = types
      .slice(0, MOST_LISTED)
      .map(({ pattern, pages }) => `${pattern} (${counted(pages, "page")})`);
    if (types.length > MOST_LISTED) named.push(`and ${counted(types.length - MOST_LISTED, "smaller one")}`);
    const text =
      types.length > 0
        ? `Pages are labelled with their types: ${named.join(", ")}.`
        : "No pages look alike enough to be of one type, so none were grouped.";
    return { topic: "types", text, override: "--group" };
  }
}
