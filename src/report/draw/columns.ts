import { formatCount } from "../../io/numbers.js";
import { type Html, html } from "../html.js";

export interface Column {
  value: number;
  tooltip: string;
  /** What the axis says at this column. */
  tick?: string;
}

/** A column chart made of boxes, so that its text keeps its size at any width. */
export function drawColumns(columns: Column[], about: string): Html {
  const peak = Math.max(1, ...columns.map(({ value }) => value));
  const boxes = columns.map(({ value, tooltip, tick }) => {
    const height = ((100 * value) / peak).toFixed(1);
    return html`<div title="${tooltip}"><i style="height:${height}%"></i>${tick && html`<span>${tick}</span>`}</div>`;
  });
  return html`<div class="columns" role="img" aria-label="${about}"><b>${formatCount(peak)}</b>${boxes}</div>`;
}
