// The default format of Envoy, and that of Istio, which adds fields in the middle and at the end.

import { patternFormat, QUOTED } from "./pattern.js";

export const envoy = patternFormat(
  "envoy",
  String.raw`^\[(?<time>\d{4}-[^\]]+)\] "(?<request>${QUOTED})" (?<status>\d+) \S+ (?:\S+ \S+ "${QUOTED}" )?(?:[-\d]+ ){4}` +
    String.raw`"(?<forwarded>[^"]*)" "(?<agent>${QUOTED})" "[^"]*" "(?<host>[^"]*)"(?: "[^"]*"(?: \S+){3} (?<peer>\S+):\d+)?`,
  (values, { peer }) => {
    values.client = values.forwarded || peer || "";
  },
);
