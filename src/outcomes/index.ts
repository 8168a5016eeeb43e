export type {
  BounceRecord,
  BrokenLinkRecord,
  Cause,
  Dimension,
  GoalRecord,
  GoalRoute,
  GoalStep,
  OutcomeRecord,
  Rate,
  RetryRecord,
  Segment,
  WrongTurnRecord,
} from "../records/outcome.js";
export { type Outcomes, type OutcomesOptions, outcomes } from "./outcomes.js";
