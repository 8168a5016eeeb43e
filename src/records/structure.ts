/**
 * - `list`: a page from which people open one page of a type, come back, and open another.
 * - `sequence`: steps that are each the usual next one.
 * - `loop`: links that bring people back to where they were.
 * - `cluster`: pages that all link to each other.
 * - `motif`: pages that come in sets, each set linked in the same way.
 */
export type ShapeKind = "list" | "sequence" | "loop" | "cluster" | "motif";

/** A way of linking that is commoner than in a shuffled site graph, and that visits pass through. */
export interface ShapeRecord {
  type: "shape";
  kind: ShapeKind;
  /** A page, or a page type, for each vertex. A list has two: itself and its items. */
  vertices: string[];
  /** Each link by places in `vertices`, with the visits that took it. Along a sequence, those that took all so far. */
  edges: [from: number, to: number, visits: number][];
  /** The busiest real page for each vertex. */
  example: string[];
  /** The different sets of pages that have this shape. For a list, the pages that are such a list. */
  places: number;
  /** The visits that took two or more of its links; for a sequence or a loop, all of them. */
  visits: number;
  /** The visits that took any of its links; for a sequence or a loop, the first. */
  entered: number;
  /** The number of a list's different items, and the three that are opened most. */
  items?: number;
  topItems?: string[];
  /** What was compared with the shuffled graph: the clicks on its least surprising link, its links, places or returns. */
  test: { of: "clicks" | "links" | "places" | "returns"; observed: number; expected: number };
}

/** A page that lacks a link which nearly all pages of its type have, though enough visits saw it to show one. */
export interface ExceptionRecord {
  type: "exception";
  page: string;
  pageType: string;
  /** Whether the rule is about links out of these pages, or into them. */
  direction: "out" | "in";
  /** The page, or page type, at the other end. Absent where the rule is that they lead anywhere at all. */
  other?: string;
  /** The very page that it lacks a link to, where the rule names one. */
  to?: string;
  /** The pages of the type that had enough visits to judge, and those of them that follow the rule. */
  pages: number;
  following: number;
  /** The busiest link that follows the rule. */
  example: [from: string, to: string];
  /** The visits that saw `page`, those that took such a link, and those that would have at the others' rate. */
  visits: number;
  taken: number;
  expected: number;
}

interface Change {
  type: "change";
  change: "came" | "went";
  /** The visits that took it in the earlier period and in the later one. */
  before: number;
  after: number;
}

/** Links to one page that were taken in one period, and next to never in the other. */
export interface LinkChangeRecord extends Change {
  kind: "link";
  /** The busiest first. */
  from: string[];
  to: string;
  /** The visits that saw `to` in the period without the links. With none, the page itself came or went. */
  otherVisits: number;
}

/** A shape that visits passed through in one period, and next to never in the other. */
export interface ShapeChangeRecord extends Change {
  kind: "shape";
  shape: ShapeRecord;
}

/** A link or a shape that came or went between two periods. */
export type ChangeRecord = LinkChangeRecord | ShapeChangeRecord;

/** Any record of a site's structure. */
export type StructureRecord = ExceptionRecord | ShapeRecord | ChangeRecord;
