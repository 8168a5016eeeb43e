// Judges a reading of the sample by whether its fields look like what they are taken for.

import type { Findings } from "../findings.js";
import type { ReadOptions } from "../read-options.js";
import type { ParsedRequest } from "../request.js";
import { namesMachine, placeOf } from "./behaviour.js";
import {
  isAddress,
  isAgent,
  isHost,
  isMethod,
  isPath,
  isUrl,
  isUsualStatus,
  type Shape,
  shareOf,
} from "./shapes.js";

const SHAPES: [field: "client" | "referrer" | "agent" | "host" | "method" | "status", shape: Shape][] = [
  ["client", isAddress],
  ["referrer", (value) => isUrl(value) || isPath(value)],
  ["agent", isAgent],
  ["method", isMethod],
  ["status", isUsualStatus],
  ["host", (value) => isHost(value) || !isAddress(value)],
];
/** Of real user agents, many are bots' names of any form. */
const ENOUGH = 0.3;

/** The fields that hold what they should, and those that hold something else. */
export function judgeFields(requests: ParsedRequest[]): { right: string[]; wrong: string[] } {
  const isForwarded = requests.some(({ forwarded, client }) => forwarded !== "" && forwarded !== client);
  const right = isForwarded ? ["forwarded"] : [];
  const wrong: string[] = [];
  for (const [field, shape] of SHAPES) {
    const values = requests.map((request) => String(request[field] || ""));
    if (values.some(Boolean)) (shareOf(values, shape) >= ENOUGH ? right : wrong).push(field);
  }
  return { right, wrong };
}

/** What only many lines of a known format show. */
export function studyRequests(requests: ParsedRequest[], { onlyHost }: ReadOptions): Findings {
  const findings: Findings = {};
  // Traefik and HAProxy write a dash or nothing for a header that they were not told to log.
  if (requests.some(({ format }) => format === "traefik" || format === "haproxy"))
    findings.unlogged = (["referrer", "agent"] as const).filter(
      (field) => !requests.some((each) => each[field]),
    );
  // A scanner may ask for a full URL too, but varnishncsa writes one in every line.
  const named = requests.filter(({ host, target }) => host === "" && isUrl(target) && placeOf(target).host);
  if (requests.length > 0 && named.length >= 0.9 * requests.length) findings.hostInTarget = true;
  const column = (field: "host" | "client" | "referrer" | "target"): string[] =>
    requests.map((request) => request[field] ?? "");
  if (!onlyHost?.length && requests.some(({ format }) => format.startsWith("vhost_")))
    findings.hostIsMachine = namesMachine(
      column("host"),
      column("client"),
      column("referrer"),
      column("target"),
    );
  return findings;
}
