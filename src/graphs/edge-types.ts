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
  private readonly byKey = new Map<number, number>();
  private readonly labelCount: number;
  private readonly kindCount: number;

  constructor(
    { kind, toLabel, isLoop, reverse }: Pick<EdgeTypes, "kind" | "toLabel" | "isLoop" | "reverse">,
    labelCount: number,
    kindCount: number,
  ) {
    this.count = kind.length;
    this.kind = kind;
    this.toLabel = toLabel;
    this.isLoop = isLoop;
    this.reverse = reverse;
    this.labelCount = labelCount;
    this.kindCount = kindCount;
    this.firstFrom = new Int32Array(labelCount + 1);
    for (let type = 0; type < this.count; type++) {
      this.byKey.set(this.key(this.fromLabel(type), kind[type], toLabel[type], isLoop[type] === 1), type);
      this.firstFrom[this.fromLabel(type) + 1]++;
    }
    for (let label = 0; label < labelCount; label++) this.firstFrom[label + 1] += this.firstFrom[label];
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
