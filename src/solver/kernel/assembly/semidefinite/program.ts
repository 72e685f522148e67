// What the mixing method works on:  max Σ_{a<b} M_ab v_a · v_b  over unit vectors, in single precision. M is the objective,
// plus the cuts times their multipliers, less a multiple of w wᵀ for the allowance. Nothing here is trusted: it only
// proposes multipliers, which a factorisation then checks.
import { create, Span } from '../memory';
import { CutList } from './cuts';
import { RANK } from '../mixing/vectors';

/** A cosine of 1 in the Gram matrix. Five of them fit in 16 bits. */
export const GRAM_ONE = 4096;
/** The pairs within a pentagon. */
const TERMS_PER_CUT = 10;

/**
 * A pair is two indices that share a cut. It holds their cosine and its opposite as integers, and then as floats the weight of
 * the cuts in which their signs are alike, and of those in which they are not.
 */
export const PAIR_BYTES = 16;

@unmanaged
export class Program {
  size: i32;
  /** The length of a row of the square matrices, a multiple of eight. */
  stride: i32;
  objective: Span<f32>;
  weights: Span<f32>;
  /** The size of the last pull on each vector. */
  strength: Span<f32>;
  cuts: CutList;
  /** Σ w_a v_a */
  sum: Span<f32>;
  pull: Span<f32>;
  barrierPull: Span<f32>;
  moments: Span<f32>;
  /** 0, 1, 2, … */
  everyIndex: Span<i32>;
  /** The vectors in 16 bits, in which products take half the time. */
  rounded: Span<i16>;
  gram: Span<i16>;

  /** The entries of M that the objective or a cut needs, row by row: a column and a value. */
  firstArc: Span<i32>;
  arcColumn: Span<i32>;
  arcValue: Span<f32>;

  /** Row by row, the pairs with a lower index. */
  firstPair: Span<i32>;
  pairs: Span<u8>;
  pairColumn: Span<i32>;
  pairObjective: Span<f32>;
  /** Two for each pair. */
  pairArcs: Span<i32>;
  /** Square. 0 where there is no pair. */
  pairOf: Span<i32>;

  /** For each cut in turn, the address of the cosine of each two of its literals. */
  terms: Span<u32>;
  steps: Span<f32>;
  /** One number for each index. */
  scratch: Span<f32>;
}

export function createMixingProgram(
  maxSize: i32,
  weights: Span<f32>,
  strength: Span<f32>,
  cuts: CutList,
): Program {
  const program = create<Program>();
  const square = maxSize * (maxSize + 8);
  const maxPairs = min(square >> 1, TERMS_PER_CUT * cuts.capacity) + 8;
  program.objective = Span.allocate<f32>(square);
  program.weights = weights;
  program.strength = strength;
  program.cuts = cuts;
  program.sum = Span.allocate<f32>(RANK);
  program.pull = Span.allocate<f32>(RANK);
  program.barrierPull = Span.allocate<f32>(RANK * maxSize);
  program.moments = Span.allocate<f32>(RANK * RANK);
  program.everyIndex = Span.allocate<i32>(maxSize + RANK);
  for (let index = 0; index < maxSize + RANK; index++) program.everyIndex[index] = index;
  program.rounded = Span.allocate<i16>(RANK * (maxSize + 8));
  program.gram = Span.allocate<i16>(square);
  program.firstArc = Span.allocate<i32>(maxSize + 1);
  program.arcColumn = Span.allocate<i32>(square);
  program.arcValue = Span.allocate<f32>(square);
  program.firstPair = Span.allocate<i32>(maxSize + 1);
  program.pairs = Span.allocate<u8>(PAIR_BYTES * maxPairs);
  program.pairColumn = Span.allocate<i32>(maxPairs);
  program.pairObjective = Span.allocate<f32>(maxPairs);
  program.pairArcs = Span.allocate<i32>(2 * maxPairs);
  program.pairOf = Span.allocate<i32>(square);
  program.terms = Span.allocate<u32>(TERMS_PER_CUT * cuts.capacity);
  program.steps = Span.allocate<f32>(cuts.capacity);
  program.scratch = Span.allocate<f32>(maxSize);
  return program;
}

export function resizeProgram(program: Program, size: i32): void {
  program.size = size;
  program.stride = (size + 7) & ~7;
}

/** Copies rows of a lower triangle that is packed by rows into the objective, divided by `scale`. */
export function unpackObjective(program: Program, packed: Span<f64>, scale: f64, first: i32, end: i32): void {
  const objective = program.objective;
  const stride = program.stride;
  for (let row = first; row < end; row++) {
    const source = packed.from((row * (row + 1)) >> 1);
    for (let column = 0; column < row; column++) {
      const value = f32(source[column] * (1 / scale));
      objective[row * stride + column] = value;
      objective[column * stride + row] = value;
    }
    objective[row * stride + row] = 0;
  }
}
