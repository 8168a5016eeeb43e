export { ingest } from "./ingest.js";
export type { IngestOptions } from "./options.js";
export type { IngestSummary, Reject } from "./summary.js";
