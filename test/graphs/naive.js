// Graph mining by its definitions, with none of the product's code.
import { readShared } from "../support/shared.js";

/** A small graph, perhaps with loops, opposite edges, parallel edges of two labels and lone vertices. */
export function randomGraph(
  random,
  { directed, size = 6, edgeCount = 7, labels = 2, edgeLabels = 2, loops = 0.1 },
) {
  const vertices = Array.from(
    { length: random.between(2, size) },
    () => "abcdefghijkl"[random.below(labels)],
  );
  const edges = Array.from({ length: random.between(1, edgeCount) }, () => {
    const from = random.below(vertices.length);
    const to = random.chance(loops)
      ? from
      : (from + random.between(1, vertices.length - 1)) % vertices.length;
    return [from, to, "xyz"[random.below(edgeLabels)]];
  });
  return { type: "graph", vertices, edges, directed };
}

export function renumbered({ vertices, edges, ...rest }, order) {
  return {
    ...rest,
    vertices: order.map((vertex) => vertices[vertex]),
    edges: edges.map(([from, to, label]) => [order.indexOf(from), order.indexOf(to), label]),
  };
}

const edgeKey = ([from, to, label], directed) =>
  (directed || from <= to ? [from, to, label] : [to, from, label]).join();

function* orders(vertices, labels) {
  if (vertices.length === 0) yield [];
  const least = vertices.map((vertex) => labels[vertex]).sort()[0];
  for (const first of vertices.filter((vertex) => labels[vertex] === least)) {
    const others = vertices.filter((vertex) => vertex !== first);
    for (const rest of orders(others, labels)) yield [first, ...rest];
  }
}

/** The least spelling over all numberings of the vertices, and the numberings that give it. */
export function leastSpelling(graph) {
  let best = { key: undefined, orders: [] };
  for (const order of orders([...graph.vertices.keys()], graph.vertices)) {
    const { vertices, edges } = renumbered(graph, order);
    const key = `${vertices} ${edges
      .map((edge) => edgeKey(edge, graph.directed))
      .sort()
      .join(" ")}`;
    if (best.key === undefined || key < best.key) best = { key, orders: [] };
    if (key === best.key) best.orders.push(order);
  }
  return best;
}

export const naiveKey = (graph) => leastSpelling(graph).key;

export function isConnected({ vertices, edges }) {
  const reached = new Set([0]);
  for (const vertex of reached)
    for (const [from, to] of edges) if (from === vertex || to === vertex) reached.add(from).add(to);
  return reached.size === vertices.length;
}

export function withoutRepeats(graph) {
  return {
    ...graph,
    edges: [...new Map(graph.edges.map((edge) => [edgeKey(edge, graph.directed), edge])).values()],
  };
}

function subsets(items) {
  return Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, i) => bits & (1 << i)));
}

/** Every connected subgraph with an edge, with the graph's vertex for each of its own. */
function subgraphsOf(graph, induced) {
  const all = withoutRepeats(graph).edges;
  const endsOf = (edges) => [...new Set(edges.flatMap((edge) => edge.slice(0, 2)))];
  const among = (members) => all.filter(([from, to]) => members.includes(from) && members.includes(to));
  return subsets(all)
    .filter((edges) => edges.length > 0 && (!induced || among(endsOf(edges)).length === edges.length))
    .map((edges) => ({ ...renumbered({ ...graph, edges }, endsOf(edges)), members: endsOf(edges) }))
    .filter(isConnected);
}

/** Sorted lines of `key: support`, as `listed` gives for records. */
export function naiveMine(graphs, { measure, induced, minSupport, closed, maximal, maxSize = Infinity }) {
  const patterns = new Map();
  graphs.forEach((graph, index) => {
    for (const subgraph of subgraphsOf(graph, induced)) {
      const { key, orders } = leastSpelling(subgraph);
      if (!patterns.has(key))
        patterns.set(key, {
          key,
          subgraph,
          graphs: new Set(),
          images: subgraph.vertices.map(() => new Set()),
        });
      const pattern = patterns.get(key);
      pattern.graphs.add(index);
      for (const order of orders)
        for (const [at, vertex] of order.entries())
          pattern.images[at].add(`${index} ${subgraph.members[vertex]}`);
    }
  });
  const supportOf = ({ graphs, images }) =>
    measure === "graphs" ? graphs.size : Math.min(...images.map(({ size }) => size));
  const frequent = [...patterns.values()].filter((pattern) => supportOf(pattern) >= minSupport);
  const covered = new Set();
  for (const whole of closed || maximal ? frequent : []) {
    for (const key of subgraphsOf(whole.subgraph, induced).map(naiveKey))
      if (key !== whole.key && (maximal || supportOf(patterns.get(key)) === supportOf(whole)))
        covered.add(key);
  }
  return frequent
    .filter(({ key, subgraph }) => !covered.has(key) && subgraph.vertices.length <= maxSize)
    .map((pattern) => `${pattern.key}: ${supportOf(pattern)}`)
    .sort();
}

export function listed(records, keyOf = naiveKey) {
  return Array.from(records, (record) => `${keyOf(record)}: ${record.support}`).sort();
}

/** A list of `data/graphs/expected`, as records. */
export function expectedSubgraphs(name) {
  return readShared(`data/graphs/expected/${name}.jsonl.gz`)
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line))
    .map(({ support, v, e }) => ({
      vertices: v.map(String),
      edges: e.map(([from, to, label]) => [from, to, String(label)]),
      directed: name.includes(".directed."),
      support,
    }));
}
