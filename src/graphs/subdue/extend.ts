import { Canonizer } from "../canonical.js";
import { type Code, keyOf, Pattern } from "../pattern.js";
import type { Task } from "../task.js";
import type { Instance, Multigraph } from "./multigraph.js";

export interface Substructure {
  code: Code;
  /** For each side (the examples, then any counter-examples), instances that share no vertex. */
  instances: Instance[][];
}

/** `to` is -1 for a new vertex, and `label` is the label at that end. */
type NewEdge = [from: number, to: number, kind: number, label: number];

/** One way to add an edge to a substructure, and the larger one that it gives. */
interface Growth {
  child: Child;
  /** The parent's vertex for each of the child's. A new vertex comes after the parent's last. */
  order: number[];
}

interface Child {
  code: Code;
  /** For each side, the instances that could grow into it, each by the edge that leaves it at `end`. */
  offers: { instance: Instance; end: number; order: number[] }[][];
}

/**
 * Grows substructures by one edge, in every way that their instances allow. Of instances that overlap,
 * the one latest in the graph is kept. Any order would do; this is C Subdue's, so results can be compared.
 */
export class Extender {
  private readonly task: Task;
  private readonly sides: Multigraph[];
  private readonly canonizer: Canonizer;
  /** For each side, the number of the last choice of instances that took each vertex. */
  private readonly takenIn: Float64Array[];
  private choice = 0;

  constructor(task: Task, sides: Multigraph[]) {
    this.task = task;
    this.sides = sides;
    this.canonizer = new Canonizer(new Pattern(task.graph.directed), task.budget);
    this.takenIn = sides.map(({ labels }) => new Float64Array(labels.length));
  }

  *childrenOf(parent: Substructure): Generator<Substructure> {
    const children = new Map<string, Child>();
    const growths = new Map<string, Growth>();
    parent.instances.forEach((instances, side) => {
      for (const instance of instances.toReversed()) {
        for (const [end, edge] of this.edgesLeaving(instance, this.sides[side]).reverse()) {
          const key = edge.join();
          const growth = growths.get(key) ?? this.grow(parent.code, edge, children);
          growths.set(key, growth);
          growth.child.offers[side].push({ instance, end, order: growth.order });
        }
      }
    });
    for (const { code, offers } of [...children.values()].reverse())
      if (offers[0].length > 0)
        yield { code, instances: offers.map((own, side) => this.chooseDisjoint(own, side)) };
  }

  /** Each edge that touches an instance and is no part of it, with its end there, in the graph's order. */
  private edgesLeaving({ vertices, edges }: Instance, side: Multigraph): [end: number, edge: NewEdge][] {
    const { ends, endsAt, firstEnd, labels, edgeLabels } = side;
    const { graph, maxSize, budget } = this.task;
    const leaving: [number, NewEdge][] = [];
    for (const vertex of vertices.toSorted((a, b) => a - b)) {
      const from = vertices.indexOf(vertex);
      for (let at = firstEnd[vertex]; at < firstEnd[vertex + 1]; at++) {
        const end = endsAt[at];
        const other = ends[end ^ 1];
        const to = vertices.indexOf(other);
        if (to < 0 ? vertices.length >= maxSize : edges.includes(end >> 1)) continue;
        // An edge that would give the same instance from either end is taken from the earlier one.
        const isMutual = to >= 0 || (edges.length === 0 && labels[other] === labels[vertex]);
        if (isMutual && (other - vertex || (end ^ 1) - end) < 0) continue;
        leaving.push([end, [from, to, 2 * edgeLabels[end >> 1] + (end & graph.flip), labels[other]]]);
      }
      budget.spend((firstEnd[vertex + 1] - firstEnd[vertex]) * (50 + vertices.length));
    }
    return leaving;
  }

  private grow(parent: Code, [from, to, kind, label]: NewEdge, children: Map<string, Child>): Growth {
    const { canonizer } = this;
    const pattern = canonizer.pattern.load(parent);
    pattern.addEdge(from, to < 0 ? pattern.addVertex(label) : to, kind);
    const code = canonizer.minimumCode();
    const key = keyOf(code);
    const child = children.get(key) ?? { code, offers: this.sides.map(() => []) };
    children.set(key, child);
    return { child, order: Array.from(canonizer.order.subarray(0, code[0])) };
  }

  /** Takes each offer that overlaps none taken before it. */
  private chooseDisjoint(offers: Child["offers"][number], side: number): Instance[] {
    const { ends } = this.sides[side];
    const takenIn = this.takenIn[side];
    const choice = ++this.choice;
    const chosen: Instance[] = [];
    for (const { instance, end, order } of offers) {
      const reached = ends[end ^ 1];
      if (takenIn[reached] === choice || instance.vertices.some((vertex) => takenIn[vertex] === choice))
        continue;
      const vertices = order.map((vertex) => instance.vertices[vertex] ?? reached);
      for (const vertex of vertices) takenIn[vertex] = choice;
      chosen.push({ vertices, edges: [...instance.edges, end >> 1] });
    }
    return chosen.reverse();
  }
}
