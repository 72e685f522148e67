// A barrier, log det Vᵀ V, keeps the vectors spread over all their dimensions. Where its pull is in balance, the dual matrix
// is positive definite on their span, so the multipliers come out with room for a certificate. That costs the bound RANK times
// the barrier's weight.
import { Span } from '../memory';
import { Program } from './program';
import { addMultiple, combineVectors, RANK } from '../mixing/vectors';

/** Keeps the inverse finite when there are fewer vectors than dimensions. */
const RIDGE: f32 = 0.01;

/** Sets the barrier's pull, V (Vᵀ V)⁻¹. */
export function measureBarrier(program: Program, vectors: Span<f32>): void {
  const moments = program.moments;
  const column = program.scratch;
  for (let lane = 0; lane < RANK; lane++) {
    for (let index = 0; index < program.size; index++) column[index] = vectors[index * RANK + lane];
    combineVectors(moments.from(lane * RANK), column, program.everyIndex, program.size, vectors);
    moments[lane * RANK + lane] += RIDGE;
  }
  invert(moments);
  for (let index = 0; index < program.size; index++)
    combineVectors(
      program.barrierPull.from(index * RANK),
      vectors.from(index * RANK),
      program.everyIndex,
      RANK,
      moments,
    );
}

/** Gauss–Jordan in place. A positive definite matrix needs no pivoting. */
function invert(matrix: Span<f32>): void {
  for (let pivot = 0; pivot < RANK; pivot++) {
    const row = matrix.from(pivot * RANK);
    const inverse: f32 = 1 / max(RIDGE, row[pivot]);
    row[pivot] = 1;
    for (let lane = 0; lane < RANK; lane++) row[lane] *= inverse;
    for (let other = 0; other < RANK; other++) {
      if (other == pivot) continue;
      const factor = matrix[other * RANK + pivot];
      addMultiple(matrix.from(other * RANK), -factor, row);
      matrix[other * RANK + pivot] = -factor * inverse;
    }
  }
}
