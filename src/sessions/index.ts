export { ingest } from "./ingest.js";
export type { IngestOptions } from "./options.js";
export type { Decision, Explanation, IngestSummary, Reject } from "./summary.js";
