import { pageTag } from "../draw/page.js";
import { html } from "../html.js";
import type { Subject } from "../subject.js";
import { bestSuggestions } from "../words/findings.js";
import { tellSuggestion } from "../words/trees.js";
import { nothing, type Section, sentence } from "./section.js";

const SHOWN = 8;

export function linksSection(subject: Subject): Section {
  const { palette } = subject;
  const rows = bestSuggestions(subject, SHOWN).map(
    (suggestion) => html`<li class="item">
      <h3>${suggestion.kind === "link" ? "Missing link" : "Shortcut"}</h3>
      <p>${pageTag(suggestion.from, palette)} <span class="unbroken"><span class="to">→</span> ${pageTag(suggestion.to, palette)}</span></p>
      <p class="small">${sentence(tellSuggestion(suggestion), palette)}</p></li>`,
  );
  return {
    id: "links",
    name: "Links",
    heading: "Links worth adding",
    lead: "Steps that no visit took, though similar pages have them or visitors get there by a detour. A log shows only links that were followed, so look at the page first.",
    body:
      rows.length > 0
        ? html`<ul class="card rows links">${rows}</ul>`
        : nothing("No link seems to be missing."),
    stage: "suggest",
  };
}
