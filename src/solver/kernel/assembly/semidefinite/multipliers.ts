// The dual half of an iteration: each cut's multiplier follows its violation, and the arcs of M follow the multipliers.
import { Span } from '../memory';
import { measurePairs, PAIR_ONE, roundVectors } from './cosines';
import { SELF_PAIR } from './layout';
import { PAIR_BYTES, Program } from './program';

/** A cut enters M this many moves ahead of its multiplier, which damps the oscillation between it and the vectors. */
const MOVES_AHEAD: f32 = 1.5;

/** A cut's terms, each the address of a cosine in a pair. A triangle has 3, and a pentagon 3 + 3 + 3 + 1. */
@unmanaged
class Terms {
  first: usize;
  second: usize;
  third: usize;

  @inline
  from(place: i32): Terms {
    return changetype<Terms>(changetype<usize>(this) + 4 * place);
  }

  @inline
  threeCosines(): i32 {
    return load<i32>(this.first) + load<i32>(this.second) + load<i32>(this.third);
  }

  @inline
  static press(term: usize, weight: f32): void {
    store<f32>(term, load<f32>(term, 8) + weight, 8);
  }

  @inline
  pressThree(weight: f32): void {
    Terms.press(this.first, weight);
    Terms.press(this.second, weight);
    Terms.press(this.third, weight);
  }

  @inline
  slack(size: i32): i32 {
    const triangle = PAIR_ONE + this.threeCosines();
    return size == 3
      ? triangle
      : triangle +
          PAIR_ONE +
          this.from(3).threeCosines() +
          this.from(6).threeCosines() +
          load<i32>(this.from(9).first);
  }

  /** Adds the cut's weight to its pairs, and returns the next cut's terms. */
  @inline
  pressAll(size: i32, weight: f32): Terms {
    this.pressThree(weight);
    if (size == 3) return this.from(3);
    this.from(3).pressThree(weight);
    this.from(6).pressThree(weight);
    Terms.press(this.from(9).first, weight);
    return this.from(10);
  }
}

/** Moves each cut's multiplier by its step times its violation, and its average by `recency` of the way. */
export function pressCuts(program: Program, vectors: Span<f32>, recency: f32): void {
  const cuts = program.cuts;
  const steps = program.steps;
  const unit = f32(1) / f32(PAIR_ONE);
  let terms = changetype<Terms>(program.terms);
  roundVectors(program, vectors);
  measurePairs(program);
  for (let place = 0, count = cuts.count; place < count; place++) {
    const cut = cuts.at(place);
    const size = i32(cut.size);
    const change = -unit * steps[place] * f32(terms.slack(size));
    const multiplier = atLeastZero(cut.multiplier + change);
    const weight = atLeastZero(multiplier + MOVES_AHEAD * change);
    cut.multiplier = multiplier;
    // The tiny term keeps an idle cut's average out of the subnormal range.
    cut.average += recency * (weight - cut.average) + 1e-12;
    terms = terms.pressAll(size, weight);
  }
  writeArcs(program);
}

/** Gives each cut its average weight in M. */
export function holdCuts(program: Program): void {
  const cuts = program.cuts;
  let terms = changetype<Terms>(program.terms);
  program.pairs.clear(PAIR_BYTES * program.firstPair[program.size]);
  for (let place = 0, count = cuts.count; place < count; place++) {
    const cut = cuts.at(place);
    terms = terms.pressAll(cut.size, cut.average);
  }
  writeArcs(program);
}

function writeArcs(program: Program): void {
  const arcValue = program.arcValue;
  const arcs = program.pairArcs;
  const objective = program.pairObjective;
  const pairs = program.pairs;
  for (let place = SELF_PAIR + 1, end = program.firstPair[program.size]; place < end; place++) {
    const pair = pairs.address(PAIR_BYTES * place);
    const value = objective[place] + load<f32>(pair, 8) - load<f32>(pair, 12);
    arcValue[arcs[2 * place]] = value;
    arcValue[arcs[2 * place + 1]] = value;
  }
}

function atLeastZero(value: f32): f32 {
  return 0.5 * (value + abs(value));
}
