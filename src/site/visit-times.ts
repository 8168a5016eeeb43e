import type { NodeRequest, SessionRecord } from "../records/session.js";

const NONE: readonly NodeRequest[] = [];

/** By the number of a visit's tree: when it opened each page, and the forms that it sent. */
export class VisitTimes {
  readonly forms = new Map<number, NodeRequest[]>();
  private readonly timesOfVisit: (number[] | undefined)[] = [];
  /** Whether any visit came with times. */
  known = false;

  /** Notes the record that became tree number `visit`. Fields of the wrong shape count as absent. */
  readonly seeTimes = (record: object, visit: number): void => {
    const { times, forms } = record as Partial<SessionRecord>;
    this.known ||= Array.isArray(times);
    this.timesOfVisit[visit] = Array.isArray(times) && times.length > 1 ? times : undefined;
    if (Array.isArray(forms)) this.forms.set(visit, forms.filter(isRequest));
  };

  /** The seconds to each node's first view, if the visit has that many nodes and more than one. */
  times(visit: number, nodes: number): number[] | undefined {
    const times = this.timesOfVisit[visit];
    return times?.length === nodes ? times : undefined;
  }

  formsOf(visit: number): readonly NodeRequest[] {
    return this.forms.get(visit) ?? NONE;
  }
}

export function isRequest(request: Partial<NodeRequest> | null): boolean {
  return (
    Number.isInteger(request?.node) &&
    typeof request?.target === "string" &&
    typeof request.status === "number"
  );
}
