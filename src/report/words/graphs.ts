import { capitalised, listed, type Phrase, page, phrase } from "../../io/phrase.js";
import type { Edge, LabelledGraph } from "../../records/graph.js";

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth"];

/** A graph with more vertices is no longer read, in words or drawn. */
export const MOST_VERTICES = ORDINALS.length;

/** Tells the edges of one graph, and remembers which vertices it has brought up. */
class Teller {
  private readonly told: number[] = [];
  private readonly graph: Pick<LabelledGraph, "vertices" | "directed">;

  constructor(graph: Teller["graph"]) {
    this.graph = graph;
  }

  tell(edges: Edge[]): Phrase {
    const verb = this.graph.directed ? "leads to" : "is linked with";
    const clauses: Phrase[] = [];
    for (let left = edges; left.length > 0; ) {
      const unled = left.find(([from]) => !left.some(([, to]) => to === from));
      const [source] = unled ?? left[0];
      const subject = this.name(source);
      const targets = left.filter(([from]) => from === source).map(([, to]) => this.name(to));
      clauses.push(phrase`${subject} ${verb} ${listed(targets)}`);
      left = left.filter(([from]) => from !== source);
    }
    return listed(clauses, ", and ");
  }

  private name(vertex: number): Phrase {
    const { vertices } = this.graph;
    const label = vertices[vertex];
    const known = this.told.includes(vertex);
    if (!known) this.told.push(vertex);
    const alike = this.told.filter((other) => vertices[other] === label);
    if (alike.length === 1 && /^\/[^*]*$/.test(label)) return page(label);
    const ordinal = alike.length > 1 ? `${ORDINALS[alike.indexOf(vertex)]} ` : "";
    const article = known ? "the" : !ordinal && /^[aeio]/i.test(label) ? "an" : "a";
    return phrase`${article} ${ordinal}${page(label)} page`;
  }
}

export function tellMotif(motif: LabelledGraph): Phrase {
  return capitalised(phrase`${new Teller(motif).tell(motif.edges)}.`);
}
