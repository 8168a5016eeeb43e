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
