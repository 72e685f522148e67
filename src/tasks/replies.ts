// From the solver's terms (junctions from 0, whole units) to the caller's. No profit is taken on trust.
import type {
  CurveReply,
  ExplanationReply,
  ProgressEvent,
  ScoreReply,
  SolveReply,
} from '../../schemas/replies.js';
import { labeller } from '../formats/names.js';
import type { Network } from '../formats/read-network.js';
import { version } from '../package.js';
import { explain, type RoadTotals } from '../problem/explain.js';
import { profitOf, profitsOf } from '../problem/profit.js';
import { isWithinContestLimits, normalizationOf, scoreOf, toMoney } from '../problem/score.js';
import type { Curve, Progress, Solution } from '../solver/types.js';
import type { CurveTask, ScoreTask, SolveTask, Timing } from './task.js';

type Claim = Pick<Progress, 'cameras' | 'profit' | 'upperBound'>;

const roundMs = (ms: number) => Math.round(ms * 1000) / 1000;

export function solveReply(task: SolveTask, solution: Solution, timing: Timing): SolveReply {
  const { instance, options, warnings } = task;
  const { cameras, profit, upperBound, stopReason, foundBy, boundBy } = solution;
  verify(solution, profitOf(instance, cameras), instance.k, options);
  const run = describeRun(task, solution, timing);
  return {
    cameras: Array.from(cameras, labeller(task.names)),
    ...scored(task, profit),
    status: upperBound === profit ? 'optimal' : 'feasible',
    upperBound: toMoney(upperBound, instance),
    gap: (upperBound - profit) / Math.max(1, Math.abs(profit)),
    stopReason,
    instance: summarize(task),
    timing: { ...run.timing, bestFoundMs: roundMs(solution.bestFoundMs) },
    solver: { ...run.solver, foundBy, boundBy },
    ...(options.explain && { explanation: explanationOf(task, cameras) }),
    warnings,
  };
}

export function progressEvent(network: Network, progress: Progress): ProgressEvent {
  return { ...translate(network, progress), elapsedMs: roundMs(progress.elapsedMs) };
}

export function scoreReply(task: ScoreTask): ScoreReply {
  const { answer, options, warnings } = task;
  const about = { instance: summarize(task), warnings };
  if ('reason' in answer)
    return { verdict: 'wrong_answer', reason: answer.reason, ...scored(task, 0), ...about };
  return {
    verdict: 'accepted',
    ...scored(task, profitOf(task.instance, answer.cameras)),
    ...(options.explain && { explanation: explanationOf(task, answer.cameras) }),
    ...about,
  };
}

export function curveReply(task: CurveTask, curve: Curve, timing: Timing): CurveReply {
  const { instance, options, warnings } = task;
  const recounts = profitsOf(
    instance,
    curve.points.map(({ cameras }) => cameras),
  );
  const points = curve.points.map((point, index) => {
    verify(point, recounts[index], point.k, options);
    return { k: point.k, ...translate(task, point) };
  });
  const { share } = options;
  const last = recounts[recounts.length - 1];
  // Dividing keeps 9 of 10 at exactly 0.9. A share of a loss means nothing, so the loss itself must be reached.
  const reachesShare = (profit: number) => profit >= last || (last > 0 && profit / last >= (share ?? 1));
  return {
    points,
    ...(share !== undefined && { fewest: points[recounts.findIndex(reachesShare)] }),
    stopReason: curve.stopReason,
    instance: summarize(task),
    ...describeRun(task, curve, timing),
    warnings,
  };
}

/** A failure here is a fault of the solver, and an error is better than a false answer. */
function verify(claim: Claim, recount: number, k: number, pins: CurveTask['options']): void {
  const { cameras, profit, upperBound } = claim;
  const placed = new Set(cameras);
  const isLegal =
    placed.size === cameras.length &&
    placed.size <= k &&
    (pins.required ?? []).every((junction) => placed.has(junction)) &&
    !pins.forbidden?.some((junction) => placed.has(junction));
  if (!isLegal) throw new Error('The solver returned a camera set that is not allowed');
  if (recount !== profit || !(upperBound >= profit)) {
    throw new Error(
      `The solver claimed ${profit} under a bound of ${upperBound} for a set that earns ${recount}`,
    );
  }
}

function translate({ instance, names }: Network, { cameras, profit, upperBound }: Claim) {
  return {
    profit: toMoney(profit, instance),
    upperBound: toMoney(upperBound, instance),
    cameras: Array.from(cameras, labeller(names)),
  };
}

function scored({ instance, taxes }: Network, profit: number) {
  const normalization = normalizationOf(instance, taxes);
  return { score: scoreOf(toMoney(profit, instance), normalization), normalization };
}

function summarize({ instance, taxes }: Network) {
  const { n, k, tax } = instance;
  return { n, m: tax.length, k, withinContestLimits: isWithinContestLimits(instance, taxes) };
}

function describeRun(task: SolveTask | CurveTask, { elapsedMs, work }: Solution | Curve, timing: Timing) {
  return {
    timing: {
      readMs: roundMs(timing.readMs),
      queuedMs: roundMs(timing.queuedMs),
      solveMs: roundMs(elapsedMs),
    },
    solver: { version, seed: task.options.seed, threads: timing.threads ?? 1, work },
  };
}

function explanationOf({ instance, names }: Network, cameras: Int32Array): ExplanationReply {
  const { roadCounts, lossIfRemoved, watched, unwatched, bestUnwatched } = explain(instance, cameras);
  const labelOf = labeller(names);
  const money = (units: number) => toMoney(units, instance);
  const totalsOf = ({ roads, gains, losses }: RoadTotals) => ({
    roads,
    total: money(gains + losses),
    gains: money(gains),
    losses: money(losses),
  });
  return {
    cameras: Array.from(cameras, (junction) => ({
      junction: labelOf(junction),
      roads: roadCounts[junction],
      lossIfRemoved: money(lossIfRemoved[junction]),
    })),
    watched: totalsOf(watched),
    unwatched: totalsOf(unwatched),
    bestUnwatched: bestUnwatched.map((road) => ({
      u: labelOf(instance.from[road]),
      v: labelOf(instance.to[road]),
      c: money(instance.tax[road]),
    })),
  };
}
