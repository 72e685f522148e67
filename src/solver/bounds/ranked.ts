// A bound for few cameras. Rank the junctions by gain, and charge each pair's tax to its later member. The camera that
// is preceded by t others then adds at most gain_i + bonus_i(t), where bonus_i(t) is the sum of the t largest values of
// −tax between i and earlier junctions. The best such sequence, found by dynamic programming, bounds every set.
// In any partial sum a road's net coefficient is at most 2 in size, so the arithmetic is exact.
import type { BoundMethod, Context, ProofContext } from '../run/method.js';
import { typicalSpread } from '../model/model.js';
import { Meter, type Slices } from '../model/slices.js';
import type { Float64Span, Int32Span } from '../kernel/spans.js';

const METHOD = 'ranked';
/** With more cameras, the best bonuses of all junctions are far from what one set can have. */
const MAX_CAMERAS = 64;
/** The table is filled in one slice. */
const MAX_CELLS = 200_000;

export const ranked: BoundMethod = {
  name: METHOD,
  kind: 'bound',
  whyNot({ model: { n, k } }) {
    if (k > MAX_CAMERAS) return `it is weak with more than ${MAX_CAMERAS} cameras`;
    return n * k > MAX_CELLS ? 'its table of junctions by cameras is too large' : undefined;
  },
  bytes: ({ n, k }) => 8 * (k + 2) * (n + 1),
  run: rankedBound,
};

export interface Ranking {
  /** The junctions, by falling gain. */
  readonly order: Int32Array;
  readonly rankOf: Int32Span;
  /** `n`, rounded up to an even number for the kernel's vectors. */
  readonly stride: number;
  /** `bonus[t * stride + rank]`, for t below k. */
  readonly bonus: Float64Span;
}

export function* rank({ arena, model }: Context): Slices<Ranking> {
  const { n, k, gain, firstArc } = model;
  const order = Int32Array.from(gain.keys()).sort(
    (first, second) => gain[second] - gain[first] || first - second,
  );
  const stride = n + (n % 2);
  const [rankOf, bonus, scratch] = [arena.int32(n), arena.float64(k * stride), arena.float64(n + 1)];
  order.forEach((junction, place) => (rankOf[junction] = place));
  yield 200 * n;
  const meter = new Meter();
  for (let place = 0; place < n; place++) {
    const junction = order[place];
    arena.kernel.fillBonus({ model: model.address, junction, rankOf, bonus, stride, values: scratch });
    if (meter.isDue(10 * (firstArc[junction + 1] - firstArc[junction] + k))) yield meter.take();
  }
  yield meter.take();
  return { order, rankOf, stride, bonus };
}

function* rankedBound(context: ProofContext): Slices {
  const { model, bounds, stats } = context;
  const { n, k, gain } = model;
  const { order, stride, bonus } = yield* rank(context);

  // after[place * width + t]: the most that the ranks from `place` on can add to t earlier cameras.
  const width = k + 1;
  const after = new Float64Array((n + 1) * width);
  for (let place = n - 1; place >= 0; place--) {
    const next = (place + 1) * width;
    for (let count = 0; count < k; count++) {
      const added = gain[order[place]] + bonus[count * stride + place];
      after[place * width + count] = Math.max(after[next + count], added + after[next + count + 1]);
    }
  }
  bounds.tighten(after[0], METHOD);
  yield 3 * n * k;

  // before[t]: the most that exactly t cameras among the earlier ranks can earn.
  const before = new Float64Array(width).fill(-Infinity, 1);
  for (let place = 0; place < n; place++) {
    const next = (place + 1) * width;
    let withCamera = -Infinity;
    let without = before[k];
    for (let count = k - 1; count >= 0; count--) {
      const extended = before[count] + (gain[order[place]] + bonus[count * stride + place]);
      withCamera = Math.max(withCamera, extended + after[next + count + 1]);
      without = Math.max(without, before[count] + after[next + count]);
      before[count + 1] = Math.max(before[count + 1], extended);
    }
    bounds.tightenIf(order[place], 1, withCamera);
    bounds.tightenIf(order[place], 0, without);
  }
  yield 5 * n * k;
  stats.rankedGap = (after[0] - bounds.profit) / typicalSpread(model);
}
