import type { Note } from "../../analysis/analysis.js";
import type { Packed } from "../../analysis/packed.js";
import type { PackedForest } from "../../analysis/packed-forest.js";
import type { VisitTable } from "../../analysis/visit-table.js";
import type { Description, Phrase } from "../../io/phrase.js";
import type { DifferenceRecord } from "../../records/difference.js";
import type { GoalRecord } from "../../records/outcome.js";
import type { PageRecord, StepRecord } from "../../records/site.js";
import type { MatchMode } from "../../trees/match/tree-index.js";
import type { Fate } from "../words/left-out.js";
import type { Filter, State } from "./state.js";

/** All that the page carries, as JSON. Days are numbered from 1 January 1970, in the report's time zone. */
export interface ReportData {
  title: string;
  /** The days in words, or nothing. */
  period: string;
  timezone: string;
  /** A link to the front page of a daily run. */
  index?: string;
  /** The number of visits, of which `visits` may hold a sample. */
  total: number;
  /** A few numbers that size up all visits, each with what it counts. */
  figures: [figure: string, name: string][];
  /** Why there are no visits. */
  emptiness?: string;
  visits?: EmbeddedVisits;
  /** Stands in for the visits where the input held only what was mined from them. Pages are sorted by name. */
  site?: { pages: PageRecord[]; steps: StepRecord[] };
  /** Page types and sections, such as `/blog/*`. The types come first, the narrower before the wider. */
  groups: string[];
  /** The sections that have a colour of their own. */
  coloured: string[];
  findings: Finding[];
  journeys: ShownJourney[];
  goals: ShownGoal[];
  patterns?: MatchMode & { trees: PackedForest; supports: Packed; all: number; total: number };
  rules: Item[];
  changes?: Changes;
  bursts: Item[];
  problems: Item[];
  links: Item[];
  shapes: Item[];
  leftOut?: LeftOut;
  notes: Note[];
  archive?: Archive;
}

export interface EmbeddedVisits extends Omit<VisitTable, "quarters"> {
  /** When each visit began, in `unit`s from the start of `firstDay`, and counted from 1. */
  starts: Packed;
  unit: "hour" | "day";
  firstDay: number;
  days: number;
  /** The days of which the log holds only a part. */
  partDays: number[];
}

/** One thing worth knowing, for the first screen and for the digest. */
export interface Finding {
  topic: string;
  figure: string;
  words: Phrase;
  /** Where the evidence is. */
  link: Partial<State>;
  tone?: "up" | "down" | "warn";
}

/** One row of a list of problems, links or shapes. */
export interface Item extends Description {
  /** How a segment finds those of its own visits that it is about. */
  about?: { tree: string; deed: string } | { requests: "forms" | "errors"; target: string };
  /** The segment that it is about. */
  filter?: Filter;
  graph?: Drawing;
}

export interface Drawing {
  vertices: string[];
  edges: { from: number; to: number; visits?: number }[];
  directed: boolean;
}

export interface ShownJourney extends MatchMode {
  tree: string;
  support: number;
  total: number;
  /** Only where it is surprising: the support if each click were independent of those before. */
  expected?: number;
  seconds?: number;
}

export type ShownGoal = Pick<GoalRecord, "goal" | "kind" | "pages">;

export interface Changes {
  names: [earlier: string, present: string];
  totals: [earlier: number, present: number];
  /** The two periods as values of the filter `day`, where the page holds the visits of both. */
  days?: [earlier: string, present: string];
  /** What happened to the number of visits, and why. */
  traffic?: Phrase;
  differences: (Pick<DifferenceRecord, "tree" | "supportA" | "supportB"> & { cause?: Phrase })[];
  /** How many more differences there are. */
  more: number;
  /** Links and shapes that came or went. */
  structure: Item[];
}

export interface LeftOut {
  lines: number;
  fates: Fate[];
  decisions: { text: string; override?: string }[];
  warnings: string[];
  remarks: string[];
}

/** The reports of a daily run, the newest first. */
export type Archive = Record<"days" | "weeks" | "months", ArchiveEntry[]>;

export interface ArchiveEntry {
  first: number;
  last: number;
  href: string;
  visits: number;
  singlePage: number;
  /** The visits that reached any goal. */
  converted?: number;
  headline?: string;
  /** The run has only some of its days, or of its hours. */
  isPart: boolean;
}
