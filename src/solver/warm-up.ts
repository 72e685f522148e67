import type { Instance } from '../problem/instance.js';
import { Random } from '../problem/random.js';
import { solve } from './solve.js';

/** Between them, these reach every method. */
const EXERCISES = [
  { n: 200, density: 0.5, k: 60, workLimit: 2e7 },
  { n: 300, density: 0.02, k: 80, workLimit: 2e7 },
  { n: 100, density: 0.5, k: 8, workLimit: 5e6 },
  { n: 300, density: 0.007, k: 50, workLimit: 5e6 },
];

/** Runs the solver until the engine has compiled its hot code, so that the first request is as fast as the rest. */
export function warmUp(): void {
  for (const { workLimit, ...shape } of EXERCISES) {
    solve(exercise(shape), { timeBudgetMs: 1000, effort: 'full', seed: 1, workLimit }, { now: () => 0 });
  }
}

function exercise({ n, density, k }: { n: number; density: number; k: number }): Instance {
  const random = new Random(n);
  const [from, to]: number[][] = [[], []];
  for (let first = 0; first < n; first++) {
    for (let second = 0; second < first; second++) {
      if (random.fraction() >= density) continue;
      from.push(first);
      to.push(second);
    }
  }
  const tax = Float64Array.from(from, () => random.below(1999) - 998);
  return { n, k, from: Int32Array.from(from), to: Int32Array.from(to), tax, decimals: 0 };
}
