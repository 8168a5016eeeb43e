// The Hungarian method by shortest augmenting paths.

/** For each row of a square matrix of finite costs, its column in the cheapest one-to-one assignment. */
function assign(costs: Float64Array, size: number): Int32Array {
  const spare = size;
  const rowPrice = new Float64Array(size);
  const columnPrice = new Float64Array(size + 1);
  const rowOf = new Int32Array(size + 1).fill(-1);
  const cameFrom = new Int32Array(size);
  const distance = new Float64Array(size);
  const visited = new Uint8Array(size + 1);
  for (let row = 0; row < size; row++) {
    rowOf[spare] = row;
    distance.fill(Number.POSITIVE_INFINITY);
    visited.fill(0);
    let column = spare;
    while (rowOf[column] >= 0) {
      visited[column] = 1;
      const from = rowOf[column];
      let nearest = -1;
      for (let to = 0; to < size; to++) {
        if (visited[to]) continue;
        const reduced = costs[from * size + to] - rowPrice[from] - columnPrice[to];
        if (reduced < distance[to]) {
          distance[to] = reduced;
          cameFrom[to] = column;
        }
        if (nearest < 0 || distance[to] < distance[nearest]) nearest = to;
      }
      const step = distance[nearest];
      for (let to = 0; to <= size; to++) {
        if (visited[to]) {
          rowPrice[rowOf[to]] += step;
          columnPrice[to] -= step;
        } else distance[to] -= step;
      }
      column = nearest;
    }
    for (; column !== spare; column = cameFrom[column]) rowOf[column] = rowOf[cameFrom[column]];
  }
  const columnOf = new Int32Array(size);
  for (let column = 0; column < size; column++) columnOf[rowOf[column]] = column;
  return columnOf;
}

/**
 * Pairs some rows with columns so as to save the most. `saving` tells what a pair saves over leaving both alone.
 * A row that stays alone has the partner -1.
 */
export function bestPairs(
  rows: number,
  columns: number,
  saving: (row: number, column: number) => number,
): { saved: number; partners: Int32Array } {
  const size = Math.max(rows, columns);
  const costs = new Float64Array(size * size);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++)
      costs[row * size + column] = Math.min(0, -saving(row, column));
  const partners = assign(costs, size).subarray(0, rows);
  let saved = 0;
  partners.forEach((column, row) => {
    saved -= costs[row * size + column];
    if (costs[row * size + column] === 0) partners[row] = -1;
  });
  return { saved, partners };
}
