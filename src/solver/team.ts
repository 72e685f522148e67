// Helpers on one solve hand their best sets to the leader through a board. Each presolves alike, so they agree on the
// numbering. Nothing flows back: threads that follow each other end in one valley, and then have nothing to recombine.
import type { Incumbent } from './core/incumbent.js';
import type { TeamSeat } from './types.js';

const LOCK = 0;
const IS_UNREAD = 1;
const PROFIT_OFFSET = 8;
const SET_OFFSET = 16;

export function createBoard(junctions: number): SharedArrayBuffer {
  return new SharedArrayBuffer(SET_OFFSET + junctions);
}

export class Teammate {
  private readonly isLeader: boolean;
  private readonly flags: Int32Array;
  private readonly profit: Float64Array;
  private readonly chosen: Uint8Array;
  private postedProfit = 0;

  constructor(
    { board, member }: TeamSeat,
    private readonly best: Incumbent,
  ) {
    this.isLeader = member === 0;
    this.flags = new Int32Array(board, 0, 2);
    this.profit = new Float64Array(board, PROFIT_OFFSET, 1);
    this.chosen = new Uint8Array(board, SET_OFFSET, best.chosen.length);
  }

  /** It never waits, so a member that dies holds up nobody. */
  exchange(): void {
    const { best, flags, isLeader } = this;
    const hasNews = isLeader ? Atomics.load(flags, IS_UNREAD) === 1 : best.profit > this.postedProfit;
    if (!hasNews || Atomics.compareExchange(flags, LOCK, 0, 1) !== 0) return;
    if (isLeader) {
      best.welcome(this.chosen, this.profit[0]);
      Atomics.store(flags, IS_UNREAD, 0);
    } else if (flags[IS_UNREAD] === 0 || best.profit > this.profit[0]) {
      this.chosen.set(best.chosen);
      this.profit[0] = this.postedProfit = best.profit;
      Atomics.store(flags, IS_UNREAD, 1);
    }
    Atomics.store(flags, LOCK, 0);
  }
}
