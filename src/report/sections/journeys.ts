import { counted, formatCount } from "../../io/numbers.js";
import { parseTree } from "../../records/tree.js";
import { bar } from "../draw/page.js";
import { drawTree } from "../draw/tree.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { roughShare } from "../words/phrase.js";
import { cards, type Section } from "./section.js";

export function journeysSection({ journeys, palette }: Subject): Section {
  const mostTaken = journeys.toSorted((a, b) => b.pattern.support - a.pattern.support);
  const items = mostTaken.map(({ pattern: { tree, support, total }, reach }) => {
    const beside =
      reach &&
      ((node: number): Html =>
        html`<span class="reach">${formatCount(reach[node])}${bar(reach[node] / reach[0])}</span>`);
    return html`<h3><span class="figure">${roughShare(support / total)}</span> ${counted(support, "visit")} did all of this</h3>
      ${drawTree(parseTree(tree), palette, { beside })}`;
  });
  const { ordered, embedded } = journeys[0]?.pattern ?? {};
  return {
    id: "journeys",
    name: "Journeys",
    heading: "Main journeys",
    lead: [
      `Each line is ${embedded ? "one or more clicks" : "a click"} from the page above. `,
      `At a fork, visitors took every branch${ordered ? " in this order" : ""}.`,
      journeys.some(({ reach }) => reach) && " Bars count the visits that got that far.",
    ],
    body: cards(items, "No two visits share a step yet."),
    stage: "mine",
  };
}
