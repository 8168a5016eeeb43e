import type { Edge } from "./graph.js";

/** Where the `antecedent` edges occur, the `consequent` edges tend to occur too. Each part is connected. */
export interface GraphRuleRecord {
  type: "rule";
  kind: "graph";
  /** The label of each vertex of the whole pattern. Both lists of edges name vertices by their place here. */
  vertices: string[];
  antecedent: Edge[];
  consequent: Edge[];
  directed: boolean;
  /** The support of the whole pattern. */
  support: number;
  /** `support` over `antecedentSupport`. */
  confidence: number;
  antecedentSupport: number;
  /** What the supports count: the graphs that hold a pattern, or its minimum image. */
  measure: "graphs" | "images";
  /** The number of graphs mined if `measure` is `graphs`, and otherwise of vertices. */
  total: number;
  /** Both supports count induced occurrences. */
  induced?: true;
  /** One occurrence of the whole pattern: a name for each vertex. */
  example?: string[];
}
