// Coolings of growing length. Most end short of the best set but are better somewhere, so each is recombined.
import type { Context, Slices } from '../method.js';
import { largestGain, typicalSpread } from '../model.js';
import { Annealer } from './annealer.js';
import type { Findings } from './findings.js';
import { Recombiner } from './recombiner.js';

/** Temperatures, as shares of the spread of a typical junction's gain. The best start varies with the network. */
const [COOLEST_START, HOTTEST_START] = [0.1, 0.18];
const COLD = 0.02;
const FIRST_SWEEPS = 30;
const SWEEPS_ADDED = 2;
/** Single precision holds gains below this, nearly always exactly. Any set is recounted before it is kept. */
const NARROW_GAIN = 2 ** 24;

export function* annealing(context: Context, findings: Findings): Slices {
  const { model, arena, random } = context;
  const { descent } = findings.best;
  const spread = typicalSpread(model);
  const annealer = new Annealer(context, largestGain(model) >= NARROW_GAIN);
  arena.kernel.setAnnealerPrice(annealer.address, descent.marginalGain);
  yield 30_000 + 8 * model.roadCount;
  const recombiner = new Recombiner(context, findings);

  for (let sweeps = FIRST_SWEEPS; ; sweeps += SWEEPS_ADDED) {
    const result = yield* annealer.cool({
      junctions: model.n,
      hot: spread * (COOLEST_START + (HOTTEST_START - COOLEST_START) * random.fraction()),
      cold: spread * COLD,
      sweeps,
      onSlice: (best, profit) => findings.report(best, profit, 'annealing'),
    });
    const work = descent.improve(result);
    findings.report(descent.chosen, descent.profit, 'annealing');
    findings.endRound(descent.profit);
    recombiner.remember(descent);
    yield work;
    yield* recombiner.advance(spread, sweeps, arena.kernel.annealerPrice(annealer.address));
  }
}
