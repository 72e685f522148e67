// What each method earns: every network is solved with all methods, and again without each one that worked on it.
// The limit is counted work, so the figures repeat on any machine.
import { generate, type Recipe } from '../src/instance/generate.js';
import { METHODS } from '../src/solver/run/methods.js';
import { solve } from '../src/solver/run/solve.js';
import type { Solution } from '../src/solver/types.js';
import type { Suite } from './support/report.js';

const WORK_LIMIT = 5e8;
/** A method earns its place where a proof takes this many times the work without it, or the gap is as much wider. */
const NOTABLE = 1.5;

const NETWORKS: Omit<Recipe, 'seed'>[] = [
  { shape: 'complete', n: 500, k: 125 },
  { shape: 'complete', n: 500, k: 12 },
  { shape: 'uniform', n: 500, m: 2500, k: 125 },
  { shape: 'uniform', n: 1200, m: 12_000, k: 600 },
  { shape: 'uniform', n: 20_000, m: 100_000, k: 3000 },
  { shape: 'uniform', n: 450, m: 20_000, k: 425, minTax: 1, maxTax: 1 },
  { shape: 'complete', n: 1500, k: 300, minTax: 1, maxTax: 1000 },
  { shape: 'chain', n: 500, width: 25, k: 125 },
  { shape: 'city', n: 25_000, k: 10_000 },
  { shape: 'ktree', n: 5000, width: 8, k: 1500 },
];

const gapOf = ({ profit, upperBound }: Solution) => (upperBound - profit) / profit;
const outcomeOf = (solution: Solution) =>
  solution.stopReason === 'proved'
    ? `proved in ${(solution.work / 1e6).toFixed(1)} million`
    : `${solution.profit} with a gap of ${(100 * gapOf(solution)).toFixed(3)}%`;

export const methods: Suite = ({ without = [] }) => {
  const earnings = new Map(METHODS.map(({ name }) => [name, [] as string[]]));
  for (const recipe of NETWORKS) {
    const instance = generate({ ...recipe, seed: 1 });
    const run = (...off: string[]) =>
      solve(
        instance,
        {
          timeBudgetMs: 1000,
          effort: 'full',
          seed: 1,
          workLimit: WORK_LIMIT,
          trace: true,
          without: [...without, ...off],
        },
        { now: () => 0 },
      );
    const all = run();
    for (const { name } of all.trace?.methods.filter(({ work }) => work > 0) ?? []) {
      const rest = run(name);
      if (rest.profit >= all.profit && gapOf(rest) <= NOTABLE * gapOf(all) && rest.work <= NOTABLE * all.work)
        continue;
      const network = `${recipe.shape} N=${recipe.n} M=${instance.tax.length} K=${recipe.k}`;
      earnings.get(name)?.push(`  ${network}: ${outcomeOf(all)}; without it, ${outcomeOf(rest)}`);
    }
  }
  for (const [name, lines] of earnings)
    console.log([name, ...(lines.length > 0 ? lines : ['  nothing here'])].join('\n'));
};
