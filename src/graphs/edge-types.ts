/**
 * The sorts of arc that a graph holds, numbered in the order in which a DFS code compares them:
 * by the label they leave, loops first, then by kind, then by the label they reach.
 *
 * An arc is an edge as seen from one of its ends. Its kind is twice the edge's label, plus 1 if it
 * runs against the edge's direction, so `kind ^ flip` is the kind from the other end.
 */
export class EdgeTypes {
  readonly count: number;
  readonly kind: Int32Array;
  readonly toLabel: Int32Array;
  readonly isLoop: Uint8Array;
  /** The type of the same edge from its other end. */
  readonly reverse: Int32Array;
  /** The types that leave `label` run from `firstFrom[label]` up to `firstFrom[label + 1]`. */
  readonly firstFrom: Int32Array;
  /** The type of each arc that was given. */
  readonly ofArc: Int32Array;
  private readonly byKey = new Map<number, number>();
  private readonly labelCount: number;
  private readonly kindCount: number;

  /** Arcs `2e` and `2e + 1` are the two views of edge `e`. */
  constructor(
    labels: Int32Array,
    targets: Int32Array,
    kinds: Int32Array,
    labelCount: number,
    kindCount: number,
  ) {
    this.labelCount = labelCount;
    this.kindCount = kindCount;
    const { byKey } = this;
    const ofArc = new Int32Array(targets.length);
    for (let arc = 0; arc < targets.length; arc++) {
      const from = targets[arc ^ 1];
      const key = this.key(labels[from], kinds[arc], labels[targets[arc]], from === targets[arc]);
      const firstArc = byKey.get(key);
      if (firstArc === undefined) byKey.set(key, arc);
      ofArc[arc] = firstArc ?? arc;
    }

    const keys = Float64Array.from(byKey.keys()).sort();
    const firstArcs = Int32Array.from(keys, (key) => byKey.get(key) as number);
    const rank = new Int32Array(targets.length);
    this.firstFrom = new Int32Array(labelCount + 1);
    firstArcs.forEach((arc, type) => {
      rank[arc] = type;
      byKey.set(keys[type], type);
      this.firstFrom[labels[targets[arc ^ 1]] + 1]++;
    });
    for (let label = 0; label < labelCount; label++) this.firstFrom[label + 1] += this.firstFrom[label];
    for (let arc = 0; arc < ofArc.length; arc++) ofArc[arc] = rank[ofArc[arc]];

    this.count = keys.length;
    this.ofArc = ofArc;
    this.kind = firstArcs.map((arc) => kinds[arc]);
    this.toLabel = firstArcs.map((arc) => labels[targets[arc]]);
    this.isLoop = Uint8Array.from(firstArcs, (arc) => Number(targets[arc] === targets[arc ^ 1]));
    this.reverse = firstArcs.map((arc) => ofArc[arc ^ 1]);
  }

  /** The type of such an arc, or -1 if the graph has none. */
  find(fromLabel: number, kind: number, toLabel: number, isLoop: boolean): number {
    return this.byKey.get(this.key(fromLabel, kind, toLabel, isLoop)) ?? -1;
  }

  fromLabel(type: number): number {
    return this.toLabel[this.reverse[type]];
  }

  private key(fromLabel: number, kind: number, toLabel: number, isLoop: boolean): number {
    return ((fromLabel * 2 + (isLoop ? 0 : 1)) * this.kindCount + kind) * this.labelCount + toLabel;
  }
}
