/** A vertex of the site graph. Tree patterns do not tell where visits begin and end, so they give only `visits`. */
export interface PageRecord {
  type: "page";
  page: string;
  section: string;
  /** The visits that saw the page. */
  visits: number;
  /** The visits that began here. */
  entries?: number;
  /** The visits whose last branch ended here. */
  exits?: number;
  /** The visits that opened the page, followed none of its links, and took another link of the page before. */
  backOuts?: number;
  /** Those of `backOuts` that left the page unread, after 2 to 10 seconds. Only sessions with `times` tell. */
  wrongTurns?: number;
}

/** An edge of the site graph. */
export interface StepRecord {
  type: "step";
  from: string;
  to: string;
  /** The visits that took the step. */
  count: number;
}
