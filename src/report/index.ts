export { type DigestOptions, renderDigest } from "./digest.js";
export type { ReportOptions } from "./options.js";
export { renderReport } from "./report.js";
