import type { NodeRequest, SessionRecord } from "../../records/session.js";
import { childLists, formatTree } from "../../records/tree.js";

/** What tells whether a visit went on under another address. It never reaches a record. */
export interface Trail {
  /** The low 32 bits of the visitor's hashes, which are quicker to write. */
  client: number;
  browser: number;
  network: number;
  /** For each node in preorder, the id of the URL of its first view. */
  urls: number[];
  /** The nodes whose referrer is an own page that was not in the tree, each with the id of that URL. */
  gaps: [node: number, referrer: number][];
  /** The first referrer is too common, or the browser too vague, to show anything outside the visitor's network. */
  isVague?: true;
}

/** A session that may still be joined to another. */
export interface Visit extends SessionRecord {
  trail?: Trail;
}

/** The nodes of a visit, in the order first visited. Forms, errors and gaps name them in that order. */
export interface Nodes {
  labels: string[];
  parents: number[];
  times: number[];
  urls: number[];
  forms: NodeRequest[];
  errors: NodeRequest[];
  gaps: Trail["gaps"];
}

/** Most visits never return to a branch that they left. */
function isPreorder(parents: number[]): boolean {
  for (let node = 1; node < parents.length; node++) {
    let above = node - 1;
    while (above > parents[node]) above = parents[above];
    if (above !== parents[node]) return false;
  }
  return true;
}

/** The same in preorder, with the tree as a CS-LOG string. */
export function inPreorder(nodes: Nodes): Omit<Nodes, "labels" | "parents"> & { tree: string } {
  const { labels, parents } = nodes;
  if (isPreorder(parents))
    return {
      tree: formatTree(nodes),
      times: nodes.times,
      urls: nodes.urls,
      forms: nodes.forms,
      errors: nodes.errors,
      gaps: nodes.gaps,
    };
  const children = childLists({ parents });
  const order: number[] = [];
  const places: number[] = [];
  const waiting = [0];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    places[node] = order.push(node) - 1;
    for (const child of children[node].reverse()) waiting.push(child);
  }
  const moved = (request: NodeRequest): NodeRequest => ({ ...request, node: places[request.node] });
  return {
    tree: formatTree({
      labels: order.map((node) => labels[node]),
      parents: order.map((node) => (node === 0 ? -1 : places[parents[node]])),
    }),
    times: order.map((node) => nodes.times[node]),
    urls: order.map((node) => nodes.urls[node]),
    forms: nodes.forms.map(moved),
    errors: nodes.errors.map(moved),
    gaps: nodes.gaps.map(([node, referrer]) => [places[node], referrer]),
  };
}
