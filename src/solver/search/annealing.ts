// Coolings of growing length. Each result is polished, then crossed with the earlier ones.
import { SLICE_WORK, type Context, type Slices } from '../method.js';
import { largestGain, typicalSpread } from '../model.js';
import type { Descent } from './descent.js';
import type { Findings } from './findings.js';
import { Recombiner } from './recombiner.js';

/** Temperatures, as shares of the spread of a typical junction's gain. */
const HOT = 0.22;
const COLD = 0.02;
const FIRST_SWEEPS = 30;
const GROWTH = 1.2;
/** The share of the solve by which a cooling must be over, so that its result can still be polished. */
const LAST_CALL = 0.97;
/** Beyond this many junctions, copying every record set during a cooling costs more than it finds. */
const WATCHED_JUNCTIONS = 4096;

export class Annealer {
  readonly current: Uint8Array;
  readonly best: Uint8Array;
  readonly address: number;
  private readonly spread: number;

  constructor(private readonly context: Context) {
    const { arena, model, random } = context;
    const isWide = largestGain(model) >= 2 ** 24;
    [this.current, this.best] = [arena.uint8(model.n), arena.uint8(model.n)];
    this.address = arena.kernel.createAnnealer(
      model.address,
      Number(isWide),
      this.current.byteOffset,
      this.best.byteOffset,
      random.uint32(),
    );
    this.spread = typicalSpread(model);
  }

  /** Cools over `sweeps` sweeps, or faster if the solve would end first, and returns the resulting set. */
  *cool(sweeps: number, findings: Findings): Slices<Uint8Array> {
    const { arena, model, allowance } = this.context;
    const { kernel } = arena;
    const isWatched = model.n <= WATCHED_JUNCTIONS;
    const firstSweep = kernel.annealedSweeps(this.address);
    const startShare = allowance.spentShare();
    const stiffness = Math.min(0.15, 75 / model.n);
    const temperatureAt = (progress: number) => this.spread * (HOT + (COLD - HOT) * progress);
    kernel.setAnnealerProfitToBeat(this.address, isWatched ? 0 : Infinity);
    this.best.fill(0);
    for (let progress = 0; progress < 1;) {
      const sweepsLeft = Math.ceil(sweeps * (1 - progress));
      const work = kernel.anneal(
        this.address,
        temperatureAt(progress),
        temperatureAt(1),
        sweepsLeft,
        stiffness,
        SLICE_WORK / 2,
      );
      if (isWatched) findings.report(this.best, kernel.annealerBestProfit(this.address), 'annealing');
      yield work;
      const hurry =
        startShare < LAST_CALL ? (allowance.spentShare() - startShare) / (LAST_CALL - startShare) : 0;
      progress = Math.max((kernel.annealedSweeps(this.address) - firstSweep) / sweeps, hurry);
    }
    return isWatched ? this.best : this.current;
  }
}

export function* annealing(context: Context, findings: Findings, descent: Descent): Slices {
  const { model, arena, allowance } = context;
  const annealer = new Annealer(context);
  const recombiner = new Recombiner(context, findings, descent);
  arena.kernel.setAnnealerPrice(annealer.address, descent.marginalGain);
  yield 30_000 + 6 * model.roadCount;

  for (let sweeps = FIRST_SWEEPS; ; sweeps *= GROWTH) {
    const result = yield* annealer.cool(Math.ceil(sweeps), findings);
    const work = descent.improve(result);
    findings.report(descent.chosen, descent.profit, 'annealing');
    findings.endRound(descent.profit);
    yield* recombiner.absorb();
    yield work;
    if (model.n > 10000) sweeps = allowance.spentShare() < 0.9 ? 1e6 : FIRST_SWEEPS;
  }
}
