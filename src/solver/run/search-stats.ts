import type { Incumbent } from './incumbent.js';
import { WORK_PER_MS } from '../model/slices.js';

/** On a large network one round can outlast any patience, and a search is not judged on fewer than this many. */
const ROUNDS_TO_CONVERGE = 4;

/** Shares of the work, against the 1 of a search that the shape does not favour. */
const FAVOURED = 6;
const LEADER_FACTOR = 1.5;
/** The favoured search runs alone for this long, which on a contest instance is often all that it needs. */
export const SEARCH_HEAD_START = WORK_PER_MS / 2;

/** The searches' shared record: who found the best set, how long ago, and how often it has turned up since. */
export class SearchStats {
  leader = '';
  /** How many rounds have ended on the best profit since it was first found. */
  repeats = 0;
  /** Annealing has met taxes of very different sizes, on which it is the better search at any density. */
  hasOutliers = false;
  private work = 0;
  private workAtBest = 0;
  private roundsSinceBest = 0;
  private bestProfit: number;

  constructor(readonly incumbent: Incumbent) {
    this.bestProfit = incumbent.profit;
  }

  /** The weight of a search that reports under `names`: more if it found the best set. */
  weightOf(isFavoured: boolean, names: readonly string[]): number {
    return (isFavoured ? FAVOURED : 1) * (names.includes(this.leader) ? LEADER_FACTOR : 1);
  }

  /** A best set that took long to find suggests that a better one would too. */
  hasConverged(patience: number): boolean {
    const workSinceBest = this.work - this.workAtBest;
    return this.roundsSinceBest >= ROUNDS_TO_CONVERGE && workSinceBest > Math.max(patience, this.workAtBest);
  }

  /** Passes a set on to the incumbent if it looks better. */
  report(chosen: Uint8Array, profit: number, method: string): void {
    if (profit > this.incumbent.profit && this.incumbent.offer(chosen, method)) this.leader = method;
  }

  /** Notes the result of a round that did not start from the best set. */
  endRound(profit: number): void {
    this.countWork(0);
    this.roundsSinceBest++;
    if (profit === this.bestProfit) this.repeats++;
  }

  countWork(work: number): void {
    this.work += work;
    if (this.incumbent.profit === this.bestProfit) return;
    this.bestProfit = this.incumbent.profit;
    this.workAtBest = this.work;
    this.repeats = this.roundsSinceBest = 0;
  }
}
