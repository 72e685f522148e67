// Profit against the allowance, from the caller's terms to the presolved model's and back.
import type { Instance } from '../../../problem/instance.js';
import { Random } from '../../../problem/random.js';
import { Meter } from '../../model/slices.js';
import { Budget } from '../../run/budget.js';
import { prepare, toCameras, toSet, withArena } from '../../model/prepare.js';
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

/** `allowances` rise, and end in the instance's K. One for which no legal set is known has no point. */
export function solveCurve(
  instance: Instance,
  allowances: readonly number[],
  options: CurveOptions,
  control: CurveControl,
): Curve | NoSolution {
  const budget = new Budget(options, control);
  const { n } = instance;
  return withArena(instance, options, (arena) => {
    const meter = new Meter();
    const reduction = prepare(arena, instance, options, false, meter);
    budget.work += Math.ceil(meter.take());
    if (!reduction) return { stopReason: 'proved', work: budget.work };
    const { model, offset, original } = reduction;
    // For a curve, presolve places no camera beyond those that every legal set has.
    const placed = toCameras(reduction.expand(new Uint8Array(model.n)));
    const free = allowances.map((k) => k - placed.length).filter((k) => k >= 0);
    const points = new Points(arena, model, budget, free);
    if (options.start) points.adopt(reduction.restrict(toSet(n, options.start)));
    for (const { k, cameras, upperBound } of options.earlier ?? []) {
      points.adopt(reduction.restrict(toSet(n, cameras)));
      points.tighten({ k: k - placed.length, bound: upperBound - offset, price: 0 }, k - placed.length);
    }

    const describe = (): CurveSoFar => ({
      points: points.all.filter(hasSet).map(({ k, cameras, profit, upperBound }) => {
        const whole = new Int32Array(cameras.length + placed.length);
        for (let place = 0; place < cameras.length; place++) whole[place] = original[cameras[place]];
        whole.set(placed, cameras.length);
        return {
          k: k + placed.length,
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
