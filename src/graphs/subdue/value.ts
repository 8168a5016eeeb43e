import { type Code, edgeCountOf } from "../pattern.js";
import type { Task } from "../task.js";
import { Description } from "./description.js";
import type { Substructure } from "./extend.js";
import { Multigraph } from "./multigraph.js";

export type Valuation = (substructure: Substructure) => number;

/**
 * The graph's size over that of the substructure plus the compressed graph.
 * What the substructure saves among the counter-examples counts against it.
 */
function compression(own: number, whole: number[], compressed: number[]): number {
  const [examples, counterExamples = 0] = whole;
  return (examples + counterExamples) / (own + compressed[0] + (counterExamples - (compressed[1] ?? 0)));
}

/** Size is the number of vertices and edges. */
export function bySize(sides: Multigraph[]): Valuation {
  const whole = sides.map(({ labels, edgeLabels }) => labels.length + edgeLabels.length);
  return ({ code, instances }) => {
    const own = code[0] + edgeCountOf(code);
    const compressed = instances.map(({ length }, side) => whole[side] - length * (own - 1));
    return compression(own, whole, compressed);
  };
}

/** Size is the length of a description in bits. */
export function byDescriptionLength(sides: Multigraph[], { graph, budget }: Task): Valuation {
  const names = new Set<string>();
  for (const { labels, edgeLabels } of sides) {
    for (const label of labels) names.add(graph.vertexLabels.names[label]);
    for (const label of edgeLabels) names.add(graph.edgeLabels.names[label]);
  }
  const descriptions = sides.map((side) => new Description(side, graph.directed, budget));
  const whole = descriptions.map((description) => description.bits(names.size));
  return ({ code, instances }) => {
    const own = new Description(
      definition(code, instances[0][instances[0].length - 1].vertices),
      graph.directed,
      budget,
    ).bits(names.size);
    // The compressed graph has one more label, for the instances.
    const compressed = instances.map((own, side) => descriptions[side].compressedBits(own, names.size + 1));
    return compression(own, whole, compressed);
  };
}

/** The substructure as a graph. The encoding depends on the order of vertices, which is that of an instance. */
function definition(code: Code, instance: number[]): Multigraph {
  const origins = instance.toSorted((a, b) => a - b);
  const ranks = instance.map((vertex) => origins.indexOf(vertex));
  const ends: number[] = [];
  const edgeLabels: number[] = [];
  for (let at = 1 + code[0]; at < code.length; at += 3) {
    const against = code[at + 2] & 1;
    ends.push(ranks[code[at + against]], ranks[code[at + 1 - against]]);
    edgeLabels.push(code[at + 2] >> 1);
  }
  return new Multigraph({
    labels: origins.map((vertex) => code[1 + instance.indexOf(vertex)]),
    origins,
    ends,
    edgeLabels,
  });
}
