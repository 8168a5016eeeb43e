/** What tasks do. Each is loaded when it is first needed. */
export const STEPS = {
  read: async () => (await import("../logs/read-step.js")).read,
  shuffle: async () => (await import("../days/steps/survey.js")).shuffle,
  survey: async () => (await import("../days/steps/survey.js")).survey,
  build: async () => (await import("../days/steps/visits.js")).build,
  link: async () => (await import("../days/steps/visits.js")).link,
  order: async () => (await import("../days/steps/visits.js")).order,
  report: async () => (await import("../reports/steps/whole.js")).report,
  count: async () => (await import("../reports/steps/parts.js")).count,
  project: async () => (await import("../reports/steps/patterns.js")).project,
  mine: async () => (await import("../reports/steps/patterns.js")).mine,
  "mine-all": async () => (await import("../reports/steps/patterns.js")).mineAll,
  analyse: async () => (await import("../reports/steps/large-day.js")).analyse,
  journeys: async () => (await import("../reports/steps/large-day.js")).journeys,
  subgraphs: async () => (await import("../reports/steps/large-day.js")).subgraphs,
  match: async () => (await import("../reports/steps/parts.js")).match,
  render: async () => (await import("../reports/steps/large-day.js")).render,
  join: async () => (await import("../reports/steps/parts.js")).joinTable,
  index: async () => (await import("../reports/steps/front-page.js")).index,
};

export type StepName = keyof typeof STEPS;
type Step<Name extends StepName> = Awaited<ReturnType<(typeof STEPS)[Name]>>;
export type StepInput<Name extends StepName> = Parameters<Step<Name>>[0];
export type StepResult<Name extends StepName> = Awaited<ReturnType<Step<Name>>>;
