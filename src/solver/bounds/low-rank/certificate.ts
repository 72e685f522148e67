// Turns proposed multipliers into a proved bound. With s_i = 2 x_i − 1, and T_i the sum of the taxes at junction i,
//
//     profit = Σ (gain_i / 2 − T_i / 8) + Σ (gain_i / 2 − T_i / 4) s_i − Σ_roads tax_ij s_i s_j / 4
//
// Adding these terms, with multipliers ≥ 0, never lowers a legal set's profit:
//
//     k² − (Σ s_i + n − k)²                   which is 4 c (k − c) for c cameras
//     1 + σ s_i s_j ± (s_i + σ s_j)           which is (1 ± s_i) (1 ± σ s_j), on a road whose tax has the sign σ
//
// With a last sign, the anchor, that is always 1, the sum is a constant plus ½ sᵀ M s, where M has a zero diagonal. If
// Diag(y) − M is positive semidefinite, then sᵀ M s ≤ Σ y.
import { Cholesky } from '../../kernel/cholesky.js';
import type { Context } from '../../run/method.js';
import { magnitude } from '../../model/model.js';
import { roundingMargin } from '../../model/rounding.js';
import { Meter, type Slices } from '../../model/slices.js';

/** The first fill also pays for the pages that it touches. */
const WORK = { perEntry: 3, perArc: 6 };

/** The bound holds whatever these are, as long as no multiplier is negative. */
export interface Proposal {
  /** What the others are multiplied by. */
  readonly scale: number;
  /** Twice the multiplier of the allowance. */
  readonly repulsion: number;
  /** For each arc, those of the plus and the minus term. Only the arc from a road's later end is read. */
  readonly plus: Float32Array;
  readonly minus: Float32Array;
  readonly diagonal: (junction: number) => number;
}

export function certificateWork(n: number): number {
  return Cholesky.work(n + 1) + (WORK.perEntry * n ** 2) / 2;
}

/** Returns the proved bound, or Infinity if the factorisation fails. */
export function* certify({ model }: Context, cholesky: Cholesky, proposal: Proposal): Slices<number> {
  const { n, k, roadCount, gain, firstArc, neighbour, tax } = model;
  const { scale, diagonal } = proposal;
  const { entries } = cholesky;
  const repulsion = scale * proposal.repulsion;
  const anchorRow = Cholesky.index(n, 0);
  const meter = new Meter();
  let constant = (repulsion / 2) * (k ** 2 - n - (n - k) ** 2);
  let multiplierSum = 0;
  for (let junction = 0; junction < n; junction++) {
    const row = Cholesky.index(junction, 0);
    for (let column = 0; column < junction; column++) entries[row + 4 * column] = repulsion;
    let taxes = 0;
    let field = 0;
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
      taxes += tax[arc];
      if (neighbour[arc] > junction) continue;
      const sign = tax[arc] > 0 ? 1 : -1;
      const plus = scale * proposal.plus[arc];
      const minus = scale * proposal.minus[arc];
      entries[row + 4 * neighbour[arc]] += tax[arc] / 4 - sign * (plus + minus);
      entries[anchorRow + 4 * neighbour[arc]] -= sign * (plus - minus);
      field += plus - minus;
      multiplierSum += plus + minus;
    }
    entries[anchorRow + 4 * junction] = repulsion * (n - k) - (gain[junction] / 2 - taxes / 4) - field;
    constant += gain[junction] / 2 - taxes / 8;
    const arcs = firstArc[junction + 1] - firstArc[junction];
    if (meter.isDue(WORK.perEntry * junction + WORK.perArc * arcs)) yield meter.take();
  }
  yield meter.take();

  const trace = yield* cholesky.leastTrace(n + 1, (junction) => scale * diagonal(junction));
  const termSizes = 4 * magnitude(model) + 4 * multiplierSum + 4 * repulsion * (n + 1) ** 2;
  const margin = roundingMargin(2 * n + roadCount, termSizes + trace) + Cholesky.margin(n + 1, trace);
  return constant + multiplierSum + trace / 2 + margin;
}
