// A node's problem in signs. Each undecided junction a has s_a = ±1, and one more index, the anchor, stands for "has a
// camera": x_a = (1 + s_a s_anchor) / 2. Then
//
//     profit = constant + Σ_{a<b} Q_ab s_a s_b
//
// With r cameras left and c placed among the p undecided, c (r − c) ≥ 0 reads (w · s)² ≤ r², where w_a = 1 and w_anchor = p − r.
import type { Model } from '../../../core/model.js';
import { PLACED, UNDECIDED } from '../../../kernel/exports.generated.js';

export class SignForm {
  /** The undecided junctions, in order of their indices. */
  readonly junctions: number[] = [];
  /** For each junction and then the anchor: 2 · its index, or for a decided one the anchor's, plus 1 if ruled out. */
  readonly literalOf: Int32Array;
  readonly anchor: number;
  readonly size: number;
  readonly camerasLeft: number;

  constructor(
    private readonly model: Model,
    private readonly fixings: Uint8Array,
  ) {
    fixings.forEach((fixing, junction) => fixing === UNDECIDED && this.junctions.push(junction));
    this.anchor = this.junctions.length;
    this.size = this.anchor + 1;
    this.camerasLeft = fixings.reduce((left, fixing) => left - Number(fixing === PLACED), model.k);
    this.literalOf = new Int32Array(model.n + 1).fill(2 * this.anchor);
    fixings.forEach((fixing, junction) => (this.literalOf[junction] += Number(fixing !== PLACED)));
    this.junctions.forEach((junction, index) => (this.literalOf[junction] = 2 * index));
  }

  get isAllowanceSlack(): boolean {
    return this.camerasLeft >= this.anchor;
  }

  /** The entry of w. */
  weight(index: number): number {
    return index === this.anchor ? this.anchor - this.camerasLeft : 1;
  }

  /** Writes Q as a lower triangle packed by rows, and returns the constant. */
  writeObjective(packed: Float64Array): number {
    const { n, gain, firstArc, neighbour, tax } = this.model;
    const { literalOf, anchor, fixings } = this;
    packed.fill(0, 0, packedIndex(this.size, 0));
    let constant = 0;
    for (let junction = 0; junction < n; junction++) {
      const index = literalOf[junction] >> 1;
      if (index === anchor && fixings[junction] !== PLACED) continue;
      let toPlaced = 0;
      let toUndecided = 0;
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        const other = literalOf[neighbour[arc]];
        if (other === 2 * anchor) toPlaced += tax[arc];
        else if (other < 2 * anchor) toUndecided += tax[arc];
        if (other < 2 * index && index < anchor) packed[packedIndex(index, other >> 1)] = -tax[arc] / 4;
      }
      if (index === anchor) {
        constant += gain[junction] - toPlaced / 2;
      } else {
        packed[packedIndex(anchor, index)] = (gain[junction] - toPlaced) / 2 - toUndecided / 4;
        constant += (gain[junction] - toPlaced) / 2 - toUndecided / 8;
      }
    }
    return constant;
  }
}

/** `column` is at most `row`. */
export function packedIndex(row: number, column: number): number {
  return ((row * (row + 1)) >> 1) + column;
}
