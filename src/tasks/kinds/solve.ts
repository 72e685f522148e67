import type { SolveReply } from '../../../schemas/replies.js';
import { labeller } from '../../formats/values/names.js';
import { junctionLabels } from '../../formats/network/streets.js';
import type { Network } from '../../formats/read-network.js';
import { writeAnswer, writeAnswerCsv } from '../../formats/writers/answer.js';
import { GEOJSON_TYPE } from '../../media-types.js';
import { profitOf } from '../../problem/profit.js';
import { toMoney, toUnits } from '../../problem/score.js';
import { plan, type Planned, type Questions } from '../../solver/questions/plan.js';
import { hasPlan } from '../../solver/rows/solve.js';
import type { Control, Progress, SolveOptions } from '../../solver/types.js';
import { cameraBytes, junctionLabelsBytes, NUMBER_BYTES, searchCost, sizesOf, totalsBytes } from '../cost.js';
import { mapBytes, writeMap } from '../map.js';
import { answersOf, describeSet, questionWarnings } from '../plan-replies.js';
import {
  describeRun,
  explanationOf,
  progressEvent,
  roundMs,
  scored,
  aboutInstance,
  verify,
} from '../replies.js';
import { problemOfRefusal } from '../rule-words.js';
import { resolveRules, type Ruled } from '../rules.js';
import type { Scheduling, Timing } from '../task.js';
import { traceField } from '../trace.js';
import type { Consuming, Kind, SearchRun } from './kind.js';

export interface SolveTask extends Network {
  readonly kind: 'solve';
  readonly options: Consuming<
    'solve',
    Scheduling & SolveOptions & Ruled & Questions & { readonly explain: boolean }
  >;
}

export const solveKind: Kind<'solve', SolveTask, SolveReply, Progress> = {
  read(request) {
    const { network, options } = request.readNetwork();
    const { target, threads, ...rest } = resolveRules(options, network, request.limits);
    const units = target === undefined ? undefined : toUnits(target, network.instance);
    // Only the search without rules has a use for helpers.
    return {
      kind: 'solve',
      ...network,
      options: { target: units, threads: rest.rules ? 1 : threads, ...rest },
    };
  },

  cost(task, mediaType) {
    const { timeBudgetMs, explain, rules, start, alternatives = 0, sensitivity } = task.options;
    const { n, k } = task.instance;
    const listedBytes = [
      cameraBytes(task, k, explain) + totalsBytes(task),
      junctionLabelsBytes(task, Math.min(n, k)),
      start ? cameraBytes(task, k) + cameraBytes(task, start.length) : 0,
      alternatives && alternatives * (cameraBytes(task, k) + totalsBytes(task) + 5 * NUMBER_BYTES),
      sensitivity ? 2 * cameraBytes(task, k, true) : 0,
      mediaType === GEOJSON_TYPE ? mapBytes(task) : 0,
    ].reduce((sum, bytes) => sum + bytes);
    // Questions are answered under rows too: those of K and the pins, and one for each alternative.
    const added = alternatives > 0 || sensitivity ? 2 * n + alternatives * Math.min(k, n) : 0;
    return searchCost(
      { entries: (rules?.entries ?? 0) + added || undefined, ...sizesOf(task) },
      timeBudgetMs,
      listedBytes,
    );
  },

  run: (task, control, timing) => solveReply(task, search(task, control, {}), timing),

  writers: {
    'application/json': (reply) => JSON.stringify(reply),
    'text/plain': ({ cameras }, { names }) => writeAnswer(cameras, names !== undefined),
    'text/csv': writeAnswerCsv,
    [GEOJSON_TYPE]: writeMap,
  },

  search: { run: search, reply: solveReply, progress: progressEvent },
};

function search(task: SolveTask, control: Control, run: SearchRun<Progress>): Planned {
  const { earlier, spentMs = 0, onFound } = run;
  const options = earlier
    ? { ...task.options, hint: Array.from(earlier.cameras), provedBound: earlier }
    : task.options;
  /** A set that is only found again keeps its credit, and a bound is as true as it ever was. */
  const merged = <News extends Progress>(news: News): News => {
    if (!earlier && spentMs === 0) return news;
    const isBetter = !earlier || news.profit > earlier.profit;
    const { foundBy } = isBetter ? news : earlier;
    const bestFoundMs = isBetter ? spentMs + news.bestFoundMs : earlier.bestFoundMs;
    const { upperBound, boundBy } = earlier && earlier.upperBound <= news.upperBound ? earlier : news;
    return { ...news, foundBy, bestFoundMs, upperBound, boundBy };
  };
  const reporting = onFound && { onProgress: (news: Progress) => onFound(merged(news)) };
  const found = plan(task.instance, options, reporting ? { ...control, ...reporting } : control);
  if (!hasPlan(found)) throw problemOfRefusal(task, found);
  return merged(found);
}

export function solveReply(task: SolveTask, solution: Planned, timing: Timing): SolveReply {
  const start = performance.now();
  const { instance, options, warnings } = task;
  const { cameras, profit, upperBound, stopReason, foundBy, boundBy } = solution;
  verify(task, solution, profitOf(instance, cameras));
  const labelOf = junctionLabels(task);
  const answer = {
    cameras: Array.from(cameras, labeller(task.names)),
    ...(labelOf && { labels: Array.from(cameras, (junction) => labelOf(junction) ?? null) }),
    ...scored(task, profit),
    status: upperBound === profit ? ('optimal' as const) : ('feasible' as const),
    upperBound: toMoney(upperBound, instance),
    gap: (upperBound - profit) / Math.max(1, Math.abs(profit)),
    stopReason,
    ...aboutInstance(task),
    ...describeSet(task, cameras, profit),
    ...answersOf(task, solution),
  };
  const explanation = options.explain && { explanation: explanationOf(task, cameras) };
  const run = describeRun(options.seed, solution, timing, start);
  // V8 is slow to add fields to a spread copy, and this runs for every request.
  return Object.assign(answer, {
    timing: Object.assign(run.timing, { bestFoundMs: roundMs(solution.bestFoundMs) }),
    solver: Object.assign(run.solver, { foundBy, boundBy }, traceField(solution.trace, instance)),
    ...explanation,
    warnings: [...warnings, ...questionWarnings(solution)],
  });
}
