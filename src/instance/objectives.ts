// Other objectives as the one that the solver knows. A road is watched if xᵤ + xᵥ − xᵤxᵥ = 1, so any quadratic function of
// the cameras is a tax on each road and a value at each junction:
//   w·[xᵤ ≠ xᵥ] = 2w·watched − w·xᵤ − w·xᵥ        q·xᵤxᵥ = −q·watched + q·xᵤ + q·xᵥ
import type { Instance } from './instance.js';

/** What one unit of weight adds: on a road to its tax and to the value of each end, and on a loop to its junction's. */
const FACTORS = {
  cover: { tax: 1, end: 0, loop: 1 },
  cut: { tax: 2, end: -1, loop: 0 },
  qubo: { tax: 1, end: -1, loop: -1 },
  maxQubo: { tax: -1, end: 1, loop: 1 },
  symmetricQubo: { tax: 2, end: -2, loop: -1 },
} as const;

export type Objective = keyof typeof FACTORS;
export const OBJECTIVES = Object.keys(FACTORS) as [Objective, ...Objective[]];

export const isQubo = (objective: Objective): boolean => objective !== 'cover' && objective !== 'cut';

/** `instance.value` holds the loops. A road that stands for both of its `listings` counts twice. */
export function asCover(instance: Instance, objective: Objective, listings: 1 | 2 = 1): Instance {
  const { n, from, to } = instance;
  const factors = FACTORS[objective];
  // Adding 0 turns −0 into 0.
  const tax = instance.tax.map((weight) => listings * factors.tax * weight + 0);
  const value = instance.value?.map((weight) => factors.loop * weight + 0) ?? new Float64Array(n);
  instance.tax.forEach((weight, road) => {
    value[from[road]] += listings * factors.end * weight;
    value[to[road]] += listings * factors.end * weight;
  });
  return { ...instance, tax, value };
}
