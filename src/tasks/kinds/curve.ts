import type { CurveReply } from '../../../schemas/replies.js';
import type { Network } from '../../formats/read-network.js';
import { writeCsv } from '../../formats/writers/csv.js';
import { profitsOf } from '../../problem/profit.js';
import {
  type Control,
  type Curve,
  type CurveSoFar,
  reachesShare,
  solveCurve,
  type SolveOptions,
} from '../../solver/index.js';
import { planAllowances } from '../allowances.js';
import { labelBytes, labelsBytes, NUMBER_BYTES, searchCost, sizesOf } from '../cost.js';
import { aboutInstance, describeRun, progressEvent, translate, verify } from '../replies.js';
import { resolveRules, type Ruled } from '../rules.js';
import { refusalOf, solverOptionsOf } from '../solving.js';
import type { Scheduling, Timing } from '../task.js';
import { traceField } from '../trace.js';
import type { Consuming, Kind, SearchRun } from './kind.js';

export interface CurveTask extends Network {
  readonly kind: 'curve';
  readonly options: Consuming<
    'curve',
    Scheduling &
      Omit<SolveOptions, 'constraints'> &
      Ruled & { readonly step?: number; readonly share?: number }
  >;
  readonly allowances: number[];
}

const POINT_BYTES = '{"k":"profit":"upperBound":"cameras":[]},'.length + 3 * NUMBER_BYTES;

export const curveKind: Kind<'curve', CurveTask, CurveReply, CurveSoFar> = {
  read(request) {
    const { network, options } = request.readNetwork();
    const ruled = resolveRules(options, network, request.limits);
    const allowances = planAllowances(network.instance, ruled, options.step);
    return { kind: 'curve', ...network, options: ruled, allowances };
  },

  cost(task) {
    const { n, k } = task.instance;
    const [label, longestList] = [labelBytes(task), labelsBytes(task, Math.min(k, n))];
    const added = exactShare(task) === undefined ? [k] : [k, k, k];
    const listed = [...task.allowances, ...added].map(
      (allowance) => POINT_BYTES + Math.min(longestList, label * allowance),
    );
    const listedBytes = listed.reduce((sum, bytes) => sum + bytes);
    return searchCost(
      { ...sizesOf(task), entries: task.options.rules?.entries },
      task.options.timeBudgetMs,
      listedBytes,
    );
  },

  run: (task, control, timing) => curveReply(task, search(task, control, {}), timing),

  writers: {
    'application/json': (reply) => JSON.stringify(reply),
    'text/csv': ({ points }) =>
      writeCsv([
        ['k', 'profit', 'upperBound', 'placed'],
        ...points.map(({ k, profit, upperBound, cameras }) => [k, profit, upperBound, cameras.length]),
      ]),
  },

  search: {
    run: search,
    reply: curveReply,
    progress: (task, { points, elapsedMs }) =>
      progressEvent(task, { ...points[points.length - 1], elapsedMs }),
  },
};

function search(task: CurveTask, control: Control, { earlier, onFound }: SearchRun<CurveSoFar>): Curve {
  const options = { ...solverOptionsOf(task), share: exactShare(task), earlier: earlier?.points };
  const startedAtMs = control.now();
  const curve = solveCurve(task.instance, task.allowances, options, { ...control, onCurve: onFound });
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
  const points = curve.points.map((point, index) => {
    verify(task, point, recounts[index]);
    return { k: point.k, ...translate(task, point) };
  });
  const { share } = options;
  const last = recounts[recounts.length - 1];
  const run = describeRun(options.seed, curve, timing, start);
  return {
    points,
    ...(share !== undefined && {
      fewest: points[recounts.findIndex((profit) => reachesShare(profit, last, share))],
    }),
    stopReason: curve.stopReason,
    ...aboutInstance(task),
    timing: run.timing,
    solver: { ...run.solver, ...traceField(curve.trace, instance) },
    warnings,
  };
}
