import { ClicktreesError } from "../../io/errors.js";
import { formatCount } from "../../io/numbers.js";
import { pagesFitting, WILDCARD } from "../../labels/wildcards.js";
import type { Tree } from "../../records/tree.js";
import { Budget } from "../../search/budget.js";
import { IntStack } from "../../search/int-stack.js";
import { seek } from "../../search/sort.js";
import type { Forest } from "../forest.js";
import { type Assignment, limitWorkOnTree, type Target } from "./assignment.js";
import { canAssign } from "./can-assign.js";
import { Layout } from "./layout.js";

/** What it means for a tree to hold a pattern. A pattern record is one of these. */
export interface MatchMode {
  /** Siblings must come in the pattern's order. */
  ordered?: boolean;
  /** An edge of the pattern may skip ancestors. Separate branches stay separate. */
  embedded?: boolean;
  /** @internal Labels with a `*` that earlier trees of the same input had. They are groups, and fit no page. */
  groups?: ReadonlySet<string>;
}

/** A node of a pattern with all that is below it. Equal parts are one object, numbered after their children. */
export interface Part {
  id: number;
  label: number;
  /** Its children in order. Unless that matters, equal children are one kind. */
  kinds: { part: Part; demand: number }[];
  /** The nodes that the part can map to, in rising order. */
  roots: Int32Array;
  /** The roots with no other below them. They block the least, so a test needs no others. */
  lowest: Int32Array;
}

/** Parts are forgotten past this many numbers, between patterns. One pattern may need ten times as many. */
const REMEMBERED = 20_000_000;
const COST_OF_A_PART = 100;
const COST_OF_A_KIND = 40;
const WAY_OUT = "Use a pattern with fewer branches, or add --ordered.";

/**
 * Tells which trees of a forest hold a pattern, for any number of patterns. It joins sorted lists of nodes,
 * so a pattern costs about as much as its rarest branch occurs, and branches are shared between patterns.
 * A label with a `*` that the forest does not have is a page type: it stands for every page that fits it.
 */
export class TreeIndex {
  readonly layout: Layout;
  private readonly forest: Forest;
  private readonly ordered: boolean;
  private readonly embedded: boolean;
  private readonly parts = new Map<string, Part>();
  private readonly groups: ReadonlySet<string> | undefined;
  /** Page types are numbered after the forest's labels. */
  private readonly typeNumbers = new Map<string, number>();
  private readonly nodesOfType: Int32Array[] = [];
  private remembered = 0;
  private readonly found = new IntStack(16);
  private readonly budget = new Budget({}, "");

  constructor(forest: Forest, mode: MatchMode = {}) {
    const { ordered = false, embedded = false, groups } = mode;
    this.groups = groups;
    this.forest = forest;
    this.ordered = ordered;
    this.embedded = embedded;
    this.layout = new Layout(forest, embedded);
  }

  /** The numbers of the trees that hold `pattern`, in rising order. */
  holders(pattern: Tree): Int32Array {
    const roots = this.locate(pattern)?.roots ?? [];
    const { treeOf } = this.layout;
    const trees = this.found.reserve(roots.length);
    let count = 0;
    for (const root of roots)
      if (count === 0 || trees[count - 1] !== treeOf[root]) trees[count++] = treeOf[root];
    return trees.slice(0, count);
  }

  /** The pattern as a part, unless it occurs nowhere. */
  locate({ labels, parents }: Tree): Part | undefined {
    if (this.remembered > REMEMBERED) {
      this.parts.clear();
      this.remembered = 0;
    }
    const children: Part[][] = labels.map(() => []);
    for (let node = labels.length - 1; ; node--) {
      const label = this.numberOf(labels[node]);
      if (label < 0) return undefined;
      const part = this.partOf(label, children[node].reverse());
      if (part.roots.length === 0) return undefined;
      if (node === 0) return part;
      children[parents[node]].push(part);
    }
  }

  /** The targets that the children of `part` have below `host`. */
  assignment({ kinds }: Pick<Part, "kinds">, host: number, which: "roots" | "lowest"): Assignment {
    const { from, to, after } = this.layout;
    const targets: Target[] = [];
    for (const [kind, { part }] of kinds.entries()) {
      const nodes = part[which];
      for (let index = seek(nodes, from[host]); index < nodes.length && nodes[index] < to[host]; index++) {
        targets.push({ node: nodes[index], after: after[nodes[index]], kind, index });
      }
    }
    targets.sort((a, b) => a.node - b.node);
    return { targets, demand: new Map(kinds.map(({ demand }, kind) => [kind, demand])) };
  }

