import { counted, formatCount } from "../../io/numbers.js";
import { parseTree } from "../../records/tree.js";
import { drawTree } from "../draw/tree.js";
import { html } from "../html.js";
import type { Subject } from "../subject.js";
import { roughShare } from "../words/phrase.js";
import { tellRule } from "../words/trees.js";
import { cards, type Section, sentence } from "./section.js";

const SHOWN = 6;

export function rulesSection({ forwardRules, palette }: Subject): Section {
  const items = forwardRules.slice(0, SHOWN).map((rule) => {
    const { support, antecedentSupport, confidence, lift, pattern, addedNode } = rule;
    return html`<h3><span class="figure">${roughShare(confidence)}</span>
        ${formatCount(support)} of ${counted(antecedentSupport, "visit")}</h3>
        <p>${sentence(tellRule(rule), palette)}</p>
        <div class="inset">${drawTree(parseTree(pattern), palette, { marked: addedNode })}</div>
        <p class="small">Of all visits, ${roughShare(confidence / lift)} open that page.</p>`;
  });
  return {
    id: "rules",
    name: "Rules",
    heading: "Visitors who did this also did that",
    lead: "Steps that go together. The outlined page is the one that the others predict.",
    body: cards(items, "No step predicts another."),
    stage: "rules",
  };
}
