import type { Event } from "../read/events.js";

type ReferrerOf = (view: Event) => string | undefined;

/** Among views of one instant, puts each after the view that it names as referrer, and else keeps the order. */
export function orderInstants(views: Event[], referrerOf: ReferrerOf): Event[] {
  const ordered: Event[] = [];
  for (let start = 0, end = 0; start < views.length; start = end) {
    let onePage = true;
    for (; end < views.length && views[end].time === views[start].time; end++)
      onePage &&= views[end].page === views[start].page;
    if (onePage) for (let at = start; at < end; at++) ordered.push(views[at]);
    else for (const view of referrersFirst(views.slice(start, end), referrerOf)) ordered.push(view);
  }
  return ordered;
}

function referrersFirst(views: Event[], referrerOf: ReferrerOf): Set<Event> {
  const placed = new Set<Event>();
  /** For each page that has no place yet, the views that wait for it. */
  const waiting = new Map(views.map(({ page }) => [page, [] as Event[]]));
  function place(first: Event): void {
    const ready = [first];
    for (const view of ready) {
      placed.add(view);
      for (const follower of waiting.get(view.page) ?? []) ready.push(follower);
      waiting.delete(view.page);
    }
  }
  for (const view of views) {
    const referrer = referrerOf(view);
    const queue = referrer === undefined || referrer === view.page ? undefined : waiting.get(referrer);
    if (queue) queue.push(view);
    else place(view);
  }
  // What is left names one another in a ring.
  for (const view of views) if (!placed.has(view)) place(view);
  return placed;
}
