// Threads on one solve share their best set through a board. Each presolves alike, so they agree on the numbering.
import type { Best } from './standing.js';
import type { TeamSeat } from './types.js';

const LOCK = 0;
const EDITION = 1;
const PROFIT_OFFSET = 8;
const SET_OFFSET = 16;

export function createBoard(junctions: number): SharedArrayBuffer {
  return new SharedArrayBuffer(SET_OFFSET + junctions);
}

export class Teammate {
  private readonly flags: Int32Array;
  private readonly profit: Float64Array;
  private readonly chosen: Uint8Array;
  private seenEdition = 0;
  private seenProfit = 0;

  constructor(
    { board }: TeamSeat,
    private readonly best: Best,
  ) {
    this.flags = new Int32Array(board, 0, 2);
    this.profit = new Float64Array(board, PROFIT_OFFSET, 1);
    this.chosen = new Uint8Array(board, SET_OFFSET, best.chosen.length);
  }

  /** Leaves the better of the two sets on both sides. It never waits, so a member that dies holds up nobody. */
  exchange(): void {
    const { best, flags } = this;
    if (best.profit === this.seenProfit && Atomics.load(flags, EDITION) === this.seenEdition) return;
    if (Atomics.compareExchange(flags, LOCK, 0, 1) !== 0) return;
    if (this.profit[0] > best.profit) {
      best.offer(this.chosen, 'teammate');
    } else if (this.profit[0] < best.profit) {
      this.chosen.set(best.chosen);
      this.profit[0] = best.profit;
      Atomics.add(flags, EDITION, 1);
    }
    this.seenEdition = Atomics.load(flags, EDITION);
    this.seenProfit = best.profit;
    Atomics.store(flags, LOCK, 0);
  }
}
