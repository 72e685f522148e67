import { sumOfFloats } from '../lanes';
import { GRAM_ONE, Program } from './program';

/** The sum of a vector's squared cosines with all but the anchor: about how many others turn with it. */
function followingOf(program: Program, index: i32): f32 {
  const cosines = program.gram.from(index * program.stride);
  let sums = f32x4.splat(0);
  for (let column = 0; column < program.stride; column += 8)
    sums = f32x4.add(
      sums,
      f32x4.convert_i32x4_s(i32x4.dot_i16x8_s(cosines.vector(column), cosines.vector(column))),
    );
  const lean = f32(cosines[program.size - 1]);
  return sumOfFloats(sums) - lean * lean;
}

/** The pair to branch on, as size · the higher index + the lower: far from parallel, and both strong and much followed. */
export function choosePair(program: Program): i32 {
  const influence = program.scratch;
  for (let index = 0; index < program.size; index++)
    influence[index] = program.strength[index] * followingOf(program, index);
  let best = program.size;
  let top: f32 = 0;
  for (let row = 1; row < program.size; row++) {
    const cosines = program.gram.from(row * program.stride);
    for (let column = 0; column < row; column++) {
      const product = influence[row] * influence[column];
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
