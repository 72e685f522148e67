import type { Standing } from '../standing.js';

/** The searches' shared record: who found the best set, how long ago, and how often it has turned up since. */
export class Findings {
  leader?: string;
  /** How many rounds have ended on the best profit since it was first found. */
  repeats = 0;
  work = 0;
  private workAtBest = 0;
  private bestProfit: number;

  constructor(private readonly standing: Standing) {
    this.bestProfit = standing.profit;
  }

  get workSinceBest(): number {
    return this.work - this.workAtBest;
  }

  /** Passes a set on to the standing if it looks better. */
  report(chosen: Uint8Array, profit: number, method: string): void {
    if (profit > this.standing.profit && this.standing.offer(chosen, method)) this.leader = method;
  }

  /** Notes the result of a round that did not start from the best set. */
  endRound(profit: number): void {
    this.countWork(0);
    if (profit === this.bestProfit) this.repeats++;
  }

  countWork(work: number): void {
    this.work += work;
    if (this.standing.profit === this.bestProfit) return;
    this.bestProfit = this.standing.profit;
    this.workAtBest = this.work;
    this.repeats = 0;
  }
}
