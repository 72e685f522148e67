import type { AnyMethod } from '../core/method.js';
import { linear } from './bounds/linear.js';
import { ranked } from './bounds/ranked.js';
import { branching } from './exact/branching.js';
import { contraction } from './exact/contraction/contraction.js';
import { cycles } from './exact/cycles.js';
import { elimination } from './exact/elimination/elimination.js';
import { mincut } from './exact/mincut.js';
import { semidefinite } from './exact/semidefinite/relaxation.js';
import { spectral } from './exact/spectral/spectral.js';
import { annealing } from './search/annealing.js';
import { tabu } from './search/tabu.js';
import { weighting } from './search/weighting.js';

/** The scheduler, the trace, the warm-up, the brute-force test and the benchmark all walk this list, in its order. */
export const METHODS: readonly AnyMethod[] = [
  annealing,
  tabu,
  weighting,
  linear,
  ranked,
  branching,
  elimination,
  mincut,
  contraction,
  cycles,
  semidefinite,
  spectral,
];
