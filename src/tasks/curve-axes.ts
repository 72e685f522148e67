// What a curve varies, in the caller's terms: where its points lie, and what each of them asks of the solver.
import { badOption } from '../formats/diagnostics.js';
import { FIXED_LIMITS } from '../limits.js';
import type { RuledTask } from '../rules/index.js';
import { fromCostUnits, type Money, toCostUnits } from '../rules/money.js';

const DEFAULT_POINTS = { k: 100, money: 20 };

export interface CurveAxis {
  /** The limit of the last point. */
  readonly end: number;
  /** Beyond this the curve is flat, and needs only its end. */
  readonly flatFrom: number;
  /** Below this no set is legal. */
  readonly least: number;
  /** The smallest step of the usual kind that is no less than `size`. */
  roundUp(size: number): number;
  readonly defaultPoints: number;
  /** No set at this limit has more. */
  mostCameras(limit: number): number;
  toSolver(limit: number): number;
  fromSolver(limit: number): number;
  /** The question of one point. */
  taskAt(limit: number): RuledTask;
}

export function axisOf(task: RuledTask, over: 'k' | 'money' = 'k'): CurveAxis {
  if (over === 'k') return allowanceAxis(task);
  if (task.options.rules?.money) return moneyAxis(task, task.options.rules.money);
  throw badOption('over', 'A curve over money runs up to a budget. Give the largest as `moneyBudget`.');
}

/** Gives a function from a sum to the most cameras that it pays for, with those that cost nothing. */
function affordable({ cost }: Money): (units: number) => number {
  let spent = 0;
  const sums = cost.toSorted().map((own) => (spent += own));
  return (units) => leastWhere(0, sums.length, (count) => sums[count] > units);
}

function allowanceAxis(task: RuledTask): CurveAxis {
  const { instance, options } = task;
  const { n, k } = instance;
  // The solver counts the existing cameras in its K.
  const [existing, money] = [options.existing?.length ?? 0, options.rules?.money];
  return {
    end: k,
    flatFrom: money ? Math.min(k, Math.max(1, affordable(money)(money.budget) - existing)) : k,
    least: options.required?.length ?? 0,
    roundUp: (size) => Math.max(1, Math.ceil(size)),
    defaultPoints: DEFAULT_POINTS.k,
    mostCameras: (limit) => Math.min(n, limit + existing),
    toSolver: (limit) => limit + existing,
    fromSolver: (limit) => limit - existing,
    taskAt: (limit) => ({ ...task, instance: { ...instance, k: limit } }),
  };
}

function moneyAxis(task: RuledTask, money: Money): CurveAxis {
  const { instance, options } = task;
  const toSolver = (amount: number) => Math.min(money.budget, toCostUnits(task, amount));
  const [end, paidFor] = [money.amount ?? fromCostUnits(task, money.budget), affordable(money)];
  return {
    end,
    flatFrom: toCostUnits(task, end) > money.budget ? fromCostUnits(task, money.budget) : end,
    least: 0,
    roundUp(size) {
      const least = Math.max(size, fromCostUnits(task, 1));
      const power = Math.floor(Math.log10(least));
      return (
        [1, 2, 5].map((digit) => Number(`${digit}e${power}`)).find((sum) => sum >= least) ??
        Number(`1e${power + 1}`)
      );
    },
    defaultPoints: DEFAULT_POINTS.money,
    mostCameras: (amount) =>
      Math.min(instance.k + (options.existing?.length ?? 0), paidFor(toSolver(amount))),
    toSolver,
    fromSolver: (units) => fromCostUnits(task, units),
    taskAt: (amount) => ({
      ...task,
      options: {
        ...options,
        rules: options.rules && { ...options.rules, money: { ...money, budget: toSolver(amount) } },
      },
    }),
  };
}

/** Step, 2·step, … and the end itself. */
export function limitsAlong(axis: CurveAxis, step?: number): number[] {
  const { end, flatFrom, least } = axis;
  const chosen = step ?? fittingStep(axis, flatFrom / axis.defaultPoints);
  if (!fits(axis, chosen)) {
    const { curvePoints, curveCameras } = FIXED_LIMITS;
    const cause = `step=${chosen} gives ${Math.ceil(flatFrom / chosen)} points`;
    const limit = `a curve is limited to ${curvePoints} points that list ${curveCameras} cameras in all`;
    throw badOption('step', `${cause}, and ${limit}. Use step=${fittingStep(axis, chosen)} or more.`);
  }
  return [...multiplesOf(chosen, flatFrom), ...(flatFrom < end ? [end] : [])].filter((each) => each >= least);
}

function multiplesOf(step: number, end: number): number[] {
  // Three steps of 0.1 are 0.3, which the bare product is not.
  const times = (count: number) =>
    Number.isInteger(step) ? count * step : Number((count * step).toPrecision(15));
  const multiples = Array.from({ length: Math.ceil(end / step) }, (_, point) => times(point + 1));
  return [...multiples.filter((multiple) => multiple < end), end];
}

/** A single point always fits: it is no more than one solve lists. */
function fits(axis: CurveAxis, step: number): boolean {
  if (step >= axis.flatFrom) return true;
  if (axis.flatFrom / step > FIXED_LIMITS.curvePoints) return false;
  const cameras = multiplesOf(step, axis.flatFrom).reduce((sum, limit) => sum + axis.mostCameras(limit), 0);
  return cameras <= FIXED_LIMITS.curveCameras;
}

function fittingStep(axis: CurveAxis, least: number): number {
  const first = axis.roundUp(least);
  if (fits(axis, first)) return first;
  return axis.roundUp(leastWhere(Math.ceil(first), Math.ceil(axis.flatFrom), (step) => fits(axis, step)));
}

/** The first whole number from `low` on for which `holds`, which is taken to be true from there to `high`. */
function leastWhere(low: number, high: number, holds: (value: number) => boolean): number {
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
