// Finds violated cuts in the Gram matrix: triangles by trying all, and pentagons by local search from the cuts in use.
import { allocate, create, Span } from '../memory';
import { Random } from '../random';
import { partitionLargest } from '../select';
import { createCutList, Cut, CUT_BYTES, CutList, MAX_CUT_SIZE } from './cuts';
import { GRAM_ONE, Program } from './program';

@unmanaged
export class CutFinder {
  program: Program;
  candidates: CutList;
  wanted: i32;
  /** What a violation must exceed. It rises once there are enough candidates. */
  threshold: i32;
  ranked: Span<f64>;
  trial: Cut;
  /** The product of the trial's sum of vectors with each vector. */
  field: Span<i16>;
  fieldWithout: Span<i16>;
  /** All ones for the indices outside the trial. */
  outside: Span<i16>;
  random: Random;
}

export function createCutFinder(maxSize: i32, maxWanted: i32, seed: u32): CutFinder {
  const finder = create<CutFinder>();
  finder.candidates = createCutList(Span.allocate<u8>(2 * maxWanted * CUT_BYTES), 2 * maxWanted);
  finder.ranked = Span.allocate<f64>(2 * maxWanted);
  finder.trial = changetype<Cut>(allocate(CUT_BYTES));
  finder.field = Span.allocate<i16>(maxSize + 8);
  finder.fieldWithout = Span.allocate<i16>(maxSize + 8);
  finder.outside = Span.allocate<i16>(maxSize + 8);
  finder.random = Random.seeded(seed);
  return finder;
}

/** Starts a search for the `wanted` most violated cuts. */
export function wantCuts(finder: CutFinder, program: Program, wanted: i32, minViolation: f32): void {
  finder.program = program;
  finder.candidates.clear();
  finder.wanted = wanted;
  finder.threshold = i32(minViolation * f32(GRAM_ONE));
  for (let index = 0; index < finder.program.stride; index++)
    finder.outside[index] = index < finder.program.size ? -1 : 0;
}

function keepWanted(finder: CutFinder): void {
  const candidates = finder.candidates;
  const count = candidates.count;
  if (count <= finder.wanted) return;
  for (let place = 0; place < count; place++) finder.ranked[place] = candidates.at(place).multiplier;
  partitionLargest(finder.ranked, count, finder.wanted);
  finder.threshold = i32(finder.ranked[finder.wanted - 1]);
  candidates.clear();
  for (let place = 0; place < count; place++) {
    const cut = candidates.at(place);
    if (cut.multiplier > f32(finder.threshold)) candidates.add(cut, cut.key());
  }
}

function offerTrial(finder: CutFinder, violation: i32): void {
  const key = finder.trial.key();
  if (finder.program.cuts.has(key) || finder.candidates.has(key)) return;
  // The fraction breaks ties.
  finder.trial.multiplier = f32(violation) + f32(key >> 24) / 256;
  finder.candidates.add(finder.trial, key);
  if (finder.candidates.count == 2 * finder.wanted) keepWanted(finder);
}

/** Ends the search, and adds what it found to the program. Returns the least violation that was still of interest. */
export function adoptCuts(finder: CutFinder): f32 {
  keepWanted(finder);
  for (let place = 0; place < finder.candidates.count; place++) {
    const cut = finder.candidates.at(place);
    cut.multiplier = cut.average = 0;
    finder.program.cuts.add(cut, cut.key());
  }
  return f32(finder.threshold) / f32(GRAM_ONE);
}

