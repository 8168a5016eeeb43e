import { printable } from "../../io/printable.js";

/** Gives a page's name in about `room` characters, and never the same for two pages. */
export type ShortName = (page: string, room: number) => string;

const WORD_START = /[/?&=_.-]/;
const MOST_MOVED = 8;
/** Fewer characters of a path's start say nothing. */
const LEAST_HEAD = 4;

/** Cuts a label to fit. The last part of a path tells the most, so what comes before it goes first. */
export function shorten(label: string, room: number): string {
  const characters = [...printable(label)];
  if (characters.length <= room) return characters.join("");
  const withoutOrigin = label.replace(/^https?:\/\/[^/]+(?=\/.)/, "…");
  if (withoutOrigin !== label) return shorten(withoutOrigin, room);
  const join = (from: number, to?: number): string => characters.slice(from, to).join("");
  const lastPart = Math.max(characters.lastIndexOf("/", -2), 0);
  const spare = room - 1 - (characters.length - lastPart);
  /** A cut moves by a few characters, to fall between two words. */
  function snapped(at: number, step: 1 | -1): number {
    const near = Array.from({ length: MOST_MOVED }, (_, moved) => at + step * moved);
    return near.find((place) => place > 0 && WORD_START.test(characters[place] ?? "")) ?? at;
  }
  if (spare >= 0) return `${join(0, spare < LEAST_HEAD ? 0 : snapped(spare, -1))}…${join(lastPart)}`;
  const from = lastPart > room / 4 ? lastPart : 0;
  const lead = from > 0 ? "…" : "";
  const tail = snapped(characters.length - Math.floor(room / 3), 1);
  const headEnd = from + room - 1 - lead.length - (characters.length - tail);
  return `${lead}${join(from, Math.max(snapped(headEnd, -1), from + 1))}…${join(tail)}`;
}

/** Short names that tell each of `pages` from all the others. Where no cut can, a name stays whole. */
export function shortNames(pages: () => Iterable<string>): ShortName {
  const byRoom = new Map<number, Map<string, string>>();
  return (page, room) => {
    if (page.length <= room) return printable(page);
    if (!byRoom.has(room)) byRoom.set(room, distinctNames(pages(), room));
    return byRoom.get(room)?.get(page) ?? printable(page);
  };
}

function distinctNames(pages: Iterable<string>, room: number): Map<string, string> {
  const names = new Map<string, string>();
  const whole = new Set<string>();
  for (const page of pages) {
    if (page.length > room) names.set(page, shorten(page, room));
    else whole.add(page);
  }
  // Each round shows where the pages that still look alike first differ. The last gives up on them.
  for (let round = 0; round < 4; round++) {
    const alike = new Map<string, string[]>();
    for (const [page, name] of names) alike.get(name)?.push(page) ?? alike.set(name, [page]);
    const clashes = [...alike].filter(([name, group]) => group.length > 1 || whole.has(name));
    if (clashes.length === 0) break;
    for (const [, group] of clashes) {
      const spelled = group.map((page) => [...printable(page)]);
      const differsAt = spelled[0].findIndex((each, at) => spelled.some((other) => other[at] !== each));
      for (const [at, page] of group.entries()) {
        if (round === 3 || group.length === 1) names.delete(page);
        else names.set(page, around(spelled[at], differsAt < 0 ? spelled[0].length : differsAt, room));
      }
    }
  }
  return names;
}

/** The start of a name, and then its text from the word that holds the character `at`. */
function around(characters: string[], at: number, room: number): string {
  const head = Math.floor(room / 3);
  let from = Math.min(at, characters.length - 1);
  while (from > at - head && from > 0 && !WORD_START.test(characters[from - 1])) from--;
  const start = from <= head + 1 ? [] : [...characters.slice(0, head), "…"];
  const rest = characters.slice(start.length > 0 ? from : 0);
  const left = room - start.length;
  return [...start, ...(rest.length > left ? [...rest.slice(0, left - 1), "…"] : rest)].join("");
}
