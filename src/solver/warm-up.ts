import { allJunctions, atLeast, type Constraint } from '../instance/constraints.js';
import type { Instance } from '../instance/instance.js';
import { Random } from '../instance/random.js';
import { METHODS } from './run/methods.js';
import { solve } from './run/solve.js';

/** Between them, these suit every method. One that starts only with a large budget is cut off after a few slices. */
const EXERCISES = [
  { n: 110, density: 1, k: 60, minTax: -998, workLimit: 3e7 },
  { n: 300, density: 0.02, k: 80, minTax: -998, workLimit: 2e7 },
  { n: 100, density: 0.5, k: 8, minTax: -998, workLimit: 5e6 },
  { n: 300, density: 0.007, k: 50, minTax: -998, workLimit: 5e6 },
  { n: 100, density: 0.2, k: 76, minTax: 1, workLimit: 2e6 },
  { n: 510, density: 0.03, k: 120, minTax: -998, workLimit: 1e9, only: 'spectral', slices: 6 },
  { n: 200, density: 0.3, k: 50, minTax: -998, workLimit: 3e6, only: 'convex' },
  { n: 60, density: 1, k: 40, minTax: -998, falloff: 2, workLimit: 5e6 },
  { n: 250, density: 0.014, k: 40, minTax: -300, minHops: 3, workLimit: 1e7 },
  { n: 150, density: 0.05, k: 30, minTax: -998, minHops: 1, workLimit: 8e6 },
];

/**
 * Runs the solver until the engine has compiled its hot code, so that the first request is as fast as the rest.
 * Returns the names of the methods that ran.
 */
export function warmUp(): string[] {
  const warm = new Set<string>();
  const exercises = EXERCISES.map((shape) => ({ ...shape, instance: exercise(shape) }));
  const names = METHODS.map(({ name }) => name);
  const practise = (
    { instance, minHops, workLimit, slices = Infinity }: (typeof exercises)[number],
    only?: string,
  ) => {
    const without = only ? names.filter((name) => name !== only) : [];
    const constraints = minHops === undefined ? undefined : rulesFor(instance, minHops);
    const options = {
      timeBudgetMs: 1000,
      effort: 'full',
      seed: 1,
      workLimit,
      without,
      constraints,
      trace: true,
    } as const;
    const interruption = () => (slices-- > 0 ? undefined : 'cancelled');
    for (const { name, runs } of solve(instance, options, { now: () => 0, interruption }).trace?.methods ??
      [])
      if (runs > 0) warm.add(name);
  };
  for (const each of exercises) practise(each, each.only);
  // A method that its rivals always beat to the proof gets a turn alone.
  for (const name of names) for (const each of exercises) if (!warm.has(name)) practise(each, name);
  return names.filter((name) => warm.has(name));
}

/** Money, a quota and spacing. */
function rulesFor({ n, k }: Instance, minHops: number): Constraint[] {
  const junctions = allJunctions(n);
  const random = new Random(n);
  const factors = Float64Array.from(junctions, () => 10 + random.below(51));
  return [
    { kind: 'linear', junctions, factors, limit: 25 * k },
    atLeast(junctions.subarray(0, n / 4), k >> 2),
    { kind: 'hops', minHops },
  ];
}

/** With a `falloff`, a tax shrinks by that power of the difference between its ends' numbers. */
function exercise({ n, density, k, minTax, falloff = 0 }: (typeof EXERCISES)[number]): Instance {
  const random = new Random(n);
  const [from, to]: number[][] = [[], []];
  for (let first = 0; first < n; first++) {
    for (let second = 0; second < first; second++) {
      if (random.fraction() >= density) continue;
      from.push(first);
      to.push(second);
    }
  }
  const tax = Float64Array.from(
    from,
    (first, road) => (minTax + random.below(1001 - minTax)) * Math.round((n / (first - to[road])) ** falloff),
  );
  return { n, k, from: Int32Array.from(from), to: Int32Array.from(to), tax, decimals: 0 };
}