  private numberOf(label: string): number {
    const { forest, layout } = this;
    const number = forest.labelNumber(label);
    if (number >= 0 || !label.includes(WILDCARD) || this.groups?.has(label)) return number;
    let type = this.typeNumbers.get(label);
    if (type === undefined) {
      const lists = pagesFitting(label, forest.labels).map((page) => layout.nodesLabelled(page));
      const nodes = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0));
      let count = 0;
      for (const list of lists) for (const node of list) nodes[count++] = node;
      type = forest.labels.length + this.nodesOfType.push(nodes.sort()) - 1;
      this.typeNumbers.set(label, type);
    }
    return type;
  }

  private nodesFitting(label: number): Int32Array {
    const type = label - this.forest.labels.length;
    return type < 0 ? this.layout.nodesLabelled(label) : this.nodesOfType[type];
  }

  private partOf(label: number, children: Part[]): Part {
    if (!this.ordered) children.sort((a, b) => a.id - b.id);
    let key = `${label}`;
    for (const { id } of children) key += ` ${id}`;
    const known = this.parts.get(key);
    if (known) return known;

    const kinds: Part["kinds"] = [];
    for (const [at, part] of children.entries()) {
      if (!this.ordered && part === children[at - 1]) kinds[kinds.length - 1].demand++;
      else kinds.push({ part, demand: 1 });
    }
    const roots = this.rootsOf(label, children, kinds);
    const { after } = this.layout;
    const lowest = this.embedded
      ? roots.filter((root, at) => at + 1 === roots.length || roots[at + 1] >= after[root])
      : roots;
    const part = { id: this.parts.size, label, kinds, roots, lowest };
    this.parts.set(key, part);
    this.remembered += COST_OF_A_PART + COST_OF_A_KIND * kinds.length + roots.length;
    if (this.remembered > 10 * REMEMBERED + this.forest.label.length * 2) {
      throw new ClicktreesError(
        "limit",
        `the parts of the pattern occur in over ${formatCount(10 * REMEMBERED)} places`,
        { fix: "Use a smaller pattern, or fewer visits." },
      );
    }
    return part;
  }

  private rootsOf(label: number, children: Part[], kinds: Part["kinds"]): Int32Array {
    if (children.length === 0) return this.nodesFitting(label);
    if (children.length === 1) return this.withEnoughTargets(this.nodesFitting(label), kinds);

    // Branches recur from pattern to pattern, and their roots are far fewer than the nodes of the label.
    const branches = kinds.map(({ part }) => this.partOf(label, [part]).roots);
    const repeated = kinds.filter(({ demand }) => demand > 1);
    const hosts = this.withEnoughTargets(this.commonTo(branches), repeated);
    if (this.ordered) return hosts.filter((host) => this.fitsInOrder(kinds, host));
    const compete =
      this.embedded ||
      kinds.some(({ part }) => part.label >= this.forest.labels.length) ||
      new Set(kinds.map(({ part }) => part.label)).size < kinds.length;
    return compete && kinds.length > 1 ? this.assignable(hosts, kinds) : hosts;
  }

  /** The nodes that are in all the sorted lists. They stay in `found` only until its next use. */
  private commonTo(lists: Int32Array[]): Int32Array {
    lists.sort((a, b) => a.length - b.length);
    let count = lists[0].length;
    const common = this.found.reserve(count);
    common.set(lists[0]);
    for (let next = 1; next < lists.length; next++) {
      const list = lists[next];
      const before = count;
      count = 0;
      for (let at = 0, place = 0; at < before && place < list.length; at++) {
        if (list[place] < common[at]) place = seek(list, common[at], place + 1);
        if (place < list.length && list[place] === common[at]) common[count++] = list[place++];
      }
    }
    return common.subarray(0, count);
  }

  /** The hosts below which each kind, taken alone, has enough targets. */
  private withEnoughTargets(candidates: Int32Array, kinds: Part["kinds"]): Int32Array {
    const { from, to, firstHost } = this.layout;
    const kept = this.found.reserve(candidates.length);
    let hosts = candidates;
    for (const { part, demand } of kinds) {
      const targets = part.lowest;
      let count = 0;
      for (let at = 0, target = 0; at < hosts.length; ) {
        const host = hosts[at];
        target = seek(targets, from[host], target);
        const last = target + demand - 1;
        if (last >= targets.length) break;
        if (targets[last] < to[host]) kept[count++] = hosts[at++];
        else at = seek(hosts, firstHost[targets[last]], at + 1);
      }
      hosts = kept.subarray(0, count);
    }
    return hosts.slice();
  }

  /** In order, it is always best to take the first target that is free. */
  private fitsInOrder(kinds: Part["kinds"], host: number): boolean {
    const { from, to, after } = this.layout;
    let frontier = from[host];
    for (const { part } of kinds) {
      const target = seek(part.lowest, frontier);
      if (target === part.lowest.length || part.lowest[target] >= to[host]) return false;
      frontier = after[part.lowest[target]];
    }
    return true;
  }

  private assignable(hosts: Int32Array, kinds: Part["kinds"]): Int32Array {
    const { after, treeOf } = this.layout;
    let first = hosts.length;
    for (let at = hosts.length - 1, tree = -1; at >= 0; at--) {
      const host = hosts[at];
      if (treeOf[host] !== tree) limitWorkOnTree(this.budget, "looking for the pattern", WAY_OUT);
      tree = treeOf[host];
      const aboveARoot = first < hosts.length && hosts[first] < after[host];
      if (aboveARoot || canAssign(this.assignment({ kinds }, host, "lowest"), this.budget))
        hosts[--first] = host;
    }
    return hosts.slice(first);
  }
}
