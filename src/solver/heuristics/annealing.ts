// Coolings of growing length. Most end short of the best set but are better somewhere, so each is recombined.
import type { SearchContext, SearchMethod } from '../run/method.js';
import { averageDegree, hasOutliers, largestGain, outlyingTax, typicalSpread } from '../model/model.js';
import { SEARCH_HEAD_START } from '../run/search-stats.js';
import type { Slices } from '../model/slices.js';
import { Annealer } from './annealer.js';
import { Recombiner } from './recombiner.js';
import { favoursTabu } from './tabu.js';

/** Temperatures, as shares of the spread of a typical junction's gain. The best start varies with the network. */
const [COOLEST_START, HOTTEST_START] = [0.09, 0.17];
const COLD = 0.03;
/**
 * A few outlying taxes would make every cooling too hot for the rest, so the spread is taken without them, and a road this
 * many times that spread is flipped whole. Since outliers may also be the rule, some coolings start nearer the full spread.
 */
const HEAVY_SPREADS = 0.7;
const NARROW_BIAS = 4;
/** A hub has this many times the usual number of roads. From 2 to 4 does equally well on the `hubs` shape. */
const HUB_DEGREES = 3;
const FIRST_SWEEPS = 30;
/** Set on the G-set, whose larger graphs need coolings of thousands of sweeps. */
const SWEEP_GROWTH = 1.03;
/** Single precision holds gains below this, nearly always exactly. Any set is recounted before it is kept. */
const NARROW_GAIN = 2 ** 24;

export const annealing: SearchMethod = {
  name: 'annealing',
  kind: 'search',
  weight: ({ model, stats }) =>
    stats.weightOf(stats.hasOutliers || !favoursTabu(model), ['annealing', 'crossover', 'blocks']),
  delay: ({ model }) => (favoursTabu(model) ? SEARCH_HEAD_START : 0),
  run: coolAgainAndAgain,
};

function* coolAgainAndAgain(context: SearchContext): Slices {
  const { model, arena, random, stats } = context;
  const { descent } = stats.incumbent;
  const outlier = outlyingTax(model);
  const [narrow, wide] = [typicalSpread(model, outlier), typicalSpread(model)];
  const annealer = new Annealer(context, largestGain(model) >= NARROW_GAIN);
  annealer.restart();
  arena.kernel.setAnnealerPrice(annealer.address, descent.marginalGain);
  stats.hasOutliers = hasOutliers(model);
  if (wide > narrow) arena.kernel.pairHeavyRoads(annealer.address, Math.max(outlier, HEAVY_SPREADS * narrow));
  arena.kernel.listHubs(annealer.address, Math.ceil(HUB_DEGREES * (1 + averageDegree(model))));
  const recombiner = new Recombiner(context, stats);
  yield 30_000 + 8 * model.roadCount;

  for (let sweeps = FIRST_SWEEPS; ; sweeps = Math.ceil(sweeps * SWEEP_GROWTH) + 1) {
    const spread = wide > narrow ? narrow * (wide / narrow) ** (random.fraction() ** NARROW_BIAS) : narrow;
    const result = yield* annealer.cool({
      junctions: model.n,
      hot: spread * (COOLEST_START + (HOTTEST_START - COOLEST_START) * random.fraction()),
      cold: narrow * COLD,
      sweeps,
      onSlice: (best, profit) => stats.report(best, profit, 'annealing'),
    });
    const work = descent.improve(result);
    stats.report(descent.chosen, descent.profit, 'annealing');
    stats.endRound(descent.profit);
    recombiner.remember(descent);
    yield work;
    yield* recombiner.advance(spread, sweeps, arena.kernel.annealerPrice(annealer.address));
  }
}
