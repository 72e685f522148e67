import type { Arena } from '../kernel/arena.js';
import { type Descent, SteepestDescent } from './descent.js';
import type { Model } from './model.js';
import { Repair } from './repair.js';

export function descentOn(arena: Arena, model: Model): Descent {
  return model.constraints ? new Repair(arena, model) : new SteepestDescent(arena, model);
}
