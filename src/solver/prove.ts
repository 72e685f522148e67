import { optimisticBound } from './bounds/optimistic.js';
import type { Context, Slices } from './method.js';

export function* prove({ arena, model, standing }: Context): Slices {
  standing.tighten(optimisticBound(arena, model), 'optimistic');
  yield 20 * model.n;
}
