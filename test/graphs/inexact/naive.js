// Inexact matching by its definitions, with none of the product's code. Graphs have no parallel edges of like labels.
import { isConnected, naiveKey, renumbered, withoutRepeats } from "../naive.js";

const EPSILON = 1e-9;

export function subsets(items) {
  return Array.from({ length: 2 ** items.length }, (_, bits) => items.filter((_, i) => bits & (1 << i)));
}

export function induced(graph, members) {
  const edges = graph.edges.filter(([from, to]) => members.includes(from) && members.includes(to));
  return withoutRepeats(renumbered({ ...graph, edges }, members));
}

/** Every one-to-one map of some of `from` to `to`, with null for the rest. */
function* partialMaps(from, to, allowed = () => true) {
  if (from.length === 0) return yield [];
  for (const image of [null, ...to.filter((item) => allowed(from[0], item))]) {
    const others = to.filter((item) => item !== image);
    for (const rest of partialMaps(from.slice(1), others, allowed)) yield [image, ...rest];
  }
}

function replacement(a, b, pairs = []) {
  if (a === b) return 0;
  return pairs.find(([x, y]) => (x === a && y === b) || (x === b && y === a))?.[2] ?? Infinity;
}

const labelsBetween = ({ edges, directed }, a, b) =>
  edges
    .filter(([from, to]) => (from === a && to === b) || (!directed && from === b && to === a))
    .map((edge) => edge[2]);

/** What it costs to turn `a` into `b` when each vertex goes to its entry in `map`. */
function costOf(a, b, map, { vertexWeight = 0.5, similar = {}, edgeLabels, edgeScale }) {
  const edgeCost = (x, y) =>
    edgeLabels === "numeric" ? Math.min(1, Math.abs(x - y) / edgeScale) : replacement(x, y, similar.edges);
  let vertices = a.vertices.length + b.vertices.length;
  let edges = a.edges.length + b.edges.length;
  map.forEach((image, from) => {
    if (image === null) return;
    vertices += replacement(a.vertices[from], b.vertices[image], similar.vertices) - 2;
    map.forEach((other, to) => {
      if (other === null || (!a.directed && to < from)) return;
      const [ours, theirs] = [labelsBetween(a, from, to), labelsBetween(b, image, other)];
      const changes = Array.from(partialMaps(ours, theirs), (pairs) =>
        pairs.reduce((sum, label, at) => (label === null ? sum : sum + edgeCost(ours[at], label) - 2), 0),
      );
      edges += Math.min(...changes);
    });
  });
  return vertexWeight * vertices + (1 - vertexWeight) * edges;
}

const alike =
  (a, b, { similar = {} }) =>
  (from, to) =>
    replacement(a.vertices[from], b.vertices[to], similar.vertices) < Infinity;

export function naiveDistance(first, second, options = {}) {
  const [a, b] = [first, second].map(withoutRepeats);
  const maps = partialMaps([...a.vertices.keys()], [...b.vertices.keys()], alike(a, b, options));
  return Array.from(maps).reduce((least, map) => Math.min(least, costOf(a, b, map, options)), Infinity);
}

/** Whether `wanted` lie in one piece of the graph on `members`. */
function holdTogether(graph, members, wanted) {
  const reached = new Set([wanted[0]]);
  const among = graph.edges.filter(([from, to]) => members.includes(from) && members.includes(to));
  for (const vertex of reached)
    for (const [from, to] of among) if (from === vertex || to === vertex) reached.add(from).add(to);
  return wanted.every((vertex) => reached.has(vertex));
}

export function naiveOccurrences(pattern, graph, options) {
  const all = [...graph.vertices.keys()];
  const found = [];
  for (const images of partialMaps([...pattern.vertices.keys()], all, alike(pattern, graph, options))) {
    const present = images.filter((image) => image !== null);
    if (present.length === 0) continue;
    for (const extras of subsets(all.filter((vertex) => !present.includes(vertex)))) {
      const members = [...present, ...extras];
      const without = (extra) => members.filter((member) => member !== extra);
      if (!holdTogether(graph, members, members)) continue;
      if (extras.some((extra) => holdTogether(graph, without(extra), present))) continue;
      const map = images.map((image) => (image === null ? null : members.indexOf(image)));
      const distance = costOf(pattern, induced(graph, members), map, options);
      if (distance <= options.maxDistance + EPSILON) found.push({ images, extras, distance });
    }
  }
  return found;
}

/** Whether some order of adding the vertices, from `root` on, keeps the paper's rules. */
function paperAllows({ images, extras, distance }, pattern, graph, root, maxDistance) {
  if (images[root] === null) return false;
  if (distance < EPSILON || images.length === 1) return true;
  const both = (whole, a, b) => `${labelsBetween(whole, a, b).sort()} ${labelsBetween(whole, b, a).sort()}`;
  const differs = (vertex) =>
    images[vertex] === null ||
    graph.vertices[images[vertex]] !== pattern.vertices[vertex] ||
    images.some((image, other) => both(pattern, vertex, other) !== both(graph, images[vertex], image)) ||
    extras.some((extra) => both(graph, images[vertex], extra) !== " ");
  function completes(order) {
    const present = order.map((vertex) => images[vertex]).filter((image) => image !== null);
    if (!holdTogether(pattern, order, order) || !holdTogether(graph, [...present, ...extras], present))
      return false;
    if (order.length === images.length) return distance < maxDistance - EPSILON || differs(order.at(-1));
    return images.some((_, next) => !order.includes(next) && completes([...order, next]));
  }
  return completes([root]);
}

export function naiveSupport(pattern, graph, options) {
  const occurrences = naiveOccurrences(pattern, graph, options);
  const fewest = (counted, counts) =>
    Math.min(
      ...pattern.vertices.map(
        (_, at) => new Set(counted.map(({ images }) => images[at]).filter(counts)).size,
      ),
    );
  if (options.counting === "strict") return fewest(occurrences, (image) => image !== null);
  const from = (root) =>
    occurrences.filter((one) => paperAllows(one, pattern, withoutRepeats(graph), root, options.maxDistance));
  return Math.max(...pattern.vertices.map((_, root) => fewest(from(root), () => true)));
}

/** Sorted lines of `key: support` for the maximal patterns. */
export function naiveInexact(graph, options) {
  const { minSupport, maxSize = Infinity } = options;
  const partsOf = (whole) =>
    subsets([...whole.vertices.keys()])
      .filter((members) => members.length > 0 && members.length <= maxSize)
      .map((members) => induced(whole, members))
      .filter(isConnected)
      .sort((a, b) => a.vertices.length - b.vertices.length);
  const frequent = new Map();
  for (const [key, pattern] of new Map(partsOf(graph).map((part) => [naiveKey(part), part]))) {
    const size = pattern.vertices.length;
    const parents = partsOf(pattern).filter(({ vertices }) => vertices.length === size - 1);
    if (size > 1 && !parents.some((parent) => frequent.has(naiveKey(parent)))) continue;
    const support = naiveSupport(pattern, graph, options);
    if (support >= minSupport) frequent.set(key, { pattern, support });
  }
  const covered = new Set(
    [...frequent.values()].flatMap(({ pattern }) => partsOf(pattern).slice(0, -1).map(naiveKey)),
  );
  return [...frequent]
    .filter(([key, { pattern }]) => !covered.has(key) && pattern.edges.length > 0)
    .map(([key, { support }]) => `${key}: ${support}`)
    .sort();
}
