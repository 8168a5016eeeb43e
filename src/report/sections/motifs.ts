import { highlights } from "../../graphs/highlights.js";
import { counted, formatCount } from "../../io/numbers.js";
import type { Edge, LabelledGraph } from "../../records/graph.js";
import type { SubgraphRecord } from "../../records/subgraph.js";
import { tellingGraphRules } from "../../rules/graph/telling.js";
import { drawGraph } from "../draw/graph.js";
import { type Palette, shorten } from "../draw/page.js";
import { diagram } from "../draw/svg.js";
import { type Html, html } from "../html.js";
import type { Subject } from "../subject.js";
import { MOST_VERTICES, tellGraphRule, tellMotif } from "../words/graphs.js";
import { roughShare } from "../words/phrase.js";
import { cards, type Section, sentence } from "./section.js";

const SHOWN = 3;
const LEAST_CONFIDENCE = 0.6;
/** A rule that holds in fewer places is a coincidence. */
const LEAST_PLACES = 4;

export function motifsSection({ subgraphs, rules, palette }: Subject): Section {
  const readable = subgraphs.filter(
    ({ vertices, edges }) => vertices.length <= MOST_VERTICES && edges.length > 0,
  );
  // A single step is no structure, but a small site may have nothing else.
  const larger = readable.filter(({ edges }) => edges.length > 1);
  const motifs = highlights(larger.length > 0 ? larger : readable, SHOWN).map(
    (
      motif,
    ) => html`<h3><span class="figure">${formatCount(motif.support)}</span> ${unit(motif)}${motif.support !== 1 && "s"}</h3>
      <p>${sentence(tellMotif(motif), palette)}</p>${drawMotif(motif, [], palette)}`,
  );
  // Three pages of one section in a sentence cannot be told apart.
  const sure = rules
    .filter((rule) => rule.kind === "graph")
    .filter(
      ({ vertices, confidence, support }) =>
        vertices.length <= Math.min(MOST_VERTICES, new Set(vertices).size + 1) &&
        confidence >= LEAST_CONFIDENCE &&
        support >= LEAST_PLACES,
    );
  const habits = tellingGraphRules(sure)
    .filter((rule, at, all) => all.findIndex((other) => sameVertices(rule, other)) === at)
    .slice(0, SHOWN)
    .map(
      (rule) => html`<h3><span class="figure">${roughShare(rule.confidence)}</span>
        ${formatCount(rule.support)} of ${counted(rule.antecedentSupport, unit(rule))}</h3>
        <p>${sentence(tellGraphRule(rule), palette)}</p>
        ${drawMotif({ ...rule, edges: rule.antecedent }, rule.consequent, palette)}`,
    );
  return {
    id: "motifs",
    name: "Motifs",
    heading: "How the site is built",
    lead: [
      "Ways of linking that recur across the site, each drawn with one real example.",
      habits.length > 0 && " A dashed arrow is a link that goes with the others.",
    ],
    body: cards([...motifs, ...habits], "No way of linking recurs."),
    stage: "graph",
  };
}

/** Each edge of one motif gives a rule, and one of those is enough. */
function sameVertices(a: { vertices: string[] }, b: { vertices: string[] }): boolean {
  return a.vertices.toSorted().join(" ") === b.vertices.toSorted().join(" ");
}

function unit({ measure }: Pick<SubgraphRecord, "measure">): string {
  return measure === "graphs" ? "visit" : "place";
}

function drawMotif(motif: LabelledGraph & { example?: string[] }, implied: Edge[], palette: Palette): Html {
  const { vertices, edges, directed, example = [] } = motif;
  const boxes = vertices.map((label, vertex) => {
    const page = example[vertex] ?? label;
    const detail = page === label ? undefined : shorten(page, 24);
    return { label: shorten(label, 22), detail, page, tooltip: page, classes: `c${palette(label)}` };
  });
  const arrows = [
    ...edges.map(([from, to]) => ({ from, to })),
    ...implied.map(([from, to]) => ({ from, to, classes: "implied" })),
  ];
  const { width, height, parts } = drawGraph(boxes, arrows, "TB", directed);
  return diagram(width, height, `An example: ${boxes.map(({ page }) => shorten(page)).join(", ")}`, parts);
}
