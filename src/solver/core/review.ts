// Between slices a solve looks at its standing: to report progress, and to see whether it may stop.
import type { Control, Progress, SolveOptions, StopReason } from '../types.js';
import type { Budget } from './budget.js';

const PROGRESS_INTERVAL_MS = 100;

export interface Reviewed {
  /** What the standing's profits lack of the instance's. */
  readonly offset: number;
  readonly standing: Pick<Progress, 'profit' | 'upperBound' | 'foundBy' | 'boundBy'> & {
    readonly chosen: Uint8Array;
    readonly isProved: boolean;
  };
  /** A set of the standing's model as cameras of the instance. */
  camerasOf(chosen: Uint8Array): Int32Array;
}

export class Review {
  private bestFound = { profit: -Infinity, atMs: 0 };
  private reported = { profit: NaN, upperBound: NaN, atMs: -Infinity };

  constructor(
    private readonly reviewed: Reviewed,
    private readonly options: SolveOptions,
    private readonly control: Control,
    private readonly budget: Budget,
  ) {}

  noteBest(): void {
    const { profit } = this.reviewed.standing;
    if (profit > this.bestFound.profit) this.bestFound = { profit, atMs: this.budget.elapsedMs() };
  }

  stopReason(): StopReason | undefined {
    const { standing, offset } = this.reviewed;
    this.noteBest();
    this.reportProgress();
    if (standing.isProved) return 'proved';
    if (standing.profit + offset >= (this.options.target ?? Infinity)) return 'target';
    const gap = (standing.upperBound - standing.profit) / Math.max(1, Math.abs(standing.profit + offset));
    return gap <= (this.options.gap ?? 0) ? 'gap' : this.budget.exhaustion();
  }

  /** `chosen` earns what the best set does. */
  describe(chosen: Uint8Array): Progress {
    const { standing, offset } = this.reviewed;
    return {
      cameras: this.reviewed.camerasOf(chosen),
      profit: standing.profit + offset,
      upperBound: standing.upperBound + offset,
      elapsedMs: this.budget.elapsedMs(),
      work: this.budget.work,
      foundBy: standing.foundBy,
      boundBy: standing.boundBy,
      bestFoundMs: this.bestFound.atMs,
    };
  }

  private reportProgress(): void {
    const { control, reported } = this;
    const { profit, upperBound, chosen } = this.reviewed.standing;
    if (!control.onProgress || (profit === reported.profit && upperBound === reported.upperBound)) return;
    const atMs = this.budget.elapsedMs();
    if (atMs - reported.atMs < PROGRESS_INTERVAL_MS) return;
    this.reported = { profit, upperBound, atMs };
    control.onProgress(this.describe(chosen));
  }
}
