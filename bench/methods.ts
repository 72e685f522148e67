// What each method earns: every network is solved with all methods, and again without each one that worked on it.
// The limit is counted work, so the figures repeat on any machine.
import assert from 'node:assert/strict';
import { METHODS } from '../src/solver/run/methods.js';
import { solve } from '../src/solver/run/solve.js';
import type { Solution } from '../src/solver/types.js';
import { constraintsOf, instanceOf, type Network } from './support/networks.js';
import type { Suite } from './support/report.js';

const WORK_LIMIT = 5e8;
/** A method earns its place where a proof takes this many times the work without it, or the gap is as much wider. */
const NOTABLE = 1.5;

const NETWORKS: Network[] = [
  { shape: 'complete', n: 500, k: 125 },
  { shape: 'complete', n: 500, k: 12 },
  { shape: 'complete', n: 100, k: 10, minTax: 1 },
  { shape: 'uniform', n: 500, m: 2500, k: 125 },
  { shape: 'uniform', n: 1200, m: 12_000, k: 600 },
  { shape: 'uniform', n: 20_000, m: 100_000, k: 3000 },
  { shape: 'complete', n: 1500, k: 300, minTax: 1, maxTax: 1000 },
  { shape: 'uniform', n: 4000, m: 400_000, k: 1000 },
  { shape: 'chain', n: 500, width: 25, k: 125 },
  { shape: 'city', n: 25_000, k: 10_000 },
  { shape: 'ktree', n: 5000, width: 8, k: 1500 },
  { shape: 'uniform', n: 5000, m: 25_000, k: 2500 },
  { shape: 'uniform', n: 500, m: 1500, k: 250 },
  { shape: 'complete', n: 300, k: 300, minTax: -1000, maxTax: 1000, falloff: 2.5 },
  { shape: 'steiner', n: 378, k: 252 },
  { shape: 'city', n: 12_000, k: 2400, minHops: 4 },
  { shape: 'city', n: 2500, k: 250, minHops: 3, money: 5000 },
  { shape: 'complete', n: 80, k: 80, money: 600 },
];

const gapOf = ({ profit, upperBound }: Solution) => (upperBound - profit) / profit;
const outcomeOf = (solution: Solution) =>
  solution.stopReason === 'proved'
    ? `proved in ${(solution.work / 1e6).toFixed(1)} million`
    : `${solution.profit} with a gap of ${(100 * gapOf(solution)).toFixed(3)}%`;

export const methods: Suite = ({ without = [] }) => {
  const earnings = new Map(METHODS.map(({ name }) => [name, [] as string[]]));
  for (const network of NETWORKS) {
    const [instance, constraints] = [instanceOf(network), constraintsOf(network)];
    const run = (...off: string[]) => {
      const solution = solve(
        instance,
        {
          timeBudgetMs: 1000,
          effort: 'full',
          seed: 1,
          workLimit: WORK_LIMIT,
          trace: true,
          constraints,
          without: [...without, ...off],
        },
        { now: () => 0 },
      );
      assert('profit' in solution, 'The empty set obeys these rules.');
      return solution;
    };
    const all = run();
    for (const { name } of all.trace?.methods.filter(({ work }) => work > 0) ?? []) {
      const rest = run(name);
      if (rest.profit >= all.profit && gapOf(rest) <= NOTABLE * gapOf(all) && rest.work <= NOTABLE * all.work)
        continue;
      const recipe = Object.entries(network).map(([option, value]) => `${option}=${value}`);
      earnings.get(name)?.push(`  ${recipe.join(' ')}: ${outcomeOf(all)}; without it, ${outcomeOf(rest)}`);
    }
  }
  for (const [name, lines] of earnings)
    console.log([name, ...(lines.length > 0 ? lines : ['  nothing here'])].join('\n'));
};
