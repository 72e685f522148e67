import type { Instance } from '../../instance/instance.js';
import type { Arena } from '../kernel/arena.js';
import type { Float64Span, Int32Span, Pointer } from '../kernel/spans.js';
import { Constraints } from './constraints.js';
import { greatestCommonDivisor, roundingMargin } from './rounding.js';

const SAMPLED_JUNCTIONS = 2000;
const SAMPLED_ROADS = 10_000;
const SAMPLED_TAXES = 200;
/** The largest of evenly spread taxes is twice their median. On lognormal taxes, 3 or 4 serves annealing better than 8. */
const OUTLYING_MEDIANS = 3;
/** Outliers widen the spread of lognormal taxes twofold or more, and that of normal ones by a few per cent. */
const OUTLIERS_WIDEN = 1.5;

/**
 * What the methods work on:
 *
 *     maximise  Σ gain_i x_i − Σ_roads tax_ij x_i x_j   subject to  Σ x_i ≤ k,  the constraints,  x ∈ {0,1}^n
 *
 * Gains are arbitrary, since values and decided junctions are folded in. Gains and taxes are whole numbers and no tax
 * is 0. Any sum of a set's gains, less any of the taxes between its members, is below 2^53 in size and so exact.
 */
export interface Model {
  readonly n: number;
  /** At most `n`. */
  readonly k: number;
  readonly roadCount: number;
  readonly gain: Float64Span;
  /** Each road is two arcs. Those of junction j are `firstArc[j]` to `firstArc[j + 1] − 1`, in no order. */
  readonly firstArc: Int32Span;
  readonly neighbour: Int32Span;
  readonly tax: Float64Span;
  /** For each junction, the sum of its positive taxes. */
  readonly positive: Float64Span;
  /** For each junction, the size of the sum of its negative taxes. */
  readonly negative: Float64Span;
  /** Absent if the allowance is all that there is. */
  readonly constraints?: Constraints;
  /** The address of the kernel's view of this model, which knows nothing of constraints. */
  readonly address: Pointer<'Model'>;
}

/** Allocates a model with room for `arcRoom` arcs, and has `fill` write its arrays. */
export function buildModel(
  arena: Arena,
  n: number,
  k: number,
  arcRoom: number,
  fill: (model: Model) => void,
): Model {
  const arrays = {
    gain: arena.float64(n),
    firstArc: arena.int32(n + 1),
    neighbour: arena.int32(arcRoom),
    tax: arena.float64(arcRoom),
    positive: arena.float64(n),
    negative: arena.float64(n),
  };
  const model = withAllowance(arena, { n, k, roadCount: 0, ...arrays }, k);
  fill(model);
  return { ...model, roadCount: model.firstArc[n] / 2 };
}

/** The same network, sharing its arrays, with another allowance. */
export function withAllowance({ kernel }: Arena, model: Omit<Model, 'address'>, allowance: number): Model {
  const { n, gain, firstArc, neighbour, tax } = model;
  const k = Math.min(allowance, n);
  const address = kernel.createModel({ n, k, gain, firstArc, neighbour, tax });
  return { ...model, k, address, constraints: model.constraints?.withAllowance(k) };
}

/** For the code that reads the allowance as one row among others. */
export function constraintsOf({ n, k, constraints }: Model): Constraints {
  return constraints ?? Constraints.allowanceAlone(n, k);
}

/** The same roads, with `price` taken off every gain in place of the allowance, and no constraints. */
export function withPrice(arena: Arena, model: Model, price: number): Model {
  const gain = arena.float64(model.n);
  model.gain.forEach((own, junction) => (gain[junction] = own - price));
  return withAllowance(arena, { ...model, gain, constraints: undefined }, model.n);
}

