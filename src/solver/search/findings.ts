import type { Best } from '../standing.js';

/** On a large network one round can outlast any patience, and a search is not judged on fewer than this many. */
const ROUNDS_TO_CONVERGE = 4;

/** The searches' shared record: who found the best set, how long ago, and how often it has turned up since. */
export class Findings {
  leader?: string;
  /** How many rounds have ended on the best profit since it was first found. */
  repeats = 0;
  work = 0;
  private workAtBest = 0;
  private roundsSinceBest = 0;
  private bestProfit: number;

  constructor(readonly best: Best) {
    this.bestProfit = best.profit;
  }

  /** A best set that took long to find suggests that a better one would too. */
  hasConverged(patience: number): boolean {
    const workSinceBest = this.work - this.workAtBest;
    return this.roundsSinceBest >= ROUNDS_TO_CONVERGE && workSinceBest > Math.max(patience, this.workAtBest);
  }

  /** Passes a set on to the standing if it looks better. */
  report(chosen: Uint8Array, profit: number, method: string): void {
    if (profit > this.best.profit && this.best.offer(chosen, method)) this.leader = method;
  }

  /** Notes the result of a round that did not start from the best set. */
  endRound(profit: number): void {
    this.countWork(0);
    this.roundsSinceBest++;
    if (profit === this.bestProfit) this.repeats++;
  }

  countWork(work: number): void {
    this.work += work;
    if (this.best.profit === this.bestProfit) return;
    this.bestProfit = this.best.profit;
    this.workAtBest = this.work;
    this.repeats = this.roundsSinceBest = 0;
  }
}
