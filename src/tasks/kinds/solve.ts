import type { SolveReply } from '../../../schemas/replies.js';
import { labeller } from '../../formats/names.js';
import type { Network } from '../../formats/read-network.js';
import { writeAnswer, writeAnswerCsv } from '../../formats/write-answer.js';
import { profitOf } from '../../problem/profit.js';
import { toMoney, toUnits } from '../../problem/score.js';
import { solve } from '../../solver/solve.js';
import type { Control, Progress, Solution, SolveOptions } from '../../solver/types.js';
import { cameraBytes, searchCost, sizesOf } from '../cost.js';
import { GEOJSON, mapBytes, writeMap } from '../map.js';
import { resolvePins } from '../pins.js';
import { describeRun, explanationOf, progressEvent, roundMs, scored, summarize, verify } from '../replies.js';
import type { Scheduling, Timing } from '../task.js';
import { traceField } from '../trace.js';
import type { Consuming, Kind, SearchRun } from './kind.js';

export interface SolveTask extends Network {
  readonly kind: 'solve';
  readonly options: Consuming<'solve', Scheduling & SolveOptions & { readonly explain: boolean }>;
}

export const solveKind: Kind<'solve', SolveTask, SolveReply, Progress> = {
  read(request) {
    const { network, options } = request.readNetwork();
    const { target, required, forbidden, start, ...rest } = options;
    const pins = resolvePins({ required, forbidden, start }, network);
    const units = target === undefined ? undefined : toUnits(target, network.instance);
    return { kind: 'solve', ...network, options: { ...rest, ...pins, target: units } };
  },

  cost(task, mediaType) {
    const { timeBudgetMs, explain } = task.options;
    const listedBytes =
      cameraBytes(task, task.instance.k, explain) + (mediaType === GEOJSON ? mapBytes(task) : 0);
    return searchCost(sizesOf(task), timeBudgetMs, listedBytes);
  },

  run: (task, control, timing) => solveReply(task, search(task, control, {}), timing),

  writers: {
    'application/json': (reply) => JSON.stringify(reply),
    'text/plain': ({ cameras }, { names }) => writeAnswer(cameras, names !== undefined),
    'text/csv': writeAnswerCsv,
    [GEOJSON]: writeMap,
  },

  search: { run: search, reply: solveReply, progress: progressEvent },
};

function search(task: SolveTask, control: Control, run: SearchRun<Progress>): Solution {
  const { earlier, spentMs = 0, onFound } = run;
  const options = {
    ...task.options,
    ...(earlier && { start: Array.from(earlier.cameras), provedBound: earlier }),
  };
  /** A set that is only found again keeps its credit, and a bound is as true as it ever was. */
  const merged = <News extends Progress>(news: News): News => {
    const isBetter = !earlier || news.profit > earlier.profit;
    const { cameras, profit, foundBy } = isBetter ? news : earlier;
    const bestFoundMs = isBetter ? spentMs + news.bestFoundMs : earlier.bestFoundMs;
    const { upperBound, boundBy } = earlier && earlier.upperBound <= news.upperBound ? earlier : news;
    return { ...news, cameras, profit, foundBy, bestFoundMs, upperBound, boundBy };
  };
  const reporting = onFound && { onProgress: (news: Progress) => onFound(merged(news)) };
  return merged(solve(task.instance, options, { ...control, ...reporting }));
}

export function solveReply(task: SolveTask, solution: Solution, timing: Timing): SolveReply {
  const start = performance.now();
  const { instance, options, warnings } = task;
  const { cameras, profit, upperBound, stopReason, foundBy, boundBy } = solution;
  verify(solution, profitOf(instance, cameras), instance.k, options);
  const answer = {
    cameras: Array.from(cameras, labeller(task.names)),
    ...scored(task, profit),
    status: upperBound === profit ? ('optimal' as const) : ('feasible' as const),
    upperBound: toMoney(upperBound, instance),
    gap: (upperBound - profit) / Math.max(1, Math.abs(profit)),
    stopReason,
    instance: summarize(task),
  };
  const explanation = options.explain && { explanation: explanationOf(task, cameras) };
  const run = describeRun(options.seed, solution, timing, start);
  return {
    ...answer,
    timing: { ...run.timing, bestFoundMs: roundMs(solution.bestFoundMs) },
    solver: { ...run.solver, foundBy, boundBy, ...traceField(solution.trace, instance) },
    ...explanation,
    warnings,
  };
}
