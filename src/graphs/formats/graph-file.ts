import { ClicktreesError, located, quote } from "../../io/errors.js";
import { type Input, inputList, inputName } from "../../io/input.js";
import { readLineBlocks } from "../../io/lines.js";
import { type Edge, type GraphRecord, PLAIN_EDGE } from "../../records/graph.js";
import { labelAt, splitFields, startsComment, unquote } from "./fields.js";
import { type NamedGraph, PlainLines } from "./plain-lines.js";

/** For `readGraphs`. */
export interface ReadGraphsOptions {
  /** By default a file is directed if it has a `d` line, or the word `directed` in a `t` line. */
  directed?: boolean;
}

/**
 * Reads files of `t`/`v`/`e` lines, or in Subdue's format, compressed or not.
 * @example
 * for (const { vertices, edges } of await readGraphs("shapes.lg")) console.log(vertices, edges);
 */
export async function readGraphs(
  inputs: Input | readonly Input[],
  { directed }: ReadGraphsOptions = {},
): Promise<GraphRecord[]> {
  const graphs: GraphRecord[][] = [];
  for (const input of inputList(inputs)) {
    const file = new GraphFile(inputName(input));
    for await (const block of readLineBlocks(input, file)) file.read(block.toString());
    graphs.push(file.finish(directed));
  }
  return graphs.flat();
}

/** An edge that came before one of its vertices. */
interface EarlyEdge {
  edge: Edge;
  ends: string[];
  line: number;
}

class GraphFile {
  /** The line being read, or the next. */
  line = 1;
  private readonly name: string;
  private afterReturn = false;
  private saysDirected = false;
  private readonly graphs: NamedGraph[] = [];
  private readonly positions = new Map<string, number>();
  private idsArePositions = true;
  private early: EarlyEdge[] = [];
  private readonly twoWay: [GraphRecord, Edge][] = [];

  constructor(name: string) {
    this.name = name;
  }

  /** `text` is whole lines, though the LF of its last may come with the next. */
  read(text: string): void {
    const lines = new PlainLines(text, this.afterReturn);
    this.afterReturn = text.endsWith("\r");
    try {
      for (; !lines.done; this.line++) {
        const graph = this.graphs.at(-1);
        if (graph && this.idsArePositions) this.line += lines.readInto(graph);
        if (lines.done) break;
        const fields = splitFields(lines.next());
        if (fields.length > 0) this.readFields(fields);
      }
    } catch (error) {
      throw located(error, this.name, this.line);
    }
  }

  finish(directed = this.saysDirected): GraphRecord[] {
    this.close();
    for (const graph of this.graphs) graph.directed = directed;
    if (directed)
      for (const [{ edges }, [from, to, label]] of this.twoWay)
        if (from !== to) edges.push([to, from, label]);
    return this.graphs;
  }

  /** The position of each vertex of the last graph, by its id. */
  private positionsById(): Map<string, number> {
    const names = this.graphs.at(-1)?.names ?? [];
    while (this.positions.size < names.length)
      this.positions.set(names[this.positions.size], this.positions.size);
    return this.positions;
  }

  private readFields(fields: string[]): void {
    const keyword = fields[0].toLowerCase();
    if (keyword === "e" || keyword === "u" || keyword === "d") this.addEdge(keyword, fields);
    else if (keyword === "v") this.addVertex(fields);
    else if (keyword === "t") this.readHeader(fields);
    else if (keyword === "xp") this.open();
    else if (keyword === "xn") this.open().negative = true;
    // gSpan's own output lists the graphs behind a pattern on an `x` line.
    else if (keyword !== "x" && keyword !== "x:" && !startsComment(keyword)) {
      throw new ClicktreesError("input", `${quote(fields.join(" "))} is no line of a graph file`, {
        fix: "Start each line with t, v, e, u, d, XP or XN, or with % or # for a comment.",
      });
    }
  }

  /** `t # ID CLASS * SUPPORT directed`, of which everything but the `t` may be absent. */
  private readHeader(fields: string[]): void {
    const graph = this.open();
    const rest = fields.slice(1).join(" ").replace(/^#/, "");
    const words = splitFields(rest);
    if (words.at(-1) === "directed") {
      this.saysDirected = true;
      words.pop();
    }
    const end = words.findIndex((word) => word === "*" || startsComment(word));
    const [id, name] = (end < 0 ? words : words.slice(0, end)).map(unquote);
    if (id !== undefined) graph.id = id;
    if (name !== undefined) graph.class = name;
  }

  private addVertex(fields: string[]): void {
    const { vertices, names } = this.graphs.at(-1) ?? this.open();
    const label = labelAt(fields, 2);
    if (label === undefined)
      throw new ClicktreesError("input", "the vertex has no label", { fix: 'Write it as "v ID LABEL".' });
    if (this.positionsById().has(fields[1])) {
      throw new ClicktreesError("input", `the graph already has a vertex ${quote(fields[1])}`, {
        fix: 'Give each vertex its own id, or start the next graph with a "t" line.',
      });
    }
    this.idsArePositions &&= fields[1] === String(vertices.length);
    vertices.push(label);
    names.push(fields[1]);
  }

  private addEdge(keyword: string, fields: string[]): void {
    if (fields.length < 3) {
      throw new ClicktreesError("input", "the edge lacks an end", {
        fix: `Write it as "${keyword} FROM TO LABEL". The label may be left out.`,
      });
    }
    const graph = this.graphs.at(-1) ?? this.open();
    const from = this.positionsById().get(fields[1]) ?? -1;
    const to = this.positionsById().get(fields[2]) ?? -1;
    const edge: Edge = [from, to, labelAt(fields, 3) ?? PLAIN_EDGE];
    graph.edges.push(edge);
    if (from < 0 || to < 0) this.early.push({ edge, ends: fields.slice(1, 3), line: this.line });
    if (keyword === "u") this.twoWay.push([graph, edge]);
    if (keyword === "d") this.saysDirected = true;
  }

  private open(): NamedGraph {
    this.close();
    const graph: NamedGraph = { type: "graph", vertices: [], edges: [], directed: false, names: [] };
    this.graphs.push(graph);
    return graph;
  }

  private close(): void {
    for (const { edge, ends, line } of this.early) {
      [edge[0], edge[1]] = ends.map((id) => {
        const position = this.positionsById().get(id);
        if (position !== undefined) return position;
        throw new ClicktreesError(
          "input",
          `the edge names vertex ${quote(id)}, which its graph does not have`,
          {
            file: this.name,
            line,
            fix: 'Add a "v" line for it, or remove the edge.',
          },
        );
      });
    }
    this.early = [];
    this.positions.clear();
    this.idsArePositions = true;
    // `t # -1` with nothing under it marks the end of a file.
    const last = this.graphs.at(-1);
    if (last?.id === "-1" && last.vertices.length === 0) this.graphs.pop();
  }
}
