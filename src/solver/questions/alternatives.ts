import { RowList } from '../../problem/row-list.js';
import type { Planner } from '../planner.js';
import { hasPlan } from '../rows/solve.js';
import type { Solution } from '../types.js';

export interface Alternatives {
  readonly plans: Solution[];
  /** False if the budget ended before the list was full, or was proved to end. */
  readonly isComplete: boolean;
}

/** Each plan is the best that leaves out `minDifference` cameras of the answer, and of each plan before it: one more row. */
export function findAlternatives(
  planner: Planner,
  answer: Solution,
  { count, minDifference, share }: { count: number; minDifference: number; share: number },
): Alternatives {
  const [plans, rows] = [new Array<Solution>(), new RowList()];
  for (let last = answer; plans.length < count && last.cameras.length >= minDifference;) {
    if (planner.budget.exhaustion()) return { plans, isComplete: false };
    rows.add(last.cameras, 1, last.cameras.length - minDifference);
    // With `share` for all of them together, this is an equal part of what is left.
    const portion = share / count / (1 - (share * plans.length) / count);
    const found = planner.solve(portion, { rows, start: Array.from(last.cameras), provedBound: last });
    if (!hasPlan(found)) return { plans, isComplete: found.stopReason === 'proved' };
    plans.push((last = found));
  }
  return { plans, isComplete: true };
}
