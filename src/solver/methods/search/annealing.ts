// Coolings of growing length. Most end short of the best set but are better somewhere, so each is recombined.
import type { SearchContext, SearchMethod } from '../../core/method.js';
import { largestGain, typicalSpread } from '../../core/model.js';
import { SEARCH_HEAD_START } from '../../core/search-stats.js';
import type { Slices } from '../../core/slices.js';
import { Annealer } from './annealer.js';
import { Recombiner } from './recombiner.js';
import { favoursTabu } from './tabu.js';

/** Temperatures, as shares of the spread of a typical junction's gain. The best start varies with the network. */
const [COOLEST_START, HOTTEST_START] = [0.1, 0.18];
const COLD = 0.02;
const FIRST_SWEEPS = 30;
const SWEEPS_ADDED = 2;
/** Single precision holds gains below this, nearly always exactly. Any set is recounted before it is kept. */
const NARROW_GAIN = 2 ** 24;

export const annealing: SearchMethod = {
  name: 'annealing',
  kind: 'search',
  weight: ({ model, stats }) => stats.weightOf(!favoursTabu(model), ['annealing', 'crossover', 'blocks']),
  delay: ({ model }) => (favoursTabu(model) ? SEARCH_HEAD_START : 0),
  run: coolAgainAndAgain,
};

function* coolAgainAndAgain(context: SearchContext): Slices {
  const { model, arena, random, stats } = context;
  const { descent } = stats.incumbent;
  const spread = typicalSpread(model);
  const annealer = new Annealer(context, largestGain(model) >= NARROW_GAIN);
  arena.kernel.setAnnealerPrice(annealer.address, descent.marginalGain);
  yield 30_000 + 8 * model.roadCount;
  const recombiner = new Recombiner(context, stats);

  for (let sweeps = FIRST_SWEEPS; ; sweeps += SWEEPS_ADDED) {
    const result = yield* annealer.cool({
      junctions: model.n,
      hot: spread * (COOLEST_START + (HOTTEST_START - COOLEST_START) * random.fraction()),
      cold: spread * COLD,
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
