import type { CurveReply } from '../../../schemas/replies.js';
import { badOption } from '../../formats/diagnostics.js';
import type { Network } from '../../formats/read-network.js';
import { writeCurveCsv } from '../../formats/writers/answer.js';
import { CSV_TYPE } from '../../media-types.js';
import { profitsOf } from '../../instance/profit.js';
import type { Ruled } from '../../rules/index.js';
import { costOfSet, fromCostUnits } from '../../rules/money.js';
import {
  type Control,
  type Curve,
  type CurveSoFar,
  reachesShare,
  solveCurve,
  type SolveOptions,
} from '../../solver/index.js';
import { axisOf, limitsAlong } from '../curve-axes.js';
import { labelBytes, labelsBytes, mostCameras, NUMBER_BYTES, searchCost, sizesOf } from '../cost.js';
import { coverageOf, existingOf } from '../plan-replies.js';
import { aboutInstance, describeRun, progressEvent, translate, verify } from '../replies.js';
import { refusalOf, solverInputOf } from '../solving.js';
import type { Scheduling, Timing } from '../task.js';
import { traceField } from '../trace.js';
import type { Consuming, Kind, SearchRun } from './kind.js';

export interface CurveTask extends Network {
  readonly kind: 'curve';
  readonly options: Consuming<
    'curve',
    Scheduling &
      Omit<SolveOptions, 'constraints'> &
      Ruled & { readonly over?: 'k' | 'money'; readonly step?: number; readonly share?: number }
  >;
  /** Where its points lie, as values of K or sums of money. */
  readonly limits: number[];
}

/** Its keys and its numbers, with those of `coverage`. */
const POINT_BYTES = 170 + 11 * NUMBER_BYTES;

export const curveKind: Kind<'curve', CurveTask, CurveReply, CurveSoFar> = {
  read(request) {
    const { network, options } = request.readNetwork();
    const { over, step } = options;
    if (step === 0 || (over !== 'money' && !Number.isSafeInteger(step ?? 1))) {
      const wanted = over === 'money' ? 'a sum above 0' : 'a whole number, 1 or more';
      throw badOption('step', `\`step\` must be ${wanted}, not ${step}.`);
    }
    const limits = limitsAlong(axisOf({ ...network, options }, over), step);
    return { kind: 'curve', ...network, options, limits };
  },

  cost(task) {
    const axis = axisOf(task, task.options.over);
    const [label, longestList] = [labelBytes(task), labelsBytes(task, mostCameras(task))];
    // The list of existing cameras, `fewest`, and the points that make it exact.
    const added = [0, ...new Array<number>(exactShare(task) === undefined ? 1 : 3).fill(axis.end)];
    const listedBytes = [...task.limits, ...added].reduce(
      (sum, limit) => sum + POINT_BYTES + Math.min(longestList, label * axis.mostCameras(limit)),
      0,
    );
    return searchCost(
      { ...sizesOf(task), entries: task.options.rules?.entries },
      task.options.timeBudgetMs,
      listedBytes,
    );
  },

  run: (task, control, timing) => curveReply(task, search(task, control, {}), timing),

  writers: {
    'application/json': (reply) => JSON.stringify(reply),
    [CSV_TYPE]: writeCurveCsv,
  },

  search: {
    run: search,
    reply: curveReply,
    progress: (task, { points, elapsedMs }) =>
      progressEvent(task, { ...points[points.length - 1], elapsedMs }),
  },
};

function search(task: CurveTask, control: Control, { earlier, onFound }: SearchRun<CurveSoFar>): Curve {
  const startedAtMs = control.now();
  const { over, rules } = task.options;
  const axis = axisOf(task, over);
  // The solver sets the limit on the money itself, for each point anew.
  const costs = over === 'money' ? rules?.money?.cost : undefined;
  const others = rules && costs ? { ...rules, money: undefined } : rules;
  const [instance, own] = solverInputOf({ ...task, options: { ...task.options, rules: others } });
  const options = { ...own, costs, share: exactShare(task), earlier: earlier?.points };
  const limits = [...new Set(task.limits.map((limit) => axis.toSolver(limit)))];
  const curve = solveCurve(instance, limits, options, { ...control, onCurve: onFound });
  if ('points' in curve) return curve;
  throw refusalOf(task, curve, control, startedAtMs);
}

/** A caller who gives a step gets just those points. Otherwise the curve gains those that make `fewest` exact. */
function exactShare({ options }: CurveTask): number | undefined {
  return options.step === undefined ? options.share : undefined;
}

function curveReply(task: CurveTask, curve: Curve, timing: Timing): CurveReply {
  const start = performance.now();
  const { instance, options, warnings } = task;
  const recounts = profitsOf(
    instance,
    curve.points.map(({ cameras }) => cameras),
  );
  const [axis, coverage, money] = [axisOf(task, options.over), coverageOf(task), options.rules?.money];
  // Budgets that differ by less than the costs' unit share one answer.
  const asked = new Map<number, number[]>();
  for (const limit of task.limits)
    asked.set(axis.toSolver(limit), [...(asked.get(axis.toSolver(limit)) ?? []), limit]);
  const found = curve.points.flatMap((point, index) => {
    const limits = asked.get(point.limit) ?? [axis.fromSolver(point.limit)];
    verify(axis.taskAt(limits[0]), point, recounts[index]);
    return limits.map((limit) => ({ ...point, limit }));
  });
  const points = found.map((point) => ({
    ...(options.over === 'money' ? { k: instance.k, moneyBudget: point.limit } : { k: point.limit }),
    ...(money && { cost: fromCostUnits(task, costOfSet(money, point.cameras)) }),
    ...translate(task, point),
    ...coverage(point.profit),
  }));
  const { share } = options;
  const last = recounts[recounts.length - 1];
  const run = describeRun(options.seed, curve, timing, start);
  return {
    points,
    ...(share !== undefined && {
      fewest: points[found.findIndex(({ profit }) => reachesShare(profit, last, share))],
    }),
    ...existingOf(task),
    stopReason: curve.stopReason,
    ...aboutInstance(task),
    timing: run.timing,
    solver: { ...run.solver, ...traceField(curve.trace, instance) },
    warnings,
  };
}
