/** How a visit began: with no referrer, from a search engine, a social site, another site or this one. */
export type EntrySource = "direct" | "search" | "social" | "link" | "internal" | "unknown";

export type Device = "desktop" | "mobile" | "tablet" | "unknown";

/** What gave a bot away. */
export type BotSign = "name" | "noAgent" | "robotsTxt" | "pace" | "noAssets" | "noLinks";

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
}
