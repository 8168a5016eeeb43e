import type { Stage } from "../../analysis/analysis.js";
import { type Palette, pageTag } from "../draw/page.js";
import { type Content, type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { tellNote } from "../words/left-out.js";
import type { Phrase } from "../words/phrase.js";

/** One part of the page. Elements of class `item` in its body are hidden when a search does not find them. */
export interface Section {
  id: string;
  /** Its name in the menu. */
  name: string;
  heading: string;
  /** How to read it. */
  lead: Content;
  body: Content;
  /** The stage whose notes belong here. */
  stage?: Stage;
}

/** A sentence holds several names, so each gets less room than in a tree. */
const ROOM_IN_SENTENCE = 40;

/** A page's name moves to the next line whole, and takes the punctuation after it along. */
export function sentence(words: Phrase, palette: Palette): Html {
  const punctuation = (part: Phrase[number] | undefined): string =>
    (typeof part === "string" && /^[,.]/.exec(part)?.[0]) || "";
  return html`${words.map((part, at) =>
    typeof part === "string"
      ? part.slice(typeof words[at - 1] === "object" ? punctuation(part).length : 0)
      : html`<span class="unbroken">${pageTag(part.page, palette, ROOM_IN_SENTENCE)}${punctuation(words[at + 1])}</span>`,
  )}`;
}

export function nothing(text: string): Html {
  return html`<p class="nothing">${text}</p>`;
}

/** A grid of cards, or else the reason why there are none. */
export function cards(items: Html[], otherwise: string): Html {
  if (items.length === 0) return nothing(otherwise);
  return html`<div class="cards">${items.map((item) => html`<article class="card item">${item}</article>`)}</div>`;
}

export function drawSection({ id, heading, lead, body, stage }: Section, { notes }: Subject): Html {
  const own = notes.filter((note) => note.stage === stage);
  // Where a stage gave up, its note takes the place of a claim that there is nothing to find.
  const gaveUp = own.some(({ skipped }) => skipped) && html` class="gave-up"`;
  return html`<section id="${id}" aria-labelledby="${id}-heading"${gaveUp}>
    <h2 id="${id}-heading">${heading}</h2>
    <p class="lead">${lead}</p>
    ${own.map((note) => html`<p class="note">${tellNote(note)}</p>`)}
    ${body}
    </section>`;
}
