import { campaignOf, sourceOf } from "../../compare/dimensions.js";
import { ClicktreesError } from "../../io/errors.js";
import type { NodeRequest, SessionRecord } from "../../records/session.js";
import type { Tree } from "../../records/tree.js";
import type { Row } from "../tables.js";
import { height } from "./trees.js";

export function sessionRow(
  session: SessionRecord & { class?: string },
  id: string,
  tree: Tree,
): Row<"sessions"> {
  const { labels } = tree;
  return {
    session_id: id,
    start: session.start,
    end: session.end,
    seconds:
      session.end === session.start && session.start
        ? 0
        : (Date.parse(session.end) - Date.parse(session.start)) / 1000,
    views: session.views,
    size: labels.length,
    depth: height(tree),
    inferred: session.inferred,
    entry_page: labels[0],
    exit_page: labels[labels.length - 1],
    source: session.source,
    referrer: session.referrer,
    device: session.device,
    bot: session.bot,
    class: session.class,
    tree: session.tree,
    // A place for the day, so that filling it in does not reshape a million objects.
    day: undefined,
    channel: sourceOf(session),
    campaign: campaignOf(session),
    forms: session.forms?.length ?? 0,
    errors: session.errors?.length ?? 0,
    staff: session.staff ?? false,
  };
}

export function campaignRow(session: SessionRecord, id: string): Row<"campaigns"> {
  return {
    session_id: id,
    campaign: campaignOf(session),
    campaign_source: session.campaign?.source,
    campaign_medium: session.campaign?.medium,
    campaign_name: session.campaign?.name,
  };
}

/** The rows of a visit's `forms` or `errors`. */
export function requestRows(requests: NodeRequest[], id: string, { labels }: Tree): Row<"errors">[] {
  if (!Array.isArray(requests) || requests.some((request) => labels[request?.node] === undefined))
    throw new ClicktreesError("input", "a form or an error of the session names no node of its tree", {
      fix: 'Drop "forms" and "errors" when you change a tree.',
    });
  return requests.map(({ node, target, status }, at) => ({
    session_id: id,
    number: at + 1,
    node,
    page: labels[node],
    target,
    status,
  }));
}
