// Minimum-image support: Bringmann and Nijssen, "What Is Frequent in a Single Graph?", PAKDD 2008.

import type { Budget } from "../../search/budget.js";
import type { Graph } from "../graph.js";
import { arcNeeds, arcTypes } from "../match-plan.js";
import { HUB_DEGREE, Matcher } from "../matcher.js";
import type { Pattern } from "../pattern.js";

/** For each vertex of a pattern, a set that holds all its images, and perhaps more. */
export type Candidates = Int32Array[];

const POSSIBLE = 1;
const WITNESSED = 2;
/** A smaller loss is not passed on. A long chain of like pages would lose just its two ends in each round. */
const SLIGHT_LOSS = 1 / 64;

/** The candidates of one orbit, since vertices that an automorphism swaps have the same images. */
interface Domain {
  vertex: number;
  /** The first `size` are left. */
  members: Int32Array;
  size: number;
  /** By the graph's vertex: 0, `POSSIBLE` or `WITNESSED`. */
  state: Uint8Array;
  witnessed: number;
  /** A member needs `count` arcs of `type` into `domain`. */
  links: { type: number; domain: Domain; count: number }[];
  /** A linked domain has shrunk since the members were last looked at. */
  stale: boolean;
}

/** Counts images without listing embeddings: it narrows the candidates, then seeks one witness for each. */
export class ImageCounter {
  private readonly graph: Graph;
  private readonly budget: Budget;
  private readonly matcher: Matcher;
  /** All zero between calls. */
  private readonly states: Uint8Array[] = [];

  constructor(graph: Graph, budget: Budget) {
    this.graph = graph;
    this.budget = budget;
    this.matcher = new Matcher(graph, budget);
  }

  /**
   * The exact support and the narrowed candidates, or undefined if the support is below `atLeast`.
   * With `exhaustive`, the candidates that are left are exactly the images.
   */
  count(
    pattern: Pattern,
    orbits: number[],
    candidates: Candidates,
    atLeast: number,
    exhaustive = false,
  ): { support: number; places: Candidates } | undefined {
    const { domains, domainOf } = this.openDomains(pattern, orbits, candidates);
    const support = this.narrow(domains, atLeast)
      ? this.witness(pattern, domains, domainOf, atLeast, exhaustive)
      : 0;
    for (const { members, size, state } of domains) for (let i = 0; i < size; i++) state[members[i]] = 0;
    if (support < atLeast) return undefined;
    for (const domain of domains) domain.members = domain.members.slice(0, domain.size);
    return { support, places: domainOf.map(({ members }) => members) };
  }

  private openDomains(
    pattern: Pattern,
    orbits: number[],
    candidates: Candidates,
  ): { domains: Domain[]; domainOf: Domain[] } {
    const types = arcTypes(pattern, this.graph);
    const smallest = [...candidates];
    orbits.forEach((first, vertex) => {
      if (candidates[vertex].length < smallest[first].length) smallest[first] = candidates[vertex];
    });
    const domains: Domain[] = [];
    const domainOf: Domain[] = [];
    orbits.forEach((first, vertex) => {
      if (first === vertex) {
        this.states[domains.length] ??= new Uint8Array(this.graph.vertexCount);
        domains.push(
          this.openDomain(vertex, smallest[vertex], arcNeeds(pattern, types, vertex), domains.length),
        );
      }
      domainOf.push(domainOf[first] ?? domains.at(-1));
    });
    for (const { vertex, links } of domains) {
      for (let arc = pattern.firstArc[vertex]; arc >= 0; arc = pattern.nextArc[arc]) {
        const domain = domainOf[pattern.target[arc]];
        const link = links.find((other) => other.type === types[arc] && other.domain === domain);
        if (link) link.count++;
        else links.push({ type: types[arc], domain, count: 1 });
      }
    }
    return { domains, domainOf };
  }

