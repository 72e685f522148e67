import type { Constraint } from '../../instance/constraints.js';
import type { Instance } from '../../instance/instance.js';
import { type Control, hasSolution, type SolveOptions } from '../types.js';
import { Series } from './series.js';

/** Leaving out a constraint may take this many times the work of the first proof, and at least `LEAST_WORK`. */
const WORK_SHARE = 4;
const LEAST_WORK = 20e6;

/**
 * Given constraints that are proved to clash, among them the allowance and the pins, leaves out as many as the options leave
 * time for, first in large blocks. Those that it returns are proved to clash by themselves.
 */
export function shrinkClash<Given extends Constraint>(
  instance: Instance,
  options: SolveOptions & { readonly constraints: readonly Given[] },
  control: Control,
  proofWork: number,
): readonly Given[] {
  // Every set earns 0, so the first legal one ends a solve.
  const idle = { ...instance, k: instance.n, tax: new Float64Array(instance.tax.length), value: undefined };
  const series = new Series(idle, options, control);
  const workLimit = Math.max(LEAST_WORK, WORK_SHARE * proofWork);
  let clash: readonly Given[] = options.constraints;
  for (let block = clash.length; block > 1;) {
    block = Math.ceil(block / 2);
    // From the last, so that of several clashes the one among the earliest constraints is left.
    for (let end = clash.length; end > 0 && !series.budget.exhaustion(); end -= block) {
      const constraints = clash.toSpliced(Math.max(0, end - block), Math.min(block, end));
      const result = series.aside(idle, { constraints, workLimit });
      if (!hasSolution(result) && result.stopReason === 'proved') clash = constraints;
    }
  }
  return clash;
}
