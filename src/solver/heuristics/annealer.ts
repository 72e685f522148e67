import type { Context } from '../run/method.js';
import { SLICE_WORK, type Slices } from '../model/slices.js';
import type { Pointer, Uint8Span } from '../kernel/spans.js';
import { timetableOf } from './timetable.js';

/** Beyond this many junctions, copying every record set during a cooling costs more than it finds. */
const WATCHED_JUNCTIONS = 4096;

export interface Cooling {
  readonly junctions: number;
  readonly hot: number;
  readonly cold: number;
  readonly sweeps: number;
  /** Told of the best set so far after each slice, where that is kept and some flip has been made. */
  readonly onSlice?: (best: Uint8Array, profit: number) => void;
}

/** The kernel's annealer on one model. */
export class Annealer {
  readonly current: Uint8Span;
  readonly best: Uint8Span;
  readonly address: Pointer<'Annealer'>;
  private isSeeded = false;

  constructor(
    private readonly context: Context,
    isWide: boolean,
  ) {
    const { arena, model } = context;
    [this.current, this.best] = [arena.uint8(model.n), arena.uint8(model.n)];
    this.address = arena.kernel.createAnnealer(model.address, isWide, this.current, this.best);
  }

  /** Draws its noise, unless it has that. Many a solve ends before it is needed. */
  seed(): void {
    const { arena, random } = this.context;
    if (!this.isSeeded) arena.kernel.seedAnnealer(this.address, random.uint32());
    this.isSeeded = true;
  }

  /** Starts from the empty set, as it must before its first cooling. */
  restart(): void {
    this.seed();
    this.context.arena.kernel.restartAnnealer(this.address);
  }

  /** Cools over its sweeps, or faster if the solve would end first, and returns the resulting set. */
  *cool({ junctions, hot, cold, sweeps, onSlice }: Cooling): Slices<Uint8Span> {
    const { arena, limits } = this.context;
    const { kernel } = arena;
    const isWatched = junctions <= WATCHED_JUNCTIONS;
    const firstSweep = kernel.annealedSweeps(this.address);
    const leastProgress = timetableOf(limits);
    const stiffness = Math.min(0.15, 75 / junctions);
    kernel.setAnnealerProfitToBeat(this.address, isWatched ? -Infinity : Infinity);
    this.best.fill(0, 0, junctions);
    for (let progress = 0; progress < 1;) {
      const sweepsLeft = Math.ceil(sweeps * (1 - progress));
      const temperature = hot + (cold - hot) * progress;
      const work = kernel.anneal({
        annealer: this.address,
        hot: temperature,
        cold,
        sweeps: sweepsLeft,
        stiffnessPerDegree: stiffness,
        workLimit: SLICE_WORK / 2,
      });
      const bestProfit = kernel.annealerBestProfit(this.address);
      if (Number.isFinite(bestProfit)) onSlice?.(this.best, bestProfit);
      yield work;
      progress = Math.max((kernel.annealedSweeps(this.address) - firstSweep) / sweeps, leastProgress());
    }
    return isWatched ? this.best : this.current;
  }
}
