import type { Purpose } from "./request.js";

interface Headers {
  purpose?: string;
  destination?: string;
  contentType?: string;
  requestedWith?: string;
  source?: string;
}

/** What the headers of a request and its answer say that it was for. */
export function purposeOf({
  purpose,
  destination,
  contentType,
  requestedWith,
  source,
}: Headers): Purpose | undefined {
  if (source && source !== "eyeball" && source !== "false") return "background";
  if (purpose && /prefetch|prerender|preview/i.test(purpose)) return "prefetch";
  if (requestedWith === "XMLHttpRequest") return "background";
  if (destination && !/^(?:document|i?frame|empty)$/.test(destination)) return "asset";
  if (contentType) {
    if (/^(?:image|font)\/|^text\/css|script|font-/i.test(contentType)) return "asset";
    if (/json|event-stream/i.test(contentType)) return "background";
    if (/^(?:audio|video)\/|pdf|zip|octet-stream/i.test(contentType)) return "download";
  }
  if (destination === "document") return "page";
  if (destination === "iframe" || destination === "frame") return "frame";
  // Turbo, htmx and service workers fetch whole pages by script.
  return destination === "empty" && !contentType?.includes("html") ? "background" : undefined;
}
