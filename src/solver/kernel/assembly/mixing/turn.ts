// The step of the mixing method, which maximises Σ M_ab v_a · v_b over unit vectors by turning one at a time.
import { Span } from '../memory';
import { addMultiple, innerProduct, RANK } from './vectors';

/**
 * Turns a vector towards the pull on it, overshooting by `momentum`, and returns the size of that pull. `pull` comes without
 * the allowance's part of M, which is −`penalty` w wᵀ. Where that is not 0, `sum` is kept at Σ w_a v_a.
 */
export function turn(
  vector: Span<f32>,
  pull: Span<f32>,
  sum: Span<f32>,
  weight: f32,
  penalty: f32,
  momentum: f32,
): f32 {
  if (penalty > 0) {
    addMultiple(sum, -weight, vector);
    addMultiple(pull, -penalty * weight, sum);
  }
  const length = sqrt(innerProduct(pull, pull));
  if (length > 1e-15) {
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
  if (penalty > 0) addMultiple(sum, weight, vector);
  return length;
}
