import type { AnyMethod } from './method.js';
import { convex } from '../bounds/convex/convex.js';
import { dual } from '../bounds/dual.js';
import { lagrangian } from '../bounds/lagrangian/lagrangian.js';
import { simplex } from '../exact/lp/simplex.js';
import { ejection } from '../heuristics/ejection.js';
import { neighbourhoods } from '../heuristics/neighbourhoods.js';
import { linear } from '../bounds/linear.js';
import { ranked } from '../bounds/ranked.js';
import { branching } from '../exact/branching.js';
import { contraction } from '../exact/contraction/contraction.js';
import { cycles } from '../exact/cycles.js';
import { elimination } from '../exact/elimination/elimination.js';
import { mincut } from '../exact/mincut.js';
import { semidefinite } from '../exact/semidefinite/relaxation.js';
import { lowRank } from '../bounds/low-rank/low-rank.js';
import { annealing } from '../heuristics/annealing.js';
import { tabu } from '../heuristics/tabu.js';
import { weighting } from '../heuristics/weighting.js';

/** The scheduler, the trace, the warm-up, the brute-force test and the benchmark all walk this list, in its order. */
export const METHODS: readonly AnyMethod[] = [
  annealing,
  tabu,
  weighting,
  ejection,
  neighbourhoods,
  linear,
  ranked,
  convex,
  dual,
  branching,
  elimination,
  mincut,
  contraction,
  cycles,
  semidefinite,
  lowRank,
  simplex,
  lagrangian,
];
