import { atMost } from '../../instance/constraints.js';
import { hasSolution, type Plan } from '../types.js';
import type { Series } from './series.js';

export interface Alternatives {
  readonly plans: readonly Plan[];
  /** False if the budget ended before the list was full, or was proved to end. */
  readonly isComplete: boolean;
}

/**
 * Each plan is the best that leaves out `minDifference` cameras of the answer, and of each plan before it: one more
 * constraint. It goes on from the `known` ones, on `share` of what is left, and shows `onPlan` each longer list.
 */
export function findAlternatives(
  series: Series,
  answer: Plan,
  { count, minDifference, share }: { count: number; minDifference: number; share: number },
  known: readonly Plan[],
  onPlan: (alternatives: Alternatives) => void,
): Alternatives {
  const plans = [...known];
  for (let last = plans.at(-1) ?? answer; plans.length < count && last.cameras.length >= minDifference;) {
    if (series.budget.exhaustion()) return { plans, isComplete: false };
    const constraints = [answer, ...plans].map(({ cameras }) =>
      atMost(cameras, cameras.length - minDifference),
    );
    // With `share` for all of them together, this is an equal part of what is left.
    const portion = share / (count - known.length - share * (plans.length - known.length));
    const provedBound = { upperBound: last.upperBound, boundBy: 'presolve' };
    const found = series.vary(portion, { constraints, start: Array.from(last.cameras), provedBound });
    // A plan that a shutdown cut short would be kept as it is by the run that resumes.
    if (!hasSolution(found) || found.stopReason === 'shutdown')
      return { plans, isComplete: found.stopReason === 'proved' };
    plans.push((last = { cameras: found.cameras, profit: found.profit, upperBound: found.upperBound }));
    onPlan({ plans: [...plans], isComplete: false });
  }
  return { plans, isComplete: true };
}
