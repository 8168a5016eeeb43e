import type { VNode } from "preact";
import { dayRange } from "../../analysis/dates.js";
import type { Report } from "../model/report.js";
import type { Segment } from "../model/segment.js";
import { splitsOf } from "../model/splits.js";
import { FILTERS, type Filter, type FilterName, formatState, isEmpty } from "../model/state.js";
import { spanOf } from "../model/timeline.js";
import { Scope, useScope } from "../parts/scope.js";
import { nameOfFilter, nameOfValue } from "../words/segments.js";

const OFFERED = 12;
const OFFERED_DAYS = 45;

/** The segments on show, and the menus that choose them. */
export function SegmentBar(): VNode | null {
  const scope = useScope();
  const { report, state } = scope;
  if (!report.all || !(report.hasAudience || scope.isNarrowed)) return null;
  const second = new Scope(report, state, "versus");
  const beside = (versus?: Filter): string => formatState({ ...state, versus });
  return (
    <div class="segments">
      {isEmpty(state.filter) && <span class="chip">All visits</span>}
      <Chips scope={scope} />
      <Menu name="Narrow to" linkTo={(filter) => scope.narrowed(filter)} />
      {state.versus && <span class="small">against</span>}
      {state.versus && isEmpty(state.versus) && (
        <Chip name="All other visits" side="versus" href={beside()} />
      )}
      {state.versus && <Chips scope={second} />}
      {scope.isNarrowed && (
        <Menu name="Compare with" linkTo={(filter) => beside(withShared(filter, state.filter))}>
          <option value={beside({})}>All other visits</option>
        </Menu>
      )}
    </div>
  );
}

/** Ads on phones are compared with ads on desktops, and not with all desktops. */
function withShared(chosen: Filter, first: Filter): Filter {
  return FILTERS.some((name) => name in chosen && name in first) ? { ...first, ...chosen } : chosen;
}

function Chips({ scope }: { scope: Scope }): VNode {
  const { filter, side, state } = scope;
  const names = FILTERS.filter((name) => filter[name] !== undefined);
  const without = (name: FilterName): string => {
    if (names.length > 1) return scope.narrowed({ [name]: undefined });
    return formatState({
      ...state,
      filter: side === "versus" ? state.filter : (state.versus ?? {}),
      versus: undefined,
    });
  };
  return (
    <>
      {names.map((name) => (
        <Chip key={name} name={nameOfFilter(name, filter[name] as string)} side={side} href={without(name)} />
      ))}
    </>
  );
}

function Chip({ name, side, href }: { name: string; side: string; href: string }): VNode {
  return (
    <a class={`chip ${side}`} href={href} title={name} aria-label={`Remove: ${name}`}>
      <bdi>{name}</bdi> ×
    </a>
  );
}

function Menu({
  name,
  linkTo,
  children,
}: {
  name: string;
  linkTo: (filter: Filter) => string;
  children?: VNode;
}): VNode {
  const { report } = useScope();
  return (
    <select
      aria-label={name}
      value=""
      onChange={({ currentTarget }) => {
        location.hash = currentTarget.value;
        currentTarget.value = "";
      }}
    >
      <option value="">{name}…</option>
      {children}
      {choicesOf(report).map(
        ([filter, label, values]) =>
          values.length > 0 && (
            <optgroup key={filter} label={label}>
              {values.map((value) => (
                <option key={value} value={linkTo({ [filter]: value })}>
                  {nameOfValue(filter, value)}
                </option>
              ))}
            </optgroup>
          ),
      )}
    </select>
  );
}

function choicesOf(report: Report): [filter: FilterName, label: string, values: string[]][] {
  const all = report.all as Segment;
  const commonest = (by: "source" | "campaign" | "device" | "referrer"): string[] =>
    splitsOf(all, by)
      .slice(0, OFFERED)
      .map(({ value }) => value);
  const { firstDay, days } = all.visits.calendar;
  const span = spanOf(days, OFFERED_DAYS);
  const ranges = Array.from({ length: days > 1 ? Math.ceil(days / span) : 0 }, (_, at) =>
    dayRange(firstDay + at * span, firstDay + Math.min((at + 1) * span, days) - 1),
  );
  return [
    ["source", "Source", commonest("source")],
    ["device", "Device", commonest("device")],
    ["campaign", "Campaign", commonest("campaign")],
    ["goal", "Reached a goal", report.data.goals.map(({ goal }) => goal)],
    ["referrer", "Referring site", commonest("referrer")],
    ["day", "Time", ranges.reverse()],
  ];
}
