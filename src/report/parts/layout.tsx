import type { ComponentChildren, VNode } from "preact";
import type { Stage } from "../../analysis/analysis.js";
import { printable } from "../../io/printable.js";
import { tellNote } from "../words/left-out.js";
import { nameOfSegment } from "../words/segments.js";
import { Scope, ScopeContext, useScope } from "./scope.js";

interface Children {
  children?: ComponentChildren;
}

interface SectionProps extends Children {
  heading: string;
  /** How to read it. */
  lead?: ComponentChildren;
  /** The stages whose notes belong here. */
  stages?: Stage[];
  /** It was worked out once, from all visits. */
  ofAll?: boolean;
}

export function Section({ heading, lead, stages = [], ofAll, children }: SectionProps): VNode {
  const { report, isNarrowed } = useScope();
  return (
    <section>
      <h2>{heading}</h2>
      <p class="lead">
        {lead} {ofAll && isNarrowed && <strong>This part is about all visits.</strong>}
      </p>
      {report.data.notes
        .filter(({ stage }) => stages.includes(stage))
        .map((note) => (
          <p class="note" key={note.message}>
            {printable(tellNote(note))}
          </p>
        ))}
      {children}
    </section>
  );
}

export function Card({ heading, hint, children }: Children & { heading?: string; hint?: string }): VNode {
  return (
    <div class="card">
      {heading && (
        <h3>
          {heading} {hint && <small>{hint}</small>}
        </h3>
      )}
      {children}
    </div>
  );
}

/** Its children for the segment on show, or for each of two side by side. */
export function EachSegment({ children }: Children): VNode {
  const { report, state } = useScope();
  const scopes = (["filter", "versus"] as const)
    .slice(0, state.versus && report.all ? 2 : 1)
    .map((side) => new Scope(report, state, side));
  return (
    <div class={scopes.length > 1 ? "sides" : undefined}>
      {scopes.map((scope) => (
        <div class={`side ${scope.side}`} key={scope.side}>
          {scopes.length > 1 && <p class="side-name">{nameOfSegment(scope)}</p>}
          <ScopeContext.Provider value={scope}>
            {scope.segment?.size === 0 ? <Nothing>No visit is in this segment.</Nothing> : children}
          </ScopeContext.Provider>
        </div>
      ))}
    </div>
  );
}

export function Nothing({ children }: Children): VNode {
  return <p class="nothing">{children}</p>;
}

/** A bar that fills a share of its track. */
export function Bar({ share, tone = "" }: { share: number; tone?: string }): VNode {
  return (
    <span class={`bar ${tone}`} aria-hidden="true">
      <i style={`width:${percent(share)}`} />
    </span>
  );
}

/** A share as a CSS length. */
export function percent(share: number): string {
  return `${(100 * Math.min(share || 0, 1)).toFixed(1)}%`;
}

export function Figures({ figures }: { figures: [figure: string, name: string][] }): VNode {
  return (
    <ul class="figures">
      {figures.map(([figure, name]) => (
        <li key={name}>
          <b>{figure}</b> {name}
        </li>
      ))}
    </ul>
  );
}
