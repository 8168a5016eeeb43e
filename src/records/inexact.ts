/** An edge of the graph by the names of its ends. */
export type NamedEdge = [from: string, to: string, label: string];

/** One place where a pattern occurs, exactly or nearly. Each list of differences is present only if it has any. */
export interface InexactOccurrence {
  /** For each vertex of the pattern, the name of its image, or null where it is missing. */
  vertices: (string | null)[];
  distance: number;
  /** Images whose label is only similar to the pattern's. */
  relabelled?: [name: string, label: string][];
  /** Vertices that the pattern lacks, through which the occurrence holds together. */
  extraVertices?: string[];
  /** Edges that the pattern has between two images, and the graph has not. One with another label is in both lists. */
  missingEdges?: NamedEdge[];
  /** Edges that the graph has within the occurrence, and the pattern has not. */
  extraEdges?: NamedEdge[];
}