export function modelOf(arena: Arena, instance: Instance): Model {
  const { kernel } = arena;
  const roadCount = instance.tax.length;
  return buildModel(
    arena,
    instance.n,
    instance.k,
    2 * roadCount,
    ({ n, address, gain, positive, negative }) => {
      const mark = arena.mark();
      const [from, to, tax] = [arena.int32(roadCount), arena.int32(roadCount), arena.float64(roadCount)];
      from.set(instance.from);
      to.set(instance.to);
      tax.set(instance.tax);
      kernel.linkRoads({ model: address, from, to, tax, roadCount });
      arena.freeSince(mark);
      kernel.sumTaxesBySign(address, positive, negative);
      for (let junction = 0; junction < n; junction++)
        gain[junction] = positive[junction] - negative[junction] + (instance.value?.[junction] ?? 0);
    },
  );
}

export function averageDegree({ n, roadCount }: Model): number {
  return (2 * roadCount) / n;
}

/** On a denser network a linear relaxation puts half a camera on every junction, and says little. */
export function isSparse(model: Model, maxDegree = 100): boolean {
  return averageDegree(model) <= Math.min(maxDegree, model.n / 4);
}

/** The largest size that any junction's gain can reach, whatever the other cameras do. */
export function largestGain({ n, gain, positive, negative }: Model): number {
  let largest = 0;
  for (let junction = 0; junction < n; junction++) {
    largest = Math.max(largest, gain[junction] + negative[junction], positive[junction] - gain[junction]);
  }
  return largest;
}

/**
 * How far other cameras typically move a junction's gain: the mean root of the sum of its squared taxes. A tax counts
 * as no larger than `maxTax`.
 */
export function typicalSpread({ n, roadCount, firstArc, tax }: Model, maxTax = Infinity): number {
  const step = Math.ceil(Math.max(n / SAMPLED_JUNCTIONS, roadCount / SAMPLED_ROADS));
  let sum = 0;
  for (let junction = 0; junction < n; junction += step) {
    let squares = 0;
    for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++)
      squares += Math.min(tax[arc] * tax[arc], maxTax * maxTax);
    sum += Math.sqrt(squares);
  }
  return Math.max(1, sum) / Math.ceil(n / step);
}

/** The size from which a tax is an outlier. Taxes that are spread evenly have none. */
export function outlyingTax({ roadCount, tax }: Model): number {
  const sizes = new Float64Array(Math.min(roadCount, SAMPLED_TAXES));
  for (let index = 0; index < sizes.length; index++)
    sizes[index] = Math.abs(tax[Math.floor((2 * roadCount * index) / sizes.length)]);
  return OUTLYING_MEDIANS * (sizes.sort()[sizes.length >> 1] ?? 0);
}

export function hasOutliers(model: Model): boolean {
  return typicalSpread(model) > OUTLIERS_WIDEN * typicalSpread(model, outlyingTax(model));
}

/** The greatest common divisor of the gains and taxes. */
export function profitStep({ gain, tax, roadCount }: Model): number {
  let step = 0;
  for (const values of [gain, tax.subarray(0, 2 * roadCount)]) {
    for (let index = 0; index < values.length && step !== 1; index++) {
      if (values[index] % step !== 0) step = greatestCommonDivisor(step, Math.abs(values[index]));
    }
  }
  return step || 1;
}

/** Less than any set earns. The margin covers the rounding of a sum that passes 2^53. */
export function profitFloor({ n, gain, positive }: Model): number {
  let loss = 0;
  for (let junction = 0; junction < n; junction++)
    loss += Math.max(0, positive[junction] / 2 - gain[junction]);
  return -1 - Math.ceil(loss + roundingMargin(n, loss));
}

/** Σ |gain| + Σ |tax|: the scale against which rounding errors are measured. */
export function magnitude({ n, gain, positive, negative }: Model): number {
  let sum = 0;
  for (let junction = 0; junction < n; junction++) {
    sum += Math.abs(gain[junction]) + (positive[junction] + negative[junction]) / 2;
  }
  return sum;
}
