// From a task's rules to the solver's constraints, and back from a solve without a legal set to the rules that clash.
import type { Problem } from '../errors.js';
import type { Network } from '../formats/read-network.js';
import { constraintsOf } from '../problem/rule-constraints.js';
import { type Control, type NoSolution, shrinkClash, type SolveOptions } from '../solver/index.js';
import { problemOfRefusal } from './rule-words.js';
import type { Ruled } from './rules.js';

type SolvingTask = Network & { readonly options: SolveOptions & Ruled };

/** A plain request gets its own options back, since copying them shows in its time. */
export function solverOptionsOf<Task extends SolvingTask>({ instance, options }: Task): Task['options'] {
  return options.rules
    ? { ...options, constraints: constraintsOf(instance, options, options.rules) }
    : options;
}

/** It looks for the fewest rules that clash with what is left of the budget that began at `startedAtMs`. */
export function refusalOf(
  task: SolvingTask,
  { stopReason, work }: NoSolution,
  control: Control,
  startedAtMs: number,
): Problem {
  if (stopReason !== 'proved') return problemOfRefusal(task, { stopReason });
  const { instance, options } = task;
  const rest = {
    ...options,
    constraints: constraintsOf(instance, options, options.rules ?? {}),
    timeBudgetMs: options.timeBudgetMs - (control.now() - startedAtMs),
    workLimit: options.workLimit && options.workLimit - work,
  };
  const clash = shrinkClash(instance, rest, control, work).map(({ rule }) => rule);
  return problemOfRefusal(task, { stopReason, clash });
}
