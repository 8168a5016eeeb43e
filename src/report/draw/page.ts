import { type Html, html, printable } from "../html.js";

/** Gives the number of a page's colour, which is that of its section. */
export type Palette = (page: string) => number;

const LONGEST_LABEL = 72;

/** Cuts the middle of a label, since both ends of a URL tell the most. */
export function shorten(label: string, room = LONGEST_LABEL): string {
  const text = printable(label);
  if (text.length <= room) return text;
  const characters = [...text];
  if (characters.length <= room) return text;
  const tail = Math.floor((room - 1) / 2);
  return `${characters.slice(0, room - 1 - tail).join("")}…${characters.slice(-tail).join("")}`;
}

/** A page's name in its colour. Search finds it by `data-page`. */
export function pageTag(page: string, palette: Palette, room?: number): Html {
  const label = shorten(page, room);
  const title = label !== page && html` title="${page}"`;
  return html`<bdi class="page c${palette(page)}" data-page="${page}"${title}>${label}</bdi>`;
}

/** A bar that fills a share of its track. */
export function bar(share: number, tone = ""): Html {
  const percent = (100 * Math.min(share || 0, 1)).toFixed(1);
  return html`<span class="bar ${tone}" aria-hidden="true"><i style="width:${percent}%"></i></span>`;
}
