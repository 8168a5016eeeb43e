// HAProxy with `option httplog`.

import { isAddressList } from "../addresses.js";
import { unescapeHashes } from "../escapes.js";
import type { Values } from "../field-names.js";
import { isContentType } from "../infer/shapes.js";
import { patternFormat } from "./pattern.js";

export const haproxy = patternFormat(
  "haproxy",
  String.raw`^(?<client>\S+):\d+ \[(?<time>[^\]]+)\] \S+ \S+ (?:[-+]?\d+/){4}[-+]?\d+ (?<status>-?\d+) \S+ \S+ \S+ \S+ ` +
    String.raw`[\d/+]+ [\d/]+ (?:\{(?<captured>[^}]*)\} )?(?:\{(?<answered>[^}]*)\} )?"(?<request>[^"]*)`,
  (values, { request, captured, answered }) => {
    values.request = unescapeHashes(request);
    const headers = captured?.split("|").map(unescapeHashes) ?? [];
    for (const header of headers) guessHeader(header, values);
    // A first view has no referrer, which leaves its place empty.
    if (headers.includes("")) values.referrer ??= "";
    values.contentType ??= answered?.split("|").find(isContentType);
  },
);

/** Captured headers have no names, so each is known by its shape. */
function guessHeader(header: string, values: Values): void {
  if (/^[a-z][\w-]*:\/\//.test(header)) values.referrer ??= header;
  else if (isAddressList(header)) values.forwarded ??= header;
  else if (/^[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}(?::\d+)?$/i.test(header)) values.host ??= header;
  else if (/^[\w.-]+=/.test(header)) values.cookie ??= header;
  else if (/^prefetch/.test(header)) values.purpose ??= header;
  else if (/^[\w .-]+[/(]/.test(header) && !isContentType(header)) values.agent ??= header;
}
