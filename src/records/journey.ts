/** How many of some visits have one value of a field, beside how many of all visits do. */
export interface Share {
  value: string;
  visits: number;
  /** The share of all visits that have this value, from 0 to 1. */
  overall: number;
  /** Only where the two shares differ by more than chance, allowing for the values tried. */
  differs?: "more" | "fewer";
}

/** Where the visits that take a journey end. */
export interface Ending {
  /** The page or page type that they opened last. */
  page: string;
  visits: number;
}

/** The visits that hold some parts of a journey. `rules` makes its rules from these. */
export interface JourneyNode {
  /** Those that have the node's page or type anywhere. */
  pageSupport: number;
  /** Those that take the step from its parent to it. */
  stepSupport?: number;
  /** Those that hold the journey less this node. Only for a root with one child, and the first of like leaves, up to 8. */
  supportWithout?: number;
}

/** One of a few trees that together say what visitors do. */
export interface JourneyRecord {
  type: "journey";
  /** A CS-LOG string of pages and page types, with children in canonical order. `match` takes it. */
  tree: string;
  /** The number of nodes. */
  size: number;
  /** The number of visits that hold it. */
  support: number;
  /** The number of visits. */
  total: number;
  /** The support if the clicks from each page were independent of each other and of how the page was reached. */
  expected: number;
  /** The support is above `expected` by more than chance, allowing for all the patterns tried. */
  surprising: boolean;
  /** For each node in preorder, the visits that hold the path from the root to it. */
  reach?: number[];
  /** For each node in preorder. */
  nodes?: JourneyNode[];
  /** The median seconds from the first view of its first page to the first view of its last. */
  seconds?: number;
  /** Who takes it, the commonest first. A visit that an advertisement brought has the source `ads`. */
  sources?: Share[];
  devices?: Share[];
  campaigns?: Share[];
  /** The commonest last pages of its visits. */
  endings?: Ending[];
  /** How many of its visits open no further page once they have taken it. */
  exits?: number;
  /** The commonest forms that its visits send and the site accepts. */
  forms?: { target: string; visits: number }[];
}
