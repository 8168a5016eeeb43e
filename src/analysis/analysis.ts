import type { Offsets } from "../logs/calendar.js";
import type { DifferenceRecord } from "../records/difference.js";
import type { JourneyRecord } from "../records/journey.js";
import type { Cause, OutcomeRecord, Segment } from "../records/outcome.js";
import type { PatternRecord } from "../records/pattern.js";
import type { RuleRecord } from "../records/rule.js";
import type { PageRecord, StepRecord } from "../records/site.js";
import type { ChangeRecord, ExceptionRecord, ShapeRecord } from "../records/structure.js";
import type { SubgraphRecord } from "../records/subgraph.js";
import type { SuggestionRecord } from "../records/suggestion.js";
import type { IngestSummary } from "../sessions/summary.js";
import type { Traffic } from "./traffic.js";
import type { VisitTable } from "./visit-table.js";

/** A part of an analysis. */
export type Stage = "read" | "mine" | "journeys" | "outcomes" | "graph" | "rules" | "suggest" | "diff";

/** Something that a stage could not do, or did only in part. */
export interface Note {
  stage: Stage;
  message: string;
  /** The stage gave up, so its records are missing. */
  skipped?: true;
}

/** One of the few trees that stand for the rest. Its labels are pages or page types. */
export interface Journey {
  pattern: PatternRecord;
  /** For each node, the visits that took the steps from the pattern's root to it. Only visits can tell. */
  reach?: number[];
  /** As `journeys` gives it. It is absent where the journey was picked from patterns. */
  record?: JourneyRecord;
}

/** The visits that were at one page after as many clicks. */
export interface Stop {
  /** Absent for all the rarer pages together. */
  page?: string;
  visits: number;
  /** Those that ended here. */
  ended: number;
  /** Those that went on to each stop of the next column. */
  onward: number[];
}

/** The way of each visit from its entry page to its last, without side trips: a column of stops for each click. */
export type Flows = Stop[][];

/** What a comparison of two periods found, besides the patterns that differ. */
export interface Changes {
  /** The days of each period, as in `2025-03-03..2025-03-05`, where both are of the visits analysed. */
  days?: [earlier: string, present: string];
  /** The visits a day in each period, where they differ by more than days do. Its cause counts them a day too. */
  traffic?: { before: number; after: number; cause?: Cause };
  /** The source or campaign that accounts for a difference, where one does. */
  causes: (Cause & { tree: string })[];
  structure: ChangeRecord[];
}

/** An hour or a day with far more visits than those around it. */
export interface Burst {
  /** In milliseconds, by the wall clock and counted as if that were UTC. */
  start: number;
  unit: "hour" | "day";
  visits: number;
  usual: number;
  /** The segment that brought most of the extra visits, with its own visits. */
  cause?: { segment: Segment; visits: number };
}

/** All that is known of one set of visits, as plain data. */
export interface Analysis {
  /** The number of visits. */
  total: number;
  /** Absent where the input held no visits, only what was mined from them. */
  traffic?: Traffic;
  patterns: PatternRecord[];
  pages: PageRecord[];
  steps: StepRecord[];
  subgraphs: SubgraphRecord[];
  /** Tree rules, then graph rules. */
  rules: RuleRecord[];
  suggestions: SuggestionRecord[];
  /** The few patterns that stand for the rest, the most important first. */
  journeys: Journey[];
  /** Like `traffic`, only from visits. */
  flows?: Flows;
  /** The two groups of visits that were compared, even if nothing differs. B is the later one. */
  compared?: Pick<DifferenceRecord, "groupA" | "totalA" | "groupB" | "totalB">;
  differences: DifferenceRecord[];
  changes?: Changes;
  bursts?: Burst[];
  /** Goals, visits that leave at once, broken links, forms that are sent again and wrong turns. Only from visits. */
  outcomes?: OutcomeRecord[];
  /** Only from visits, and not where subgraphs were given. */
  structure?: (ExceptionRecord | ShapeRecord)[];
  /** The patterns of the page types, the most visited first. */
  pageTypes?: string[];
  /** Where its days begin, if the options said. */
  timezone?: string;
  /** Otherwise, the zone that the log's times name, unless that is UTC. */
  offsets?: Offsets;
  /** Its last day is not over. */
  unfinished?: true;
  /** @internal */
  visits?: VisitTable;
  /** The sum of the ingest summaries among the records. */
  summary?: IngestSummary;
  notes: Note[];
}
