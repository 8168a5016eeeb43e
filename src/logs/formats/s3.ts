// Server access logs of Amazon S3.

import { patternFormat, QUOTED } from "./pattern.js";

export const s3 = patternFormat(
  "s3",
  String.raw`^\S+ (?<host>\S+) \[(?<time>[^\]]+)\] (?<client>\S+) \S+ \S+ [A-Z][\w.]+ \S+ (?:"(?<request>${QUOTED})"|-) ` +
    String.raw`(?<status>\d+|-)(?: \S+){5} (?:"(?<referrer>${QUOTED})"|-) (?:"(?<agent>${QUOTED})"?|-)`,
  (values) => {
    values.request ??= "";
    values.referrer ??= "";
    values.agent ??= "";
  },
);
