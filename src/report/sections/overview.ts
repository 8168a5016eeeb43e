import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { findings } from "../words/findings.js";
import { sentence } from "./section.js";

/** What a reader should know after ten seconds. */
export function overview(subject: Subject): Html | false {
  const cards = findings(subject).map(
    ({ topic, figure, words, section, tone }) =>
      html`<a class="card finding item ${tone}" href="#${section}">
        <h3>${topic}</h3><p class="figure">${figure}</p><p>${sentence(words, subject.palette)}</p></a>`,
  );
  return (
    cards.length > 0 &&
    html`<section id="overview" aria-labelledby="overview-heading">
    <h2 id="overview-heading" class="unseen">What stands out</h2>
    <div class="cards">${cards}</div>
    </section>`
  );
}
