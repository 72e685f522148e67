// From a task's rules to the solver's terms, and back from a solve without a legal set to the rules that clash.
import { Problem } from '../errors.js';
import type { Instance } from '../instance/instance.js';
import { constraintsOf, infeasible } from '../rules/demands.js';
import type { RuledTask } from '../rules/index.js';
import { type Control, type NoSolution, shrinkClash, type SolveOptions } from '../solver/index.js';

type SolvingTask = RuledTask & { readonly options: SolveOptions };

/**
 * To the solver an existing camera is a required one, with an allowance of its own.
 * A plain request gets its own objects back, since copying them shows in its time.
 */
export function solverInputOf<Task extends SolvingTask>(task: Task): [Instance, Task['options']] {
  const { instance } = task;
  const options = task.options.rules ? { ...task.options, constraints: constraintsOf(task) } : task.options;
  const { existing, required = [], start } = options;
  if (!existing) return [instance, options];
  return [
    { ...instance, k: instance.k + existing.length },
    {
      ...options,
      required: [...existing, ...required],
      start: start && [...new Set([...existing, ...start])],
    },
  ];
}

/** It looks for the fewest rules that clash with what is left of the budget that began at `startedAtMs`. */
export function refusalOf(
  task: SolvingTask,
  { stopReason, work }: NoSolution,
  control: Control,
  startedAtMs: number,
): Problem {
  if (stopReason === 'shutdown')
    return new Problem(
      'shutting_down',
      'This process is shutting down, and had found no legal set yet. Send the request again.',
    );
  if (stopReason !== 'proved') {
    const cause = 'The solve ended with neither a set that obeys the rules nor a proof that there is none.';
    return new Problem('no_plan_found', `${cause} Allow more \`timeBudgetMs\`, or loosen a rule.`);
  }
  const { instance, options } = task;
  const rest = {
    ...options,
    constraints: constraintsOf(task),
    timeBudgetMs: options.timeBudgetMs - (control.now() - startedAtMs),
    workLimit: options.workLimit && options.workLimit - work,
  };
  return infeasible(task, shrinkClash(instance, rest, control, work));
}
