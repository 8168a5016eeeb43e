import { type Content, type Html, html } from "../html.js";

/** The advance of a character in the monospaced type of diagrams. */
const CHARACTER_WIDTH = 7.25;

/** Coordinates to a tenth of a pixel. */
export function px(value: number): number {
  return Math.round(value * 10) / 10;
}

export function textWidth(text: string): number {
  const wide = text.match(/[\u1100-\u115f\u2e80-\ud7a3\uf900-\uff60\u{1f000}-\u{3ffff}]/gu)?.length ?? 0;
  return ([...text].length + 0.7 * wide) * CHARACTER_WIDTH;
}

/** A drawing that shrinks with its box down to `leastScale`, and from there on scrolls sideways. */
export function diagram(width: number, height: number, about: string, parts: Content, leastScale = 0): Html {
  const svg = html`<svg viewBox="0 0 ${px(width)} ${px(height)}" role="img" aria-label="${about}"
    style="max-width:${px(width)}px;min-width:${px(width * leastScale)}px">${parts}</svg>`;
  if (leastScale === 0) return html`<div class="diagram">${svg}</div>`;
  return html`<div class="diagram wide" tabindex="0" role="group" aria-label="Diagram, which may scroll">${svg}</div>`;
}
