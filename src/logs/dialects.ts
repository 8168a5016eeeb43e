// What the names of a log's fields tell of the server, whether they stand in W3C, in a table or in JSON.

import { unescapePercents } from "./escapes.js";
import type { Values } from "./field-names.js";
import type { Server } from "./findings.js";

export function serverOf(names: readonly string[]): Server | undefined {
  if (names.some((name) => /^x[-_](?:edge[-_]|host[-_]header)/i.test(name))) return "cloudfront";
  return names.some((name) => /^(?:sc[-_]?(?:substatus|win32[-_]?status)|s[-_]?sitename)$/i.test(name))
    ? "iis"
    : undefined;
}

export function undoCloudFrontEscapes(values: Values): void {
  for (const field of ["page", "query", "referrer", "forwarded", "cookie", "agent"] as const)
    values[field] &&= unescapePercents(values[field]);
  // These two come escaped once or twice.
  values.agent &&= unescapePercents(values.agent);
  values.cookie &&= unescapePercents(values.cookie);
}

/** Every browser's name has spaces. One without has them escaped, and would be taken for a bot's. */
export function plainAgent(agent: string): string {
  if (agent.includes(" ")) return agent;
  return /%(?:25)?20/.test(agent) ? unescapePercents(unescapePercents(agent)) : agent.replaceAll("+", " ");
}
