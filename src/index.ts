/// <reference types="node" preserve="true" />

import { nameOptionsAsLibrary } from "./io/option-names.js";

export * from "./analysis/index.js";
export * from "./classify/index.js";
export * from "./compare/index.js";
export * from "./export/index.js";
export * from "./graphs/index.js";
export * from "./input/index.js";
export type { Duration } from "./io/duration.js";
export { ClicktreesError, type ErrorKind } from "./io/errors.js";
export type { Input } from "./io/input.js";
export * from "./journeys/index.js";
export * from "./motifs/index.js";
export * from "./outcomes/index.js";
export * from "./pipeline/index.js";
export type { Item, Items } from "./records/items.js";
export type { OccurrencesRecord } from "./records/occurrences.js";
export type { PatternRecord } from "./records/pattern.js";
export { type AnyRecord, readRecords, type Stream } from "./records/read.js";
export type { Campaign, NodeRequest, SessionRecord } from "./records/session.js";
export { formatTree, parseTree, type Tree } from "./records/tree.js";
export * from "./report/index.js";
export * from "./rules/index.js";
export type { Limits, Progress } from "./search/budget.js";
export type { Support } from "./search/support.js";
export * from "./sessions/index.js";
export * from "./site/index.js";
export * from "./structure/index.js";
export * from "./suggest/index.js";
export * from "./trees/index.js";
export * from "./trees/match/index.js";

nameOptionsAsLibrary();
