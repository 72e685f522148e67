// The generator's networks, with the taxes, shapes and constraints that only some methods are for.
import { costsOf } from '../../harness/costs.js';
import { allJunctions, type Constraint } from '../../src/instance/constraints.js';
import { generate, type Recipe } from '../../src/instance/generate.js';
import type { Instance } from '../../src/instance/instance.js';
import { asCover } from '../../src/instance/objectives.js';

export interface Network extends Omit<Recipe, 'seed' | 'shape'> {
  readonly shape: Recipe['shape'] | 'steiner';
  /** As in a spin glass, a tax shrinks by this power of the distance between its ends on a ring. */
  readonly falloff?: number;
  readonly minHops?: number;
  /** The budget, where a camera costs from 10 to 60. */
  readonly money?: number;
}

/** A hard vertex cover: a triangle for each of the 117 lines of the affine space of 27 points, with its corners joined to them. */
function steinerCover({ n, k }: Network): Instance {
  const digit = (point: number, unit: number) => Math.floor(point / unit) % 3;
  const [from, to]: number[][] = [[], []];
  for (let first = 0, corner = 27; first < 27; first++) {
    for (let second = 0; second < first; second++) {
      const third = [1, 3, 9].reduce(
        (sum, unit) => sum + unit * ((6 - digit(first, unit) - digit(second, unit)) % 3),
        0,
      );
      if (third > second) continue;
      from.push(corner, corner + 1, corner + 2, corner, corner + 1, corner + 2);
      to.push(corner + 1, corner + 2, corner, first, second, third);
      corner += 3;
    }
  }
  const tax = new Float64Array(from.length).fill(1);
  return { n, k, from: Int32Array.from(from), to: Int32Array.from(to), tax, decimals: 0 };
}

export function instanceOf(network: Network): Instance {
  const { shape, falloff } = network;
  if (shape === 'steiner') return steinerCover(network);
  const instance = generate({ ...network, shape, seed: 1 });
  if (!falloff) return instance;
  const { n, from, to, tax } = instance;
  const apart = (road: number) => Math.abs(from[road] - to[road]);
  const weightOf = (road: number) => (n / 2 / Math.min(apart(road), n - apart(road))) ** falloff;
  // Spin glasses are posed as cuts.
  return asCover({ ...instance, tax: tax.map((own, road) => Math.round(own * weightOf(road))) }, 'cut');
}

export function constraintsOf({ n, minHops, money }: Network): Constraint[] | undefined {
  const junctions = allJunctions(n);
  const constraints: Constraint[] = [];
  if (minHops) constraints.push({ kind: 'hops', minHops });
  if (money) constraints.push({ kind: 'linear', junctions, factors: costsOf(n), limit: money });
  return constraints.length > 0 ? constraints : undefined;
}
