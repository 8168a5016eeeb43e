/** What visits are split by. An advertisement's visits have the source `ads`; `landing` is the first page. */
export type Dimension = "source" | "campaign" | "device" | "landing" | "referrer";

/** The visits that have all these values, such as `{ source: "ads", device: "mobile" }`. */
export type Segment = Partial<Record<Dimension, string>>;

/** How often something happens in a segment, and in the visits that it is compared with. */
export interface Rate {
  segment: Segment;
  visits: number;
  /** How many of `visits` it happens in. */
  count: number;
  otherVisits: number;
  otherCount: number;
  /** Fisher's exact test, two-sided, corrected for the number of segments tried. */
  adjustedP: number;
  significant: boolean;
  /** @internal Of a goal's split: its difference is mostly that of a source or campaign with a significant split. */
  explained?: true;
}

/** A page on the way to a goal. */
export interface GoalStep {
  page: string;
  /** The visits that took the route up to here. */
  visits: number;
  /** How many of those reached the goal, by any route. */
  reached: number;
}

/** A chain of clicks that ends on the goal's page, or on the page that holds its form. */
export interface GoalRoute {
  /** A CS-LOG string of pages and page types. */
  tree: string;
  /** The visits that reached the goal this way. No visit counts for two routes. */
  visits: number;
  steps: GoalStep[];
}

/** Something that the site wants visitors to do: a form that it accepts, or a page that was named as a goal. */
export interface GoalRecord {
  type: "goal";
  /** The form's target or the page. It may hold `*`. `--goal` takes it. */
  goal: string;
  kind: "form" | "page";
  /** The visits that reached it. */
  support: number;
  total: number;
  /** It is a form that people send in order to use the site, such as one to sign in or a quiz. */
  routine?: true;
  /** The goal that it is a step towards, as a cart is to a payment. */
  stepTo?: string;
  /** The pages that the form is sent from, the commonest first. */
  pages: string[];
  /** The page that the accepted form mostly leads to. */
  leadsTo?: string;
  /** For a form: the visits that saw one of `pages`, and those that sent it, accepted or not. */
  saw?: number;
  sent?: number;
  routes: GoalRoute[];
  /** The worst step of the commonest route: of `visits` that got to `page`, `lost` went no further. */
  dropOut?: { page: string; visits: number; lost: number };
  /** The rate of reaching it by source, campaign and device, each against all other visits. */
  splits: Rate[];
}

/** A segment whose visits end on their first page more often than the others. `count` is those that do. */
export interface BounceRecord extends Rate {
  type: "bounce";
  total: number;
  /** The page on which most of them land, if there is one. */
  landing?: string;
  /** Parts of the segment that do worse still, each against the rest of the segment. */
  worst: Rate[];
  /** For ads, which are bought by device: the rate on each, against the rest of the segment. */
  devices?: Rate[];
  /** Where many of its visits are in segments that were told before: the rate without those. */
  apart?: Rate & { from: Segment[] };
  /** How many of its visits reach any goal, and how many of the others do. Only where there are goals. */
  converted?: number;
  otherConverted?: number;
}

/** A link that visitors followed to an error. */
export interface BrokenLinkRecord {
  type: "broken-link";
  /** The page that holds the link, or their type if there are several. */
  page: string;
  target: string;
  status: number;
  /** The visits that followed it. */
  support: number;
  /** How many of those opened no new page after the one with the link. */
  lost: number;
  total: number;
}

/** A form that visitors have to send again and again. */
export interface RetryRecord {
  type: "retry";
  target: string;
  /** The page that it is mostly sent from. */
  page: string;
  /** The visits that sent it. */
  sent: number;
  /** How many of those sent it again after it was not accepted. */
  support: number;
  /** How many of those never had it accepted. */
  gaveUp: number;
  /** The most times that one visit sent it. */
  mostTries: number;
  total: number;
}

/** A page that visitors open, leave too soon to have read it, and go back from to try another link. */
export interface WrongTurnRecord {
  type: "wrong-turn";
  /** The page with the link. */
  from: string;
  page: string;
  /** The visits that went from `from` to `page`. */
  visits: number;
  /** How many of those came back quickly. */
  support: number;
  /** The median seconds until they opened the next page. */
  seconds: number;
  /** The page that most of them opened next, and how many did. */
  instead?: { page: string; visits: number };
  total: number;
}

/** Any record that `outcomes` gives. */
export type OutcomeRecord = GoalRecord | BounceRecord | BrokenLinkRecord | RetryRecord | WrongTurnRecord;

/** The source or campaign that accounts for most of a change between two periods. */
export interface Cause {
  segment: Segment;
  /** What `before` and `after` count: the segment's visits that hold the pattern, or all its visits. */
  counts: "holders" | "visits";
  before: number;
  after: number;
  /** How much of the change is gone without the segment, from 0 to 1. */
  share: number;
}
