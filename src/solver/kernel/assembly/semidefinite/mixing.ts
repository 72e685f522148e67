// The primal half of an iteration: each vector turns towards the pull on it.
import { Span } from '../memory';
import { turn } from '../mixing/turn';
import { Program } from './program';
import { addMultiple, combineVectors, innerProduct, RANK } from '../mixing/vectors';

/** The length of Σ w_a v_a. The sum is kept, and `mixVectors` needs it wherever `penalty` is not 0. */
export function sumVectors(program: Program, vectors: Span<f32>): f32 {
  combineVectors(program.sum, program.weights, program.everyIndex, program.size, vectors);
  return sqrt(innerProduct(program.sum, program.sum));
}

/** Turns the vectors from `first` up to `end` towards the pull on them, overshooting by `momentum`. M has −`penalty` w wᵀ. */
export function mixVectors(
  program: Program,
  vectors: Span<f32>,
  first: i32,
  end: i32,
  penalty: f32,
  momentum: f32,
  barrier: f32,
): void {
  const pull = program.pull;
  for (let index = first; index < end; index++) {
    const vector = vectors.from(index * RANK);
    const arc = program.firstArc[index];
    const arcCount = program.firstArc[index + 1] - arc;
    combineVectors(pull, program.arcValue.from(arc), program.arcColumn.from(arc), arcCount, vectors);
    addMultiple(pull, barrier, program.barrierPull.from(index * RANK));
    program.strength[index] = turn(vector, pull, program.sum, program.weights[index], penalty, momentum);
  }
}
