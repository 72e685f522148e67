import type { Arena } from './kernel/arena.js';

/**
 * What presolve leaves for the methods, with junctions renumbered from 0:
 *
 *     maximise  Σ gain_i x_i − Σ_roads tax_ij x_i x_j   subject to  Σ x_i ≤ k,  x ∈ {0,1}^n
 *
 * Gains are arbitrary, since decided junctions are folded into them. Gains and taxes are whole numbers, no tax
 * is 0, and every set's profit is below 2^52 in size. All arrays live in the arena.
 */
export interface Model {
  readonly n: number;
  /** At most `n`. */
  readonly k: number;
  readonly roadCount: number;
  readonly gain: Float64Array;
  /** Each road is two arcs. Those of junction j are `firstArc[j]` to `firstArc[j + 1] − 1`, in no order. */
  readonly firstArc: Int32Array;
  readonly neighbour: Int32Array;
  readonly tax: Float64Array;
  /** The address of the kernel's view of this model. */
  readonly address: number;
}

export function createModel(arena: Arena, parts: Omit<Model, 'n' | 'roadCount' | 'address'>): Model {
  const { gain, firstArc, neighbour, tax } = parts;
  const n = gain.length;
  const k = Math.min(parts.k, n);
  const address = arena.kernel.createModel(
    n,
    k,
    gain.byteOffset,
    firstArc.byteOffset,
    neighbour.byteOffset,
    tax.byteOffset,
  );
  return { n, k, roadCount: firstArc[n] / 2, gain, firstArc, neighbour, tax, address };
}

/** The profit of a set, given as a 0 or 1 for each junction. */
export function evaluate({ n, gain, firstArc, neighbour, tax }: Model, chosen: Uint8Array): number {
  let profit = 0;
  for (let junction = 0; junction < n; junction++) {
    if (!chosen[junction]) continue;
    let added = gain[junction];
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
      if (neighbour[arc] < junction && chosen[neighbour[arc]]) added -= tax[arc];
    }
    profit += added;
  }
  return profit;
}
