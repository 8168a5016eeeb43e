import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Report } from "../model/report.js";
import type { Segment } from "../model/segment.js";
import { type Filter, formatState, isEmpty, type State } from "../model/state.js";

/** What a part of the page is about: the report, the reader's choices, and one of the two segments. */
export class Scope {
  readonly report: Report;
  readonly state: State;
  readonly side: "filter" | "versus";

  constructor(report: Report, state: State, side: Scope["side"] = "filter") {
    this.report = report;
    this.state = state;
    this.side = side;
  }

  get filter(): Filter {
    return this.state[this.side] ?? {};
  }

  /** The second segment is whatever the first leaves out. */
  get isRest(): boolean {
    return this.side === "versus" && isEmpty(this.filter);
  }

  get isNarrowed(): boolean {
    return this.report.all !== undefined && (this.isRest || !isEmpty(this.filter));
  }

  get segment(): Segment | undefined {
    return this.report.segment(this.isRest ? this.state.filter : this.filter, this.isRest);
  }

  /** A link to another place, for the same visits unless `target` names others. */
  to(target: Partial<State>): string {
    return formatState({ filter: this.state.filter, versus: this.state.versus, ...target });
  }

  /** A link to this place for fewer visits. A value that is undefined lifts that filter. */
  narrowed(filter: Filter): string {
    const state = { ...this.state, [this.side]: { ...this.filter, ...filter } };
    if (isEmpty(state.filter) && isEmpty(state.versus ?? {})) state.versus = undefined;
    return formatState(state);
  }

  detail(name: string): string | undefined {
    return this.state.details?.[name];
  }

  withDetail(name: string, value: string): string {
    const { [name]: _, ...others } = this.state.details ?? {};
    return formatState({ ...this.state, details: value === "" ? others : { ...others, [name]: value } });
  }
}

export const ScopeContext = createContext<Scope | undefined>(undefined);

export function useScope(): Scope {
  return useContext(ScopeContext) as Scope;
}

/** For the parts that are shown only where the page carries visits. */
export function useSegment(): Segment {
  return useScope().segment as Segment;
}
