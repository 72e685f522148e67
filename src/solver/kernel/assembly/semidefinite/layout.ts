// Lays out a program for its present cuts: `markPairs`, then `layOutRows` over all rows in order, then `linkCuts`.
import { PAIR_BYTES, Program } from './program';

/** The pair that stands for an index with itself. */
export const SELF_PAIR = 0;
/** Pentagons are few, and their vectors are crowded mostly by triangles. */
const PENTAGON_STEP: f32 = 2.5;

export function markPairs(program: Program): void {
  const cuts = program.cuts;
  const stride = program.stride;
  const pairOf = program.pairOf;
  pairOf.clear(program.size * stride);
  for (let place = 0; place < cuts.count; place++) {
    const cut = cuts.at(place);
    const size = i32(cut.size);
    for (let first = 1; first < size; first++) {
      const row = i32(cut.literals[first] >> 1);
      for (let second = 0; second < first; second++) {
        const column = i32(cut.literals[second] >> 1);
        pairOf[row * stride + column] = -1;
        pairOf[column * stride + row] = -1;
      }
    }
  }
  program.firstPair[0] = SELF_PAIR + 1;
}

/** Returns the number of arcs so far. */
export function layOutRows(program: Program, first: i32, end: i32): i32 {
  const size = program.size;
  const stride = program.stride;
  const arcColumn = program.arcColumn;
  const arcValue = program.arcValue;
  let arc = program.firstArc[first];
  let pair = program.firstPair[first];
  for (let row = first; row < end; row++) {
    const objective = program.objective.from(row * stride);
    const pairOf = program.pairOf.from(row * stride);
    pairOf[row] = SELF_PAIR;
    // Every entry is written and only some are kept, since a branch here would be a coin toss.
    for (let column = 0; column < row; column++) {
      const isPair = i32(pairOf[column] != 0);
      const value = objective[column];
      arcColumn[arc] = column;
      arcValue[arc] = value;
      program.pairColumn[pair] = column;
      program.pairObjective[pair] = value;
      program.pairArcs[2 * pair] = arc;
      program.pairArcs[2 * pair + 1] = program.pairOf[column * stride + row] - 1;
      pairOf[column] = pair;
      pair += isPair;
      arc += isPair | i32(value != 0);
    }
    // Above the diagonal, a pair's mark becomes its arc plus one, for the later row to find.
    for (let column = row + 1; column < size; column++) {
      const isPair = i32(pairOf[column] != 0);
      const value = objective[column];
      arcColumn[arc] = column;
      arcValue[arc] = value;
      pairOf[column] = arc + 1;
      arc += isPair | i32(value != 0);
    }
    program.firstArc[row + 1] = arc;
    program.firstPair[row + 1] = pair;
  }
  return arc;
}

export function pairCount(program: Program): i32 {
  return program.firstPair[program.size];
}

/**
 * Points each cut at its pairs, and chooses its step. A vector gives way by the pressure on it over
 * its strength, so crowded or weak ones call for small steps. Returns the number of terms.
 */
export function linkCuts(program: Program, step: f32): i32 {
  const cuts = program.cuts;
  const stride = program.stride;
  const load = program.scratch;
  let term = 0;
  load.clear(program.size);
  for (let place = 0; place < cuts.count; place++) {
    const cut = cuts.at(place);
    const size = i32(cut.size);
    for (let first = 0; first < size; first++) {
      const literal = i32(cut.literals[first]);
      load[literal >> 1] += 1;
      for (let second = 0; second < first; second++) {
        const other = i32(cut.literals[second]);
        const pair = program.pairOf[(max(literal, other) >> 1) * stride + (min(literal, other) >> 1)];
        program.terms[term++] = u32(program.pairs.address(PAIR_BYTES * pair + 4 * ((literal ^ other) & 1)));
      }
    }
  }
  for (let index = 0; index < program.size; index++)
    load[index] = (load[index] + 1) / (0.01 + program.strength[index]);
  for (let place = 0; place < cuts.count; place++) {
    const cut = cuts.at(place);
    let crowding: f32 = 0;
    for (let member = 0; member < i32(cut.size); member++) crowding += load[cut.literals[member] >> 1];
    program.steps[place] = ((cut.size > 3 ? PENTAGON_STEP : 1) * step) / crowding;
  }
  return term;
}
