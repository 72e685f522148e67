// The primal half of an iteration: each vector turns towards the pull on it.
import { Span } from '../memory';
import { Program } from './program';
import { addMultiple, combineVectors, innerProduct, RANK } from './vectors';

/** The length of Σ w_a v_a. The sum is kept, and `mixVectors` needs it wherever `penalty` is not 0. */
export function sumVectors(program: Program, vectors: Span<f32>): f32 {
  combineVectors(program.sum, program.weights, program.everyOffset, program.size, vectors);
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
    const weight = program.weights[index];
    const arc = program.firstArc[index];
    const arcCount = program.firstArc[index + 1] - arc;
    combineVectors(pull, program.arcValue.from(arc), program.arcOffset.from(arc), arcCount, vectors);
    addMultiple(pull, barrier, program.barrierPull.from(index * RANK));
    if (penalty > 0) {
      addMultiple(program.sum, -weight, vector);
      addMultiple(pull, -penalty * weight, program.sum);
    }
    const length = sqrt(innerProduct(pull, pull));
    program.strength[index] = length;
    if (length > 1e-15) turn(vector, pull, length, momentum);
    if (penalty > 0) addMultiple(program.sum, weight, vector);
  }
}

function turn(vector: Span<f32>, pull: Span<f32>, length: f32, momentum: f32): void {
  const cosine = innerProduct(pull, vector) / length;
  const ahead = momentum + 1;
  const norm = sqrt(ahead * ahead + momentum * momentum - ahead * momentum * cosine * 2);
  const pullShare = f32x4.splat(ahead / (length * norm));
  const oldShare = f32x4.splat(momentum / norm);
  // The tiny term keeps dying components out of the subnormal range, which is slow.
  const floor = f32x4.splat(1e-12);
  for (let lane = 0; lane < RANK; lane += 4) {
    const turned = f32x4.sub(
      f32x4.mul(pullShare, pull.vector(lane)),
      f32x4.mul(oldShare, vector.vector(lane)),
    );
    vector.setVector(lane, f32x4.add(turned, floor));
  }
}
