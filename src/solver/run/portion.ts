import type { Control, SolveOptions } from '../types.js';
import type { Budget } from './budget.js';

/** Runs one of several solves that share a budget, on `share` of what is left of it. It reports to nobody. */
export function onPortion<Result extends { readonly work: number }>(
  { budget, options, control }: { budget: Budget; options: SolveOptions; control: Control },
  share: number,
  run: (options: SolveOptions, control: Control) => Result,
): Result {
  const { timeBudgetMs, workLimit, effort, seed, memoryBytes, without } = options;
  // Under a work limit nothing may depend on the clock, but for the deadline of the whole.
  const limits =
    workLimit === undefined
      ? { timeBudgetMs: Math.max(0, share * (timeBudgetMs - budget.elapsedMs())) }
      : { timeBudgetMs, workLimit: Math.max(1, Math.floor(share * (workLimit - budget.work))) };
  const interruption = () =>
    control.interruption?.() ?? (budget.elapsedMs() < timeBudgetMs ? undefined : 'cancelled');
  const result = run(
    { ...limits, effort, seed, memoryBytes, without },
    { now: () => control.now(), interruption },
  );
  budget.work += result.work;
  return result;
}
