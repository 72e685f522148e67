// Profit against K or the cameras' cost, from the caller's terms to the presolved model's and back.
import { allJunctions, atMost } from '../../../instance/constraints.js';
import type { Instance } from '../../../instance/instance.js';
import { Random } from '../../../instance/random.js';
import { Meter } from '../../model/slices.js';
import { Budget } from '../../run/budget.js';
import { prepare, toCameras, toSet, withArena } from '../../model/prepare.js';
import { allowanceAxis, costAxis } from './axis.js';
import { hasSet, Points } from './points.js';
import { Tracer } from './tracer.js';
import { MethodLog } from '../../run/schedule/method-log.js';
import type { Curve, CurveControl, CurveOptions, CurveSoFar, NoSolution } from '../../types.js';

/** A report lists every point's cameras, which can take tens of milliseconds. */
const REPORT_INTERVAL_MS = 1000;

/** Dividing keeps 9 of 10 at exactly 0.9. A share of a loss means nothing, so the loss itself must be reached. */
export function reachesShare(profit: number, last: number, share: number): boolean {
  return profit >= last || (last > 0 && profit / last >= share);
}

/** `limits` rise. They are on `options.costs`, or else on the count, and then end in the instance's K. One for which no legal set is known has no point. */
export function solveCurve(
  instance: Instance,
  limits: readonly number[],
  options: CurveOptions,
  control: CurveControl,
): Curve | NoSolution {
  const budget = new Budget(options, control);
  const { n } = instance;
  const { costs, constraints = [] } = options;
  // The limit on costs joins the model after presolve, but needs its room in the arena.
  const sized = costs ? { ...options, constraints: [...constraints, atMost(allJunctions(n), n)] } : options;
  return withArena(instance, sized, (arena) => {
    const meter = new Meter();
    const reduction = prepare(arena, instance, options, false, meter);
    budget.work += Math.ceil(meter.take());
    if (!reduction) return { stopReason: 'proved', work: budget.work };
    const { model, offset, original } = reduction;
    // For a curve, presolve places no camera beyond those that every legal set has.
    const placed = toCameras(reduction.expand(new Uint8Array(model.n)));
    const used = placed.reduce((sum, junction) => sum + (costs?.[junction] ?? 1), 0);
    const free = limits.map((limit) => limit - used).filter((limit) => limit >= 0);
    if (free.length === 0) return { stopReason: 'proved', work: budget.work };
    const ownCosts = costs && Float64Array.from(original, (junction) => costs[junction]);
    const axis = ownCosts ? costAxis(arena, model, ownCosts) : allowanceAxis(arena, model);
    const points = new Points(axis, model, budget, free);
    if (options.start) points.adopt(reduction.restrict(toSet(n, options.start)));
    for (const { limit, cameras, upperBound } of options.earlier ?? []) {
      points.adopt(reduction.restrict(toSet(n, cameras)));
      points.cap(limit - used, upperBound - offset);
    }

    const describe = (): CurveSoFar => ({
      points: points.all.filter(hasSet).map(({ limit, cameras, profit, upperBound }) => {
        const whole = new Int32Array(cameras.length + placed.length);
        for (let place = 0; place < cameras.length; place++) whole[place] = original[cameras[place]];
        whole.set(placed, cameras.length);
        return {
          limit: limit + used,
          cameras: whole.sort(),
          profit: profit + offset,
          upperBound: upperBound + offset,
        };
      }),
      work: budget.work,
      elapsedMs: budget.elapsedMs(),
    });
    let reportedAtMs = -Infinity;
    const onPoint = () => {
      if (!control.onCurve || !hasSet(points.last) || budget.elapsedMs() - reportedAtMs < REPORT_INTERVAL_MS)
        return;
      reportedAtMs = budget.elapsedMs();
      control.onCurve(describe());
    };
    const { share } = options;
    const isEnough =
      share === undefined
        ? undefined
        : (profit: number) => reachesShare(profit + offset, points.last.profit + offset, share);
    const log = new MethodLog(options.without);
    const random = new Random(options.seed);
    const stopReason = new Tracer({ arena, model, budget, log, random, points, onPoint, isEnough }).run();
    if (!hasSet(points.last)) return { stopReason, work: budget.work };
    return { ...describe(), stopReason, ...(options.trace && { trace: log.trace(model) }) };
  });
}
