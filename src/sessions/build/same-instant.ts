import type { PageView } from "./page-views.js";

/** Among views of one instant, puts each after the view that it names as referrer, and else keeps the order. */
export function orderInstants(views: PageView[]): PageView[] {
  if (views.length === 1) return views;
  const ordered: PageView[] = [];
  for (let start = 0, end = 0; start < views.length; start = end) {
    let onePage = true;
    for (; end < views.length && views[end].time === views[start].time; end++)
      onePage &&= views[end].page === views[start].page;
    if (onePage) for (let at = start; at < end; at++) ordered.push(views[at]);
    else for (const view of referrersFirst(views.slice(start, end))) ordered.push(view);
  }
  return ordered;
}

function referrersFirst(views: PageView[]): Set<PageView> {
  const placed = new Set<PageView>();
  /** For each page that has no place yet, the views that wait for it. */
  const waiting = new Map(views.map(({ page }) => [page, [] as PageView[]]));
  function place(first: PageView): void {
    const ready = [first];
    for (const view of ready) {
      placed.add(view);
      for (const follower of waiting.get(view.page) ?? []) ready.push(follower);
      waiting.delete(view.page);
    }
  }
  for (const view of views) {
    const referrer = view.from;
    const queue = referrer === undefined || referrer === view.page ? undefined : waiting.get(referrer);
    if (queue) queue.push(view);
    else place(view);
  }
  // What is left names one another in a ring.
  for (const view of views) if (!placed.has(view)) place(view);
  return placed;
}
