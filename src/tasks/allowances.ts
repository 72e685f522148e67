// The values of K at which a curve has points.
import { badOption } from '../formats/diagnostics.js';
import { FIXED_LIMITS } from '../limits.js';
import type { Instance } from '../problem/instance.js';
import type { Money } from '../problem/rules.js';
import type { Ruled } from './rules.js';

const DEFAULT_POINTS = 100;

type Sizes = Pick<Instance, 'n' | 'k'>;

/** Step, 2·step, … and K itself, without those too small to hold the required cameras. */
export function planAllowances({ n, k }: Sizes, { required = [], rules }: Ruled, step?: number): number[] {
  // Beyond what the money can buy the curve is flat, and needs only its end.
  const useful = rules?.money ? Math.min(k, Math.max(1, affordable(rules.money))) : k;
  const allowances = stepsUpTo({ n, k: useful }, step);
  return [...allowances, ...(useful < k ? [k] : [])].filter((allowance) => allowance >= required.length);
}

function affordable({ cost, budget }: Money): number {
  let spent = 0;
  return (
    1 +
    cost
      .toSorted()
      .map((own) => (spent += own))
      .findLastIndex((sum) => sum <= budget)
  );
}

function stepsUpTo(sizes: Sizes, step?: number): number[] {
  const chosen = step ?? smallestFittingStep(sizes, Math.ceil(sizes.k / DEFAULT_POINTS));
  if (!fits(sizes, chosen)) {
    const { curvePoints, curveCameras } = FIXED_LIMITS;
    const cause = `step=${chosen} gives ${Math.ceil(sizes.k / chosen)} points`;
    const limit = `a curve is limited to ${curvePoints} points that list ${curveCameras} cameras in all`;
    throw badOption(
      'step',
      `${cause}, and ${limit}. Use step=${smallestFittingStep(sizes, chosen)} or more.`,
    );
  }
  return allowancesAt(sizes, chosen);
}

function allowancesAt({ k }: Sizes, step: number): number[] {
  const length = Math.max(1, Math.ceil(k / step));
  return Array.from({ length }, (_, point) => Math.min(k, (point + 1) * step));
}

/** A single point always fits: it is no more than one solve lists. */
function fits(sizes: Sizes, step: number): boolean {
  if (sizes.k / step > FIXED_LIMITS.curvePoints) return false;
  const cameras = allowancesAt(sizes, step).reduce((sum, allowance) => sum + Math.min(allowance, sizes.n), 0);
  return cameras <= FIXED_LIMITS.curveCameras || step >= sizes.k;
}

function smallestFittingStep(sizes: Sizes, least: number): number {
  let [low, high] = [Math.max(1, least), Math.max(1, least, sizes.k)];
  if (fits(sizes, low)) return low;
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if (fits(sizes, middle)) high = middle;
    else low = middle;
  }
  return high;
}
