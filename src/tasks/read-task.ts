import type { OptionsOf } from '../../schemas/options.js';
import { readNetwork } from '../formats/read-network.js';
import { badOption } from '../formats/diagnostics.js';
import type { InputLimits } from '../limits.js';
import { toUnits } from '../problem/score.js';
import { planAllowances } from './allowances.js';
import { judgeAnswer } from './judge.js';
import { parseOptions } from './options.js';
import { resolvePins } from './pins.js';
import { planRecipe } from './recipe.js';
import type { Scheduling, TaskKind, TaskOf, Upload } from './task.js';

/** Reads and checks everything that a caller sent, or throws a `Problem` that says what to mend. */
export function readTask<Kind extends TaskKind>(
  kind: Kind,
  upload: Upload,
  limits: InputLimits,
): TaskOf<Kind> {
  return READERS[kind](upload, limits);
}

const READERS: { [Kind in TaskKind]: (upload: Upload, limits: InputLimits) => TaskOf<Kind> } = {
  solve(upload, limits) {
    const { network, options } = readWithOptions('solve', upload, limits);
    const { effort, seed, workLimit, gap, explain } = options;
    const target = options.target === undefined ? undefined : toUnits(options.target, network.instance);
    const search = { effort, seed, workLimit, gap, target, ...resolvePins(options, network) };
    return { kind: 'solve', ...network, options: { ...schedulingOf(options, limits), ...search, explain } };
  },

  score(upload, limits) {
    const { network, options } = readWithOptions('score', upload, limits);
    const { cameras, explain } = options;
    const answer = judgeAnswer(network, { cameras, file: upload.answer }, limits);
    return { kind: 'score', ...network, options: { ...schedulingOf(options, limits), explain }, answer };
  },

  curve(upload, limits) {
    const { network, options } = readWithOptions('curve', upload, limits);
    const { effort, seed, workLimit, step, share } = options;
    const search = { effort, seed, workLimit, ...resolvePins(options, network) };
    const allowances = planAllowances(network.instance, search.required?.length ?? 0, step);
    return {
      kind: 'curve',
      ...network,
      options: { ...schedulingOf(options, limits), ...search, share },
      allowances,
    };
  },

  convert(upload, limits) {
    const { network, options } = readWithOptions('convert', upload, limits);
    return { kind: 'convert', ...network, options: schedulingOf(options, limits) };
  },

  generate({ query }, limits) {
    const options = parseOptions('generate', query);
    return { kind: 'generate', options: schedulingOf(options, limits), recipe: planRecipe(options, limits) };
  },
};

function readWithOptions<Kind extends Exclude<TaskKind, 'generate'>>(
  kind: Kind,
  upload: Upload,
  limits: InputLimits,
) {
  const optionsWith = (inBody?: Record<string, unknown>): OptionsOf<Kind> =>
    parseOptions(kind, inBody ? { ...inBody, ...upload.query } : upload.query);
  return readNetwork(upload, optionsWith, limits);
}

function schedulingOf(options: Partial<Scheduling> & { maxWaitMs: number }, limits: InputLimits): Scheduling {
  const { maxWaitMs, threads = 1 } = options;
  const { timeBudgetMs = Math.min(limits.defaultTimeBudgetMs, limits.timeBudgetMs) } = options;
  if (timeBudgetMs > limits.timeBudgetMs) {
    const cause = `timeBudgetMs=${timeBudgetMs} is over the limit of ${limits.timeBudgetMs}.`;
    throw badOption('timeBudgetMs', `${cause} Ask for less; only a job may run for longer than a solve.`);
  }
  return { timeBudgetMs, maxWaitMs, threads };
}
