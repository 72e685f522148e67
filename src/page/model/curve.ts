// Profit against the number of cameras, or against the money.
import type { CurveOptions, Junction } from '../../client/index.js';
import { earningsOf } from './figures.js';
import { counted, formatExact, formatRange } from './format.js';
import type { Network } from './network.js';
import type { Plan } from './plan.js';
import { existingOf, pinnedAs, pinsOf, without, type Asked, type Options } from './question.js';

const SHARE = 0.9;
/** The curve comes unasked, so it must not hold a worker for long. */
const LONGEST_CURVE_MS = 2000;
/** A curve over money has so many steps up to the budget, and half as many beyond it. */
const MONEY_STEPS = 10;
const SOLVE_ONLY = ['alternatives', 'minDifference', 'sensitivity', 'explain', 'target', 'gap', 'threads'];

export type Axis = 'cameras' | 'money';

export interface CurvePoint {
  /** K, or the money budget. */
  readonly limit: number;
  readonly profit: number;
  readonly upperBound: number;
}

export interface Curve {
  readonly over: Axis;
  readonly points: readonly CurvePoint[];
  /** The limit under which the answer was found, and the curve's own set for that limit. */
  readonly ownLimit: number;
  readonly ownCameras: Junction[];
}

/** `placed` is the number of new cameras in the answer. */
export function curveRequestOf(asked: Asked, over: Axis, network: Network, placed: number) {
  const { timeBudgetMs, start = [], maxRemoved = Infinity, moneyBudget = 0 } = asked;
  // A present plan that binds nothing would only stand in the way of a smaller limit.
  const unset = [...SOLVE_ONLY, ...(maxRemoved >= start.length ? ['start', 'maxRemoved'] : [])];
  const options = without(
    { ...asked, timeBudgetMs: timeBudgetMs && Math.min(timeBudgetMs, LONGEST_CURVE_MS) },
    unset,
  );
  if (over === 'money') {
    const query: CurveOptions = { over, step: moneyBudget / MONEY_STEPS };
    return { options: { ...options, moneyBudget: 1.5 * moneyBudget }, query, ownLimit: moneyBudget };
  }
  // Where only money limits the cameras, the curve would be flat for most of its length.
  const k = asked.k >= network.instance.n ? Math.max(1, placed) : asked.k;
  return { options: { ...options, k }, query: { share: SHARE }, ownLimit: k };
}

/** The curve runs through the answer itself, so that one limit never has two profits. */
export function pointsOf({ points, ownLimit }: Curve, best: Plan): CurvePoint[] {
  return points.map(({ limit, profit, upperBound }) => {
    if (limit > ownLimit) return { limit, profit: Math.max(profit, best.profit), upperBound };
    if (limit === ownLimit) return { limit, profit: best.profit, upperBound: best.upperBound };
    return {
      limit,
      profit: Math.min(profit, best.profit),
      upperBound: Math.min(upperBound, best.upperBound),
    };
  });
}

/** What the curve's own set earns beyond the answer. */
export const surplusOf = ({ points, ownLimit }: Curve, best: Plan): number =>
  (points.find(({ limit }) => limit === ownLimit)?.profit ?? -Infinity) - best.profit;

/** No legal plan has fewer new cameras. */
function fewestAllowed(network: Network, options: Options): number {
  const { quotas = [], minPerGroup = 0, minCameras = 0 } = options;
  const pins = pinsOf(network, options);
  const mins = new Map(quotas.map(({ group, min }) => [String(group), min]));
  const wanted = network.groups.reduce(
    (sum: number, group) => sum + (mins.get(String(group)) ?? minPerGroup),
    0,
  );
  return Math.max(pinnedAs('required', pins).length, minCameras, wanted - pinnedAs('existing', pins).length);
}

/** The fewest cameras that earn most of the profit lie in a range: bounds and rules exclude fewer, and a set shows the most. */
export function camerasLesson(
  points: readonly CurvePoint[],
  network: Network,
  options: Options,
): string | undefined {
  const target = SHARE * (points.at(-1)?.profit ?? 0);
  const enough = points.find(({ profit }) => profit >= target);
  if (target <= 0 || !enough) return undefined;
  const existing = existingOf(network, options);
  const allowed = fewestAllowed(network, options);
  const isReached = earningsOf(network, existing) >= target;
  if (isReached && allowed === 0) return `The existing cameras alone earn ${100 * SHARE}% of this profit.`;
  const short = points.findLast(({ upperBound }) => upperBound < target)?.limit ?? 0;
  const least = Math.min(enough.limit, Math.max(allowed, short + 1));
  const cameras = counted(enough.limit, existing.length > 0 ? 'new camera' : 'camera');
  return `${100 * SHARE}% of this profit takes ${least < enough.limit ? `${formatExact(least)} to ` : ''}${cameras}.`;
}

/** What the last point's money would add to the answer, as exactly as the bounds allow. */
export function moneyLesson(points: readonly CurvePoint[], best: Plan): string | undefined {
  const last = points.at(-1);
  if (!last) return undefined;
  const gain = formatRange(last.profit - best.profit, last.upperBound - best.profit);
  return `A budget of ${formatExact(last.limit)} would add ${gain} to this profit.`;
}