function largestOf(lanes: v128): i32 {
  let folded = i16x8.max_s(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  folded = i16x8.max_s(folded, i32x4.shuffle(folded, folded, 1, 0, 3, 2));
  return i16x8.extract_lane_s(i16x8.max_s(folded, i32x4.shr_u(folded, 16)), 0);
}

function triangleViolations(left: v128, right: v128, between: v128): v128 {
  return i16x8.max_s(
    i16x8.sub(i16x8.abs(i16x8.add(left, right)), between),
    i16x8.add(i16x8.abs(i16x8.sub(left, right)), between),
  );
}

/** Offers the most violated choice of signs for three indices. */
function offerTriangle(finder: CutFinder, first: i32, second: i32, third: i32): void {
  const gram = finder.program.gram;
  const stride = finder.program.stride;
  const between = i32(gram[first * stride + second]);
  const left = i32(gram[first * stride + third]);
  const right = i32(gram[second * stride + third]);
  const alike = abs(left + right) - between;
  const opposite = abs(left - right) + between;
  const violation = max(alike, opposite) - GRAM_ONE;
  if (violation <= finder.threshold) return;
  const isOpposite = opposite > alike;
  const trial = finder.trial;
  trial.size = 3;
  trial.literals[0] = u16(2 * first);
  trial.literals[1] = u16(2 * second + i32(isOpposite));
  trial.literals[2] = u16(2 * third + i32((isOpposite ? left - right : left + right) > 0));
  offerTrial(finder, violation);
}

/**
 * Offers two triangles for `first` and each index below it: the one with the anchor, since those are most of what binds where
 * cameras are few, and the most violated one with a still lower index.
 */
export function findTriangles(finder: CutFinder, first: i32): void {
  const gram = finder.program.gram;
  const stride = finder.program.stride;
  const firstRow = gram.from(first * stride);
  const anchor = finder.program.size - 1;
  for (let second = 0; second < first; second++) {
    offerTriangle(finder, first, second, anchor);
    const secondRow = gram.from(second * stride);
    const between = i16x8.splat(firstRow[second]);
    let worst = i16x8.splat(0);
    for (let block = 0; block < second; block += 8)
      worst = i16x8.max_s(
        worst,
        triangleViolations(firstRow.vector(block), secondRow.vector(block), between),
      );
    if (!v128.any_true(i16x8.gt_s(worst, i16x8.splat(i16(GRAM_ONE + finder.threshold))))) continue;
    const largest = largestOf(worst);
    let third = 0;
    for (let hits = 0; !hits; third += hits ? ctz(hits) : 8) {
      const violations = triangleViolations(firstRow.vector(third), secondRow.vector(third), between);
      hits = i16x8.bitmask(i16x8.eq(violations, i16x8.splat(i16(largest))));
    }
    if (third < anchor) offerTriangle(finder, first, second, third);
  }
}

/** The largest size outside the trial in the field plus a literal's row. That sum is left in `target`. */
function addToField(finder: CutFinder, literal: i32, target: Span<i16>): i32 {
  const stride = finder.program.stride;
  const row = finder.program.gram.from((literal >> 1) * stride);
  const sign = i16x8.splat(i16(1 - 2 * (literal & 1)));
  const field = finder.field;
  const outside = finder.outside;
  let largest = i16x8.splat(0);
  for (let block = 0; block < stride; block += 8) {
    const sum = i16x8.add(field.vector(block), i16x8.mul(sign, row.vector(block)));
    target.setVector(block, sum);
    largest = i16x8.max_s(largest, v128.and(i16x8.abs(sum), outside.vector(block)));
  }
  return largestOf(largest);
}

/** The literal outside the trial that shortens its sum the most, given the `largest` size there, which is not 0. */
function bestLiteral(finder: CutFinder, largest: i32): i32 {
  let index = 0;
  for (let hits = 0; !hits; index += hits ? ctz(hits) : 8) {
    const sizes = v128.and(i16x8.abs(finder.field.vector(index)), finder.outside.vector(index));
    hits = i16x8.bitmask(i16x8.eq(sizes, i16x8.splat(i16(largest))));
  }
  return 2 * index + i32(finder.field[index] > 0);
}

function fieldAt(finder: CutFinder, literal: i32): i32 {
  return (1 - 2 * (literal & 1)) * i32(finder.field[literal >> 1]);
}

function seat(finder: CutFinder, place: i32, literal: i32): i32 {
  finder.trial.literals[place] = u16(literal);
  finder.outside[literal >> 1] = 0;
  return addToField(finder, literal, finder.field);
}

/** Takes three literals of `seed`, a random one and the best fifth, and then swaps one at a time while that shortens their sum. */
function growPentagon(finder: CutFinder, seed: Cut): void {
  const literals = finder.trial.literals;
  const size = MAX_CUT_SIZE;
  const start = finder.random.below(seed.size);
  let count = 0;
  let largest = 0;
  finder.field.clear(finder.program.stride);
  for (; count < 3; count++) largest = seat(finder, count, seed.literals[(start + count) % i32(seed.size)]);
  const index = finder.random.below(finder.program.size);
  if (finder.outside[index]) largest = seat(finder, count++, 2 * index + i32(finder.field[index] > 0));
  for (; count < size && largest > 0; count++) largest = seat(finder, count, bestLiteral(finder, largest));
  for (
    let place = 0, unchanged = 1;
    count == size && unchanged < size;
    place = place + 1 < size ? place + 1 : 0
  ) {
    const literal = i32(literals[place]);
    unchanged++;
    largest = addToField(finder, literal ^ 1, finder.fieldWithout);
    if (largest <= max(0, GRAM_ONE - fieldAt(finder, literal)) + 2) continue;
    finder.field.copyFrom(finder.fieldWithout, finder.program.stride);
    seat(finder, place, bestLiteral(finder, largest));
    finder.outside[literal >> 1] = -1;
    unchanged = 1;
  }
  let square = 0;
  for (let place = 0; place < count; place++) {
    square += fieldAt(finder, literals[place]);
    finder.outside[literals[place] >> 1] = -1;
  }
  finder.trial.size = u16(size);
  const violation = (GRAM_ONE - square) >> 1;
  if (count == size && violation > finder.threshold) offerTrial(finder, violation);
}

/** Starts from `tries` of the cuts in use. */
export function growPentagons(finder: CutFinder, tries: i32): void {
  const cuts = finder.program.cuts;
  for (; tries > 0 && cuts.count > 0; tries--) growPentagon(finder, cuts.at(finder.random.below(cuts.count)));
}
