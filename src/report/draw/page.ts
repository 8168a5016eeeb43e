import { type Html, html, printable } from "../html.js";

/** Gives the number of a page's colour, which is that of its section. */
export type Palette = (page: string) => number;

const LONGEST_LABEL = 72;

/** Cuts a label to fit. The last part of a path tells the most, so what comes before it goes first. */
export function shorten(label: string, room = LONGEST_LABEL): string {
  const characters = [...printable(label)];
  if (characters.length <= room) return characters.join("");
  const withoutOrigin = label.replace(/^https?:\/\/[^/]+(?=\/.)/, "…");
  if (withoutOrigin !== label) return shorten(withoutOrigin, room);
  const join = (from: number, to?: number): string => characters.slice(from, to).join("");
  const lastPart = Math.max(characters.lastIndexOf("/", -2), 0);
  const spare = room - 1 - (characters.length - lastPart);
  if (spare >= 0) return `${join(0, spare)}…${join(lastPart)}`;
  const tail = Math.floor(room / 4);
  const lead = lastPart > 0 ? "…" : "";
  return `${lead}${join(lastPart, lastPart + room - 1 - lead.length - tail)}…${join(-tail)}`;
}

/** A page's name in its colour. Search finds it by `data-page`. */
export function pageTag(page: string, palette: Palette, room?: number): Html {
  const label = shorten(page, room);
  // A line breaks best before a slash.
  const parts = label.split(/(?=\/)/).map((part, at) => (at === 0 ? part : html`<wbr>${part}`));
  const title = label !== page && html` title="${page}"`;
  return html`<bdi class="page c${palette(page)}" data-page="${page}"${title}>${parts}</bdi>`;
}

/** A bar that fills a share of its track. */
export function bar(share: number, tone = ""): Html {
  const percent = (100 * Math.min(share || 0, 1)).toFixed(1);
  return html`<span class="bar ${tone}" aria-hidden="true"><i style="width:${percent}%"></i></span>`;
}
