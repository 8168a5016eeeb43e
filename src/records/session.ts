/** How a visit began: with no referrer, from a search engine, a social site, another site or this one. */
export type EntrySource = "direct" | "search" | "social" | "link" | "internal" | "unknown";

export type Device = "desktop" | "mobile" | "tablet" | "unknown";

/** What gave a bot away. */
export type BotSign =
  | "name"
  | "noAgent"
  | "robotsTxt"
  | "pace"
  | "noAssets"
  | "noLinks"
  | "crowd"
  | "formSpam"
  | "repeats"
  | "referrerSpam";

/** What brought a visit, by the `utm_` parameters or the advertising click id of its first view. */
export interface Campaign {
  source?: string;
  medium?: string;
  name?: string;
}

/** A request that a visitor made from one page of a visit. */
export interface NodeRequest {
  /** The page's place in the tree's preorder, from 0. */
  node: number;
  /** What was asked for, spelt as a label. */
  target: string;
  status: number;
}

/** One visit. It never holds a client address, a user name or a cookie. */
export interface SessionRecord {
  type: "session";
  id: string;
  /** The times of the first and the last page view, in ISO 8601 and UTC. */
  start: string;
  end: string;
  /** Page views, reloads and returns included. */
  views: number;
  /** Edges that no referrer vouches for. */
  inferred: number;
  /** A CS-LOG string with children in the order visited. */
  tree: string;
  /** "unknown" when the log has no referrer field. */
  source?: EntrySource;
  /** The other site that the visitor came from, without `www.`. */
  referrer?: string;
  device?: Device;
  /** Only on the visits of bots, where those are kept. */
  bot?: BotSign;
  /** For each node in preorder, the seconds from the start to its first view. */
  times?: number[];
  campaign?: Campaign;
  /** The forms that the visitor sent, in order. Script calls and beacons are no forms. */
  forms?: NodeRequest[];
  /** The pages that the visitor asked for and did not get, in order. */
  errors?: NodeRequest[];
  /** Only on the visits of staff, where those are kept. */
  staff?: true;
  /** The minutes by which the clock of the log was ahead of UTC, unless that is 0. */
  utcOffset?: number;
}
