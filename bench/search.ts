// The solver alone, in this process: how good its set is after how long, and how fast its kernels flip.
import { writeFileSync } from 'node:fs';
import { generate, type Recipe } from '../src/instance/generate.js';
import type { Instance } from '../src/instance/instance.js';
import { solve } from '../src/solver/run/solve.js';
import type { SolveOptions } from '../src/solver/types.js';
import { warmUp } from '../src/solver/warm-up.js';
import { drawChart } from './support/chart.js';
import { figure, median, type Suite } from './support/report.js';

const SEEDS = [1, 2, 3, 4, 5];
const BUDGETS_MS = [10, 100, 1000];
const CHARTED_BUDGETS_MS = [1, 3, 10, 30, 100, 300, 1000];
const REFERENCE_MS = 5000;

/** The contest's size, and ten and a hundred times its junctions. */
export const SIZES = [
  { n: 500, m: 2500, k: 250 },
  { n: 500, m: 124_750, k: 125 },
  { n: 5000, m: 25_000, k: 2500 },
  { n: 5000, m: 1_247_500, k: 1250 },
  { n: 50_000, m: 250_000, k: 25_000 },
].map((size) => ({ ...size, shape: 'uniform', seed: 1 }) satisfies Recipe);

export const nameOf = ({ n, m }: Recipe) => `N=${n} M=${m}`;

function run(instance: Instance, options: Partial<Omit<SolveOptions, 'constraints'>>) {
  return solve(
    instance,
    { timeBudgetMs: 1000, effort: 'full', seed: 1, ...options },
    { now: () => performance.now() },
  );
}

export const search: Suite = ({ chart, without }) => {
  warmUp();
  const budgets = chart ? CHARTED_BUDGETS_MS : BUDGETS_MS;
  const lines = SIZES.map((size) => {
    const instance = generate(size);
    const reference = run(instance, { timeBudgetMs: REFERENCE_MS, seed: 0 });
    const runs = budgets.map((timeBudgetMs) =>
      SEEDS.map((seed) => run(instance, { timeBudgetMs, seed, without })),
    );
    const best = Math.max(reference.profit, ...runs.flat().map(({ profit }) => profit));
    const shortfalls = runs.map((seeds) => 1e6 * median(seeds.map(({ profit }) => 1 - profit / best)));
    const longest = runs[runs.length - 1];
    const name = nameOf(size);

    for (const ms of BUDGETS_MS)
      figure(`${name}: short of the best seen after ${ms} ms`, shortfalls[budgets.indexOf(ms)], 'ppm');
    const bestFoundMs = median(
      longest.map((solution) => (solution.profit === best ? solution.bestFoundMs : Infinity)),
    );
    figure(`${name}: time to the best seen, if within 1 s`, bestFoundMs, 'ms');
    figure(
      `${name}: gap after 1 s`,
      100 * median(longest.map(({ profit, upperBound }) => upperBound / profit - 1)),
      '%',
    );
    const times = runs.map((seeds) => median(seeds.map(({ elapsedMs }) => elapsedMs)));
    figure(`${name}: time taken on the shortest budget`, times[0], 'ms');
    return { name, points: times.map((ms, index) => ({ ms, ppm: shortfalls[index] })) };
  });
  if (chart) writeFileSync(chart, drawChart(lines));
};
