// Between slices a solve looks at its bounds: to report progress, and to see whether it may stop.
import type { Control, Progress, SolveOptions, StopReason } from '../types.js';
import type { Budget } from './budget.js';

const PROGRESS_INTERVAL_MS = 100;

export interface Watched {
  /** What the bounds' profits lack of the instance's. */
  readonly offset: number;
  readonly bounds: Pick<Progress, 'profit' | 'upperBound' | 'foundBy' | 'boundBy'> & {
    readonly chosen: Uint8Array;
    readonly isProved: boolean;
    readonly hasSet: boolean;
  };
  /** A set of their model as cameras of the instance. */
  camerasOf(chosen: Uint8Array): Int32Array;
}

export class Termination {
  private bestFound = { profit: -Infinity, atMs: 0 };
  private reported = { profit: NaN, upperBound: NaN, atMs: -Infinity };

  constructor(
    private readonly watched: Watched,
    private readonly options: SolveOptions,
    private readonly control: Control,
    private readonly budget: Budget,
  ) {}

  noteBest(): void {
    const { profit } = this.watched.bounds;
    if (profit > this.bestFound.profit) this.bestFound = { profit, atMs: this.budget.elapsedMs() };
  }

  stopReason(): StopReason | undefined {
    const { bounds, offset } = this.watched;
    if (!bounds.hasSet) return bounds.isProved ? 'proved' : this.budget.exhaustion();
    this.noteBest();
    this.reportProgress();
    if (bounds.isProved) return 'proved';
    if (bounds.profit + offset >= (this.options.target ?? Infinity)) return 'target';
    const gap = (bounds.upperBound - bounds.profit) / Math.max(1, Math.abs(bounds.profit + offset));
    return gap <= (this.options.gap ?? 0) ? 'gap' : this.budget.exhaustion();
  }

  /** `chosen` earns what the best set does. */
  describe(chosen: Uint8Array): Progress {
    const { bounds, offset } = this.watched;
    return {
      cameras: this.watched.camerasOf(chosen),
      profit: bounds.profit + offset,
      upperBound: bounds.upperBound + offset,
      elapsedMs: this.budget.elapsedMs(),
      work: this.budget.work,
      foundBy: bounds.foundBy,
      boundBy: bounds.boundBy,
      bestFoundMs: this.bestFound.atMs,
    };
  }

  private reportProgress(): void {
    const { control, reported } = this;
    const { profit, upperBound, chosen } = this.watched.bounds;
    if (!control.onProgress || (profit === reported.profit && upperBound === reported.upperBound)) return;
    const atMs = this.budget.elapsedMs();
    if (atMs - reported.atMs < PROGRESS_INTERVAL_MS) return;
    this.reported = { profit, upperBound, atMs };
    control.onProgress(this.describe(chosen));
  }
}
