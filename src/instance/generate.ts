import { siteInCity } from './generate-city.js';
import { pairCount, STRUCTURED_SHAPES, type StructuredShape } from './generate-shapes.js';
import { drawUniform } from './generate-uniform.js';
import type { Instance } from './instance.js';
import { Random } from './random.js';
import type { Link, ShapeSize } from './shape.js';
import { allocateRoads } from './roads.js';
import { CONTEST } from './score.js';

export type ShapeName = 'uniform' | StructuredShape;
export const SHAPE_NAMES = ['uniform', ...Object.keys(STRUCTURED_SHAPES)] as [ShapeName, ...ShapeName[]];

/** The same recipe gives the same instance on every machine. */
export interface Recipe {
  readonly shape: ShapeName;
  readonly n: number;
  readonly k: number;
  readonly seed: number;
  /** For `uniform`: at most the number of pairs, and at least `n` − 1 if `connected`. */
  readonly m?: number;
  readonly connected?: boolean;
  /** For the shapes that have one: below `n`. */
  readonly width?: number;
  readonly minTax?: number;
  readonly maxTax?: number;
}

const DEFAULT_ROADS_PER_JUNCTION = 3;
/** Traffic below this share of the most does not pay for watching it, as on a third of a city's roads. */
const BREAK_EVEN_TRAFFIC = 0.03;

function sizeOf({ n, width }: Recipe, shape: StructuredShape): ShapeSize {
  return { n, width: width ?? Math.max(1, Math.min(n - 1, STRUCTURED_SHAPES[shape].defaultWidth?.(n) ?? 1)) };
}

export function roadCountOf(recipe: Recipe): number {
  const { shape, n, m } = recipe;
  if (shape === 'uniform') return m ?? Math.min(pairCount(n), DEFAULT_ROADS_PER_JUNCTION * n);
  return STRUCTURED_SHAPES[shape].roadCount(sizeOf(recipe, shape));
}

/** Junctions and roads are shuffled, so that their order gives no shape away. */
export function generate(recipe: Recipe): Instance {
  const { shape, n, k, seed, connected = false, minTax = CONTEST.minTax, maxTax = CONTEST.maxTax } = recipe;
  const random = new Random(seed);
  const m = roadCountOf(recipe);
  const { from, to, tax } = allocateRoads(m);
  const [labels, places] = [random.permutation(n), random.permutation(m)];
  let linked = 0;
  const link: Link = (u, v, traffic) => {
    const road = places[linked++];
    from[road] = labels[u];
    to[road] = labels[v];
    tax[road] =
      traffic === undefined
        ? minTax + random.below(maxTax - minTax + 1)
        : Math.min(
            maxTax,
            Math.max(minTax, Math.round(maxTax * traffic) - Math.round(maxTax * BREAK_EVEN_TRAFFIC)),
          );
  };
  if (shape === 'uniform') drawUniform(n, m, connected, link, random);
  else STRUCTURED_SHAPES[shape].draw(sizeOf(recipe, shape), link, random);
  return { n, k, from, to, tax, decimals: 0 };
}

/** By junction, the sites of the city that `generate` draws. */
export function sitesOf(recipe: Recipe) {
  const { n, seed } = recipe;
  const [random, size] = [new Random(seed), sizeOf(recipe, 'city')];
  const [x, y, cost, group] = [
    new Float64Array(n),
    new Float64Array(n),
    new Float64Array(n),
    new Int32Array(n),
  ];
  // The shuffle of the junctions is the first thing that `generate` draws, too.
  random.permutation(n).forEach((label, v) => {
    const site = siteInCity(size, v, random);
    [x[label], y[label], cost[label], group[label]] = [site.x, site.y, site.cost, site.district];
  });
  return { x, y, cost, group };
}
