// Profit against the allowance, from the caller's terms to those of `curve/` and back.
import type { Instance } from '../../../problem/instance.js';
import { Random } from '../../../problem/random.js';
import { Budget } from '../../run/budget.js';
import { prepare, toSet } from '../../model/prepare.js';
import { Points } from './points.js';
import { Tracer } from './tracer.js';
import { Arena } from '../../kernel/arena.js';
import { MethodLog } from '../../run/schedule/method-log.js';
import type { Curve, CurveControl, CurveOptions, CurveSoFar } from '../../types.js';

/** A report lists every point's cameras, which can take tens of milliseconds. */
export const REPORT_INTERVAL_MS = 1000;

/** Dividing keeps 9 of 10 at exactly 0.9. A share of a loss means nothing, so the loss itself must be reached. */
export function reachesShare(profit: number, last: number, share: number): boolean {
  return profit >= last || (last > 0 && profit / last >= share);
}

/** `allowances` rise, end in the instance's K, and leave room for the required junctions. */
export function solveCurve(
  instance: Instance,
  allowances: readonly number[],
  options: CurveOptions,
  control: CurveControl,
): Curve {
  const budget = new Budget(options, control);
  const { n, tax } = instance;
  return Arena.lend({ n, m: tax.length, memoryBytes: options.memoryBytes }, (arena) => {
    const reduction = prepare(arena, instance, options, false);
    const { model, offset, original } = reduction;
    // For a curve, presolve places no camera beyond the required ones.
    const placed = options.required ?? [];
    const free = allowances.map((k) => k - placed.length);
    const points = new Points(arena, model, budget, free);
    if (options.start) points.adopt(reduction.restrict(toSet(n, options.start)));
    for (const { k, cameras, upperBound } of options.earlier ?? []) {
      points.adopt(reduction.restrict(toSet(n, cameras)));
      points.tighten({ k: k - placed.length, bound: upperBound - offset, price: 0 }, k - placed.length);
    }

    const describe = (): CurveSoFar => ({
      points: points.all.map(({ k, cameras, profit, upperBound }) => {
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
      if (!control.onCurve || budget.elapsedMs() - reportedAtMs < REPORT_INTERVAL_MS) return;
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
    return { ...describe(), stopReason, ...(options.trace && { trace: log.trace(model) }) };
  });
}
