import { GRAM_ONE, Program } from './program';

/** The pair to branch on, as size · the higher index + the lower: two strong vectors that are far from parallel. */
export function choosePair(program: Program): i32 {
  const strength = program.strength;
  let best = program.size;
  let top: f32 = 0;
  for (let row = 1; row < program.size; row++) {
    const cosines = program.gram.from(row * program.stride);
    for (let column = 0; column < row; column++) {
      const product = strength[row] * strength[column];
      if (product <= top) continue;
      const cosine = f32(abs(i32(cosines[column]))) / f32(GRAM_ONE);
      const score = product * (1 - cosine * cosine);
      if (score <= top) continue;
      top = score;
      best = row * program.size + column;
    }
  }
  return best;
}
