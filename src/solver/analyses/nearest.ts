// Of equally good sets, the one with the fewest changes from the present plan. If the set in hand is d changes away, let
// a unit of profit count d + 1, and each change −1. A set that earns less can then never come out ahead.
import { type Instance, MAX_TAX_UNITS } from '../../instance/instance.js';
import { profitOf } from '../../instance/profit.js';
import { toSet } from '../model/prepare.js';
import { hasSolution, type Solution } from '../types.js';
import type { Series } from './series.js';

/** Each solve may take as much work as the answer did, and at least this. */
const LEAST_WORK = 10e6;

/** It looks among the junctions on which the two differ, which is quick, and for a proved answer then among all. */
export function nearest(series: Series, first: Solution, present: readonly number[]): Solution {
  const { instance, options, budget } = series;
  const wasChosen = toSet(instance.n, present);
  const sizeOf = (amounts?: Float64Array) => amounts?.reduce((sum, own) => sum + Math.abs(own), 0) ?? 0;
  const size = sizeOf(instance.tax) + sizeOf(instance.value);
  let answer = first;
  for (const isConfined of first.profit === first.upperBound ? [true, false] : [true]) {
    const chosen = toSet(instance.n, answer.cameras);
    const agreed = Array.from(chosen.keys()).filter((junction) => chosen[junction] === wasChosen[junction]);
    const weight = instance.n - agreed.length + 1;
    if (weight === 1 || weight * size + instance.n >= MAX_TAX_UNITS || budget.exhaustion()) break;
    const weighted: Instance = {
      ...instance,
      tax: instance.tax.map((tax) => weight * tax),
      value: new Float64Array(wasChosen).map(
        (was, junction) => weight * (instance.value?.[junction] ?? 0) + 2 * was - 1,
      ),
    };
    const pinned = (hasCamera: number, own: readonly number[] = []) => [
      ...new Set([
        ...own,
        ...(isConfined ? agreed.filter((junction) => chosen[junction] === hasCamera) : []),
      ]),
    ];
    const found = series.aside(weighted, {
      constraints: options.constraints,
      required: pinned(1, options.required),
      forbidden: pinned(0, options.forbidden),
      start: Array.from(answer.cameras),
      provedBound: { upperBound: weight * answer.upperBound + present.length, boundBy: answer.boundBy },
      workLimit: Math.max(LEAST_WORK, first.work),
    });
    if (hasSolution(found))
      answer = { ...answer, cameras: found.cameras, profit: profitOf(instance, found.cameras) };
  }
  return answer.profit === answer.upperBound ? { ...answer, stopReason: 'proved' } : answer;
}
