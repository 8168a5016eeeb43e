import type { Segment } from "../records/outcome.js";
import type { NodeRequest, SessionRecord } from "../records/session.js";
import { isRequest, VisitTimes } from "../site/visit-times.js";
import type { Forest } from "../trees/forest.js";
import { segmentOf, type Visitor } from "./dimensions.js";

/** Trees, and what their session records say besides. */
export interface Visits {
  forest: Forest;
  facts: VisitFacts;
}

/** By the number of a visit's tree: who made it, when it opened each page, and what it sent and failed to get. */
export class VisitFacts extends VisitTimes {
  /** Each different segment once. The first is that of a bare tree. */
  readonly segments: Segment[] = [{}];
  readonly errors = new Map<number, NodeRequest[]>();
  private readonly segmentNumbers: number[] = [];
  private readonly numberOfKey = new Map<string, number>();

  /** Notes the record that became tree number `visit`. Fields of the wrong shape count as absent. */
  readonly see = (record: object, visit: number): void => {
    const { source, referrer, device, campaign, errors } = record as Partial<SessionRecord>;
    const key = `${source} ${device} ${referrer} ${campaign ? JSON.stringify(campaign) : ""}`;
    let number = this.numberOfKey.get(key);
    if (number === undefined) {
      number = this.segments.push(segmentOf(visitorOf(record))) - 1;
      this.numberOfKey.set(key, number);
    }
    this.segmentNumbers[visit] = number;
    this.seeTimes(record, visit);
    if (Array.isArray(errors)) this.errors.set(visit, errors.filter(isRequest));
  };

  segmentNumber(visit: number): number {
    return this.segmentNumbers[visit] ?? 0;
  }

  segment(visit: number): Segment {
    return this.segments[this.segmentNumber(visit)];
  }
}

/** The node of the forest that a request was made from. One outside the visit's tree counts as its root's. */
export function nodeOf(forest: Forest, visit: number, { node }: NodeRequest): number {
  const { treeStart } = forest;
  return treeStart[visit] + (node >= 0 && treeStart[visit] + node < treeStart[visit + 1] ? node : 0);
}

/** The node of a visit that was opened last. Without times it is taken to be the last in preorder. */
export function lastOpened({ forest, facts }: Visits, visit: number): number {
  const start = forest.treeStart[visit];
  const size = forest.treeStart[visit + 1] - start;
  const times = facts.times(visit, size);
  if (!times) return start + size - 1;
  let last = 0;
  for (let node = 1; node < size; node++) if (times[node] >= times[last]) last = node;
  return start + last;
}

function visitorOf({ source, referrer, device, campaign }: Partial<SessionRecord>): Visitor {
  const text = <Text>(value: Text): Text | undefined => (typeof value === "string" ? value : undefined);
  return {
    source: text(source),
    referrer: text(referrer),
    device: text(device),
    campaign: campaign && {
      source: text(campaign.source),
      medium: text(campaign.medium),
      name: text(campaign.name),
    },
  };
}