  /** Starts with those of `offered` that have arcs enough of each type. */
  private openDomain(vertex: number, offered: Int32Array, needs: number[], index: number): Domain {
    const state = this.states[index];
    const members = new Int32Array(offered.length);
    let size = 0;
    for (let i = 0; i < offered.length; i++) {
      let need = 0;
      while (need < needs.length && this.graph.hasArcs(offered[i], needs[need], needs[need + 1])) need += 2;
      if (need < needs.length) continue;
      members[size++] = offered[i];
      state[offered[i]] = POSSIBLE;
    }
    this.budget.spend(100 + 4 * offered.length * needs.length);
    return { vertex, members, size, state, witnessed: 0, links: [], stale: true };
  }

  /** Drops members that lack their links, until hardly any does. False once a domain is too small. */
  private narrow(domains: Domain[], atLeast: number): boolean {
    if (domains.some(({ size }) => size < atLeast)) return false;
    for (let domain = domains.at(-1); domain; domain = domains.findLast(({ stale }) => stale)) {
      domain.stale = false;
      for (const link of domain.links) this.keepLinked(domain, link);
      if (domain.size < atLeast) return false;
    }
    return true;
  }

  private keepLinked(
    domain: Domain,
    { type, count, domain: { state: linked } }: Domain["links"][number],
  ): void {
    const { graph } = this;
    const { arcStart, arcType, arcTarget } = graph;
    const { members, size, state } = domain;
    let kept = 0;
    let work = 8 * size;
    for (let i = 0; i < size; i++) {
      const member = members[i];
      const end = arcStart[member + 1];
      let missing = count;
      for (
        let arc = graph.firstArc(member, type);
        missing > 0 && arc < end && arcType[arc] === type;
        arc++, work++
      )
        if (linked[arcTarget[arc]] !== 0) missing--;
      if (missing === 0) members[kept++] = member;
      else state[member] = 0;
    }
    this.budget.spend(work);
    this.shrink(domain, kept);
  }

  private shrink(domain: Domain, size: number): void {
    if (domain.size - size > domain.size * SLIGHT_LOSS)
      for (const link of domain.links) link.domain.stale = true;
    domain.size = size;
  }

  /** Settles the smallest domain first. A later one needs only as many witnesses as the least so far. */
  private witness(
    pattern: Pattern,
    domains: Domain[],
    domainOf: Domain[],
    atLeast: number,
    all: boolean,
  ): number {
    const { matcher } = this;
    const allowed = domainOf.map(({ state }) => state);
    const hubs = domainOf.map((domain) => this.holdsHubs(domain));
    let support = Number.POSITIVE_INFINITY;
    for (const domain of domains.toSorted((a, b) => a.size - b.size)) {
      const enough = all ? domain.size : Math.min(support, domain.size);
      if (domain.witnessed < enough) matcher.prepare(pattern, { start: domain.vertex, allowed, hubs });
      const { members, size, state } = domain;
      let kept = 0;
      for (let i = 0; i < size; i++) {
        const member = members[i];
        const undecided = domain.witnessed < enough && kept + size - i >= atLeast;
        if (undecided && state[member] === POSSIBLE) {
          if (matcher.matchAt(member)) this.credit(domainOf);
          else state[member] = 0;
        }
        if (state[member] !== 0) members[kept++] = member;
      }
      this.shrink(domain, kept);
      support = Math.min(support, domain.witnessed);
      if (support < atLeast) break;
    }
    return support;
  }

  /** Judged by a few members, spread over the domain. */
  private holdsHubs({ members, size }: Domain): boolean {
    const { arcStart } = this.graph;
    let spare = 0;
    for (let i = 0; i < size; i += 1 + (size >> 3))
      spare += arcStart[members[i] + 1] - arcStart[members[i]] - HUB_DEGREE;
    return spare >= 0;
  }

  /** One embedding is a witness for every vertex in it. */
  private credit(domainOf: Domain[]): void {
    const { image } = this.matcher;
    for (let vertex = 0; vertex < domainOf.length; vertex++) {
      const domain = domainOf[vertex];
      if (domain.state[image[vertex]] === POSSIBLE) domain.witnessed++;
      domain.state[image[vertex]] = WITNESSED;
    }
  }
}
