// The caller copies a forest in a few thousand nodes at a time, so its size is not bounded by this memory.

/** Some trees. Their nodes keep the forest's numbers. */
export class Chunk {
  trees: i32 = 0;
  labels: usize = 0;
  parents: usize = 0;
  starts: usize = 0;
  weights: usize = 0;
  /** The trees of earlier chunks. */
  before: i32 = 0;

  @inline
  label(node: i32): i32 {
    return load<i32>(this.labels + 4 * node);
  }

  @inline
  parent(node: i32): i32 {
    return load<i32>(this.parents + 4 * node);
  }

  @inline
  start(tree: i32): i32 {
    return load<i32>(this.starts + 4 * tree);
  }

  @inline
  weight(tree: i32): i32 {
    return this.weights === 0 ? 1 : load<i32>(this.weights + 4 * tree);
  }
}
