import type { Bounds } from '../bounds.js';
import type { ProofStats } from '../proof-stats.js';
import { RENEWING_SHARE } from './tuning.js';

/** How long it is since the proofs last cut the gap by much, or had a method that was committed or untried. */
export class Headway {
  idleWork = 0;
  private gap = Infinity;

  constructor(
    private readonly bounds: Bounds,
    private readonly stats: ProofStats,
  ) {}

  count(work: number): void {
    const gap = this.bounds.upperBound - this.bounds.profit;
    this.idleWork += work;
    if (this.stats.commitments.size + this.stats.untried.size === 0 && gap >= RENEWING_SHARE * this.gap)
      return;
    this.idleWork = 0;
    this.gap = gap;
  }
}
