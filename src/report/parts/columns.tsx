import type { VNode } from "preact";
import { percent } from "./layout.js";

export interface ChartColumn {
  value: number;
  tooltip: string;
  /** What the axis says at this column. */
  tick?: string;
  href?: string;
  /** It is outside the segment, or the log holds only a part of its time. */
  kind?: "outside" | "part";
}

interface ColumnsProps {
  columns: ChartColumn[];
  about: string;
  /** Spells the height of the tallest column. */
  format: (value: number) => string;
}

/** A column chart made of boxes, so that its text keeps its size at any width. The keyboard passes over it. */
export function Columns({ columns, about, format }: ColumnsProps): VNode {
  const peak = columns.reduce((most, column) => (column.value > most.value ? column : most));
  return (
    <div class="columns" role="img" aria-label={`${about}. The most: ${peak.tooltip}.`}>
      <b>{format(peak.value)}</b>
      {columns.map(({ value, tooltip, tick, href, kind }, at) => (
        <a key={at} class={kind} href={href} title={tooltip} tabIndex={-1}>
          <i style={`height:${percent(value / peak.value)}`} />
          {tick && <span>{tick}</span>}
        </a>
      ))}
    </div>
  );
}
