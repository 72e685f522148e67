import type { Random } from '../problem/random.js';
import type { Arena } from './kernel/arena.js';
import type { Model } from './model.js';
import type { Standing } from './standing.js';

/** Work is counted, never timed. Methods weigh their steps so that one unit takes about a nanosecond. */
export const WORK_PER_MS = 1e6;

/** A slice should take about half a millisecond, so that the deadline and a cancellation are seen promptly. */
export const SLICE_WORK = WORK_PER_MS / 2;

/** What a method may know of the solve's limits. */
export interface Allowance {
  /** About how much more work the whole solve may do. It comes from the options, not from the clock. */
  workLeft(): number;
  /** The share of the solve that is over, from 0 to 1. It follows the clock unless there is a work limit. */
  spentShare(): number;
  /** How much work a method may spend without result before it gives up. Infinite at full effort. */
  readonly patience: number;
  /** The profit, in the top model's terms, at which the caller is content. */
  readonly goal: number;
}

export interface Context {
  readonly model: Model;
  readonly arena: Arena;
  readonly standing: Standing;
  readonly random: Random;
  readonly allowance: Allowance;
}

/**
 * A running method. It yields the work of each slice, and may be dropped at any yield. It reports through
 * `standing`, and returns once it has nothing more to give.
 */
export type Slices<Result = void> = Generator<number, Result, void>;

/** Gathers small steps into slices: `if (meter.isDue(work)) yield meter.take()`. */
export class Meter {
  private work = 0;

  add(work: number): void {
    this.work += work;
  }

  isDue(work: number): boolean {
    this.add(work);
    return this.work >= SLICE_WORK;
  }

  take(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }
}

/** Runs `count` steps of about `workEach`, a range at a time. */
export function* inSlices(
  count: number,
  workEach: number,
  run: (first: number, end: number) => void,
): Slices {
  const sliceCount = Math.ceil(SLICE_WORK / (1 + workEach));
  for (let first = 0; first < count; first += sliceCount) {
    const end = Math.min(count, first + sliceCount);
    run(first, end);
    yield (end - first) * workEach;
  }
}
