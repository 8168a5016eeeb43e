import type { Habits } from "./habits.js";
import type { OwnSite } from "./own-site.js";
import type { RepeatedRoutes } from "./routes.js";
import type { Buckets } from "./sketch.js";
import type { NonPages } from "./url-kinds.js";

/** What only the whole log can tell. It is plain data, and holds conclusions alone, so it changes only when they do. */
export interface SiteProfile {
  site: OwnSite;
  habits: Habits;
  routes: RepeatedRoutes;
  nonPages: NonPages;
  /** The parameters that name pages, as `--keep-query` takes them. */
  keepQuery: string[];
  /** The spelling to use for each page that was asked for in several. */
  spellings: string[];
  referrerSpam: Buckets;
  firefoxPrefetches: boolean;
  /** Scripts change the page without asking the server for it. */
  isSinglePageApp: boolean;
  /** Whether the visits that are let into the administration are staff's, and whether they are most of the log. */
  staff: "apart" | "most" | "public";
}
