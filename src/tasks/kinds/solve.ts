import type { SolveReply } from '../../../schemas/replies.js';
import { namer } from '../../formats/values/names.js';
import { junctionLabels } from '../../formats/network/streets.js';
import type { Network } from '../../formats/read-network.js';
import { writeAnswer } from '../../formats/writers/answer.js';
import { CSV_TYPE, GEOJSON_TYPE } from '../../media-types.js';
import { profitOf } from '../../instance/profit.js';
import { toMoney, toUnits } from '../../instance/score.js';
import {
  type Answers,
  type Control,
  hasSolution,
  type Progress,
  type Questions,
  type Solution,
  type SolveOptions,
  study,
} from '../../solver/index.js';
import {
  cameraBytes,
  describedBytes,
  junctionLabelsBytes,
  mostCameras,
  NUMBER_BYTES,
  searchCost,
  sizesOf,
  totalsBytes,
} from '../cost.js';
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
import type { Ruled } from '../../rules/index.js';
import { refusalOf, solverInputOf } from '../solving.js';
import { tableBytes, writeTable } from '../table.js';
import type { Scheduling, Timing } from '../task.js';
import { traceField } from '../trace.js';
import type { Consuming, Kind, SearchRun } from './kind.js';

export interface SolveTask extends Network {
  readonly kind: 'solve';
  readonly options: Consuming<
    'solve',
    Scheduling & Omit<SolveOptions, 'constraints'> & Ruled & Questions & { readonly explain: boolean }
  >;
}

export const solveKind: Kind<'solve', SolveTask, SolveReply, Progress & Answers> = {
  read(request) {
    const { network, options } = request.readNetwork();
    const { target, ...rest } = options;
    const units = target === undefined ? undefined : toUnits(target, network.instance);
    return {
      kind: 'solve',
      ...network,
      options: { target: units, ...rest },
    };
  },

  cost(task, mediaType) {
    const { timeBudgetMs, explain, rules, alternatives = 0, sensitivity } = task.options;
    const k = mostCameras(task);
    const listedBytes = [
      cameraBytes(task, k, explain) + describedBytes(task) + junctionLabelsBytes(task, k),
      alternatives && alternatives * (cameraBytes(task, k) + totalsBytes(task) + 5 * NUMBER_BYTES),
      sensitivity ? 2 * cameraBytes(task, k, true) : 0,
      mediaType === CSV_TYPE ? tableBytes(task) : 0,
      mediaType === GEOJSON_TYPE ? mapBytes(task) : 0,
    ].reduce((sum, bytes) => sum + bytes);
    // Questions add constraints of their own: one for each alternative, or for a camera that is left out.
    const added = alternatives > 0 || sensitivity ? 1 + alternatives * k : 0;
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
    [CSV_TYPE]: writeTable,
    [GEOJSON_TYPE]: writeMap,
  },

  search: { run: search, reply: solveReply, progress: progressEvent },
};

function search(task: SolveTask, control: Control, run: SearchRun<Progress & Answers>): Solution & Answers {
  const { earlier, spentMs = 0, onFound } = run;
  const startedAtMs = control.now();
  const [instance, options] = solverInputOf(task);
  /** A set that is only found again keeps its credit, and a bound is as true as it ever was. */
  const merged = <News extends Progress>(news: News): News => {
    if (!earlier && spentMs === 0) return news;
    const isBetter = !earlier || news.profit > earlier.profit;
    const { foundBy } = isBetter ? news : earlier;
    const bestFoundMs = isBetter ? spentMs + news.bestFoundMs : earlier.bestFoundMs;
    const { upperBound, boundBy } = earlier && earlier.upperBound <= news.upperBound ? earlier : news;
    return { ...news, foundBy, bestFoundMs, upperBound, boundBy };
  };
  const report = onFound && ((news: Progress) => onFound(merged(news)));
  // Only a job keeps the answers to questions before the end.
  const reporting = report && {
    ...control,
    onProgress: report,
    onAnswers: 'spentMs' in run ? report : undefined,
  };
  const found = study(instance, earlier ? { ...options, earlier } : options, reporting ?? control);
  if (!hasSolution(found)) throw refusalOf(task, found, control, startedAtMs);
  return merged(found);
}

export function solveReply(task: SolveTask, solution: Solution & Answers, timing: Timing): SolveReply {
  const start = performance.now();
  const { instance, options, warnings } = task;
  const { cameras, profit, upperBound, stopReason, foundBy, boundBy } = solution;
  verify(task, solution, profitOf(instance, cameras));
  const labelOf = junctionLabels(task);
  const answer = {
    cameras: Array.from(cameras, namer(task.names)),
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
