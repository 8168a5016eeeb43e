// The Application and the Classic Load Balancer of AWS. Both may add fields at the end.

import { withoutPort } from "../addresses.js";
import type { Values } from "../field-names.js";
import { splitRequest } from "../row.js";
import { patternFormat, QUOTED } from "./pattern.js";

const TIME = String.raw`\d{4}-\d\d-\d\dT[\d:.]+Z`;
const FIELDS =
  String.raw`(?<time>${TIME}) \S+ (?<client>\S+:\d+) \S+ (?:[-\d.]+ ){3}(?<status>\d+|-) \S+ [-\d]+ [-\d]+ ` +
  `"(?<request>${QUOTED})"(?: "(?<agent>${QUOTED})"?)?`;

export const alb = patternFormat(
  "alb",
  String.raw`^[a-z\d]+ ${FIELDS}(?:(?: \S+){7} (?<began>${TIME}))?`,
  (values, { began }) => {
    refine(values);
    values.time = began ?? values.time;
  },
);

export const elb = patternFormat("elb", `^${FIELDS}`, refine);

/** The target is always a full URL, so as the page it also gives the host. */
function refine(values: Values): void {
  values.client = withoutPort(values.client ?? "");
  values.page = splitRequest(values.request ?? "")[1];
}
