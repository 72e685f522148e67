// From the solver's terms (junctions from 0, whole units) to the caller's. No profit is taken on trust.
import type { ExplanationReply, ProgressEvent } from '../../schemas/replies.js';
import { namer } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import { version } from '../package.js';
import { explain, type RoadTotals } from '../instance/explain.js';
import { isWithinContestLimits, normalizationOf, scoreOf, toMoney } from '../instance/score.js';
import { breachOf } from '../rules/demands.js';
import type { RuledTask } from '../rules/index.js';
import type { Progress } from '../solver/types.js';
import type { Spent } from './kinds/kind.js';
import type { Timing } from './task.js';

type Claim = Pick<Progress, 'cameras' | 'profit' | 'upperBound'>;

export const roundMs = (ms: number) => Math.round(ms * 1000) / 1000;

export function progressEvent(network: Network, progress: Claim & Pick<Spent, 'elapsedMs'>): ProgressEvent {
  return { ...translate(network, progress), elapsedMs: roundMs(progress.elapsedMs) };
}

/** A failure here is a fault of the solver, and an error is better than a false answer. */
export function verify(task: RuledTask, { cameras, profit, upperBound }: Claim, recount: number): void {
  const breach = breachOf(task, cameras);
  if (breach) throw new Error(`The solver returned an illegal set. ${breach}`);
  if (recount !== profit || !(upperBound >= profit)) {
    throw new Error(
      `The solver claimed ${profit} under a bound of ${upperBound} for a set that earns ${recount}`,
    );
  }
}

export function translate({ instance, names }: Network, { cameras, profit, upperBound }: Claim) {
  return {
    profit: toMoney(profit, instance),
    upperBound: toMoney(upperBound, instance),
    cameras: Array.from(cameras, namer(names)),
  };
}

export function scored({ instance, taxes }: Network, profit: number) {
  const normalization = normalizationOf(instance, taxes);
  return { score: scoreOf(toMoney(profit, instance), normalization), normalization };
}

/** The parts of a reply that say what was read. */
export function aboutInstance({ instance, taxes, objective, reading }: Network) {
  const { n, k, tax } = instance;
  const summary = { n, m: tax.length, k, withinContestLimits: isWithinContestLimits(instance, taxes) };
  if (objective) Object.assign(summary, { objective });
  return reading ? { instance: summary, reading } : { instance: summary };
}

/** Call it last: `replyMs` runs from `replyStart` until now. */
export function describeRun(seed: number, { elapsedMs, work }: Spent, timing: Timing, replyStart: number) {
  return {
    timing: {
      readMs: roundMs(timing.readMs),
      queuedMs: roundMs(timing.queuedMs),
      solveMs: roundMs(elapsedMs),
      replyMs: roundMs(performance.now() - replyStart),
    },
    solver: { version, seed, threads: timing.threads ?? 1, work },
  };
}

export function explanationOf({ instance, names }: Network, cameras: Int32Array): ExplanationReply {
  const { roadCounts, lossIfRemoved, values, watched, unwatched, bestUnwatched } = explain(instance, cameras);
  const nameOf = namer(names);
  const money = (units: number) => toMoney(units, instance);
  const totalsOf = ({ roads, gains, losses }: RoadTotals) => ({
    roads,
    total: money(gains + losses),
    gains: money(gains),
    losses: money(losses),
  });
  return {
    cameras: Array.from(cameras, (junction) => ({
      junction: nameOf(junction),
      roads: roadCounts[junction],
      lossIfRemoved: money(lossIfRemoved[junction]),
    })),
    ...(values !== undefined && { values: money(values) }),
    watched: totalsOf(watched),
    unwatched: totalsOf(unwatched),
    bestUnwatched: bestUnwatched.map((road) => ({
      u: nameOf(instance.from[road]),
      v: nameOf(instance.to[road]),
      c: money(instance.tax[road]),
    })),
  };
}
