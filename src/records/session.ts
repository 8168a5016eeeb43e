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
}
