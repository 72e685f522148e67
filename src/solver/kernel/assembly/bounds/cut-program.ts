// A linear program over variables in [0, 1]: maximise cost · x subject to rows of ±1 entries and one price on the
// junctions' variables. It is solved by the proximal method of `linear.ts`, a row at a time.
import { PLACED, RULED_OUT, UNDECIDED } from '../fixing';
import { clamp } from '../lanes';
import { create, Span } from '../memory';
import { Model } from '../model';
import { balancePrice } from './price';

/** A level that no multiplier can bring back into range. */
const PINNED: f64 = 1e300;

/**
 * Row r is Σ literals ≤ `limit[r]`. A literal is 2 · variable, plus 1 for a minus sign.
 * Variables are the junctions, then the roads. Everything that a branch saves and restores is passed in.
 */
@unmanaged
export class CutProgram {
  model: Model;
  variableCount: i32;
  cost: Span<f64>;
  fixings: Span<u8>;
  /** The row count, then where each row ends in `literals`, after a leading 0. */
  rowBounds: Span<i32>;
  literals: Span<i32>;
  limit: Span<f64>;
  multiplier: Span<f64>;
  /** The current point, each variable between 0 and 1. */
  point: Span<f64>;
  reducedCost: Span<f64>;
  level: Span<f64>;
  price: f64;

  @inline
  get rowCount(): i32 {
    return this.rowBounds[0];
  }

  @inline
  rowStart(row: i32): i32 {
    return this.rowBounds[row + 1];
  }
}

export function createCutProgram(
  model: Model,
  variableCount: i32,
  cost: Span<f64>,
  fixings: Span<u8>,
  rowBounds: Span<i32>,
  literals: Span<i32>,
  limit: Span<f64>,
  multiplier: Span<f64>,
  point: Span<f64>,
  reducedCost: Span<f64>,
): CutProgram {
  const program = create<CutProgram>();
  program.model = model;
  program.variableCount = variableCount;
  program.cost = cost;
  program.fixings = fixings;
  program.rowBounds = rowBounds;
  program.literals = literals;
  program.limit = limit;
  program.multiplier = multiplier;
  program.point = point;
  program.reducedCost = reducedCost;
  program.level = Span.allocate<f64>(variableCount);
  return program;
}

function signOf(literal: i32): f64 {
  return reinterpret<f64>((i64(literal) << 63) | reinterpret<i64>(1.0));
}

/** Recounts the reduced costs from the multipliers, sets the levels from them, and returns the dual value. */
export function cutProgramBound(program: CutProgram, price: f64, width: f64): f64 {
  const model = program.model;
  const reducedCost = program.reducedCost;
  let bound = price * model.k;
  program.price = price;
  reducedCost.copyFrom(program.cost, program.variableCount);
  for (let row = 0; row < program.rowCount; row++) {
    const multiplier = program.multiplier[row];
    bound += multiplier * program.limit[row];
    for (let place = program.rowStart(row), end = program.rowStart(row + 1); place < end; place++) {
      reducedCost[program.literals[place] >> 1] -= signOf(program.literals[place]) * multiplier;
    }
  }
  for (let variable = 0; variable < program.variableCount; variable++) {
    if (variable < model.n) reducedCost[variable] -= price;
    const fixing = variable < model.n ? program.fixings[variable] : UNDECIDED;
    if (fixing == UNDECIDED) {
      bound += max(0, reducedCost[variable]);
      program.level[variable] = reducedCost[variable] + width * program.point[variable];
    } else {
      if (fixing == PLACED) bound += reducedCost[variable];
      program.level[variable] = fixing == RULED_OUT ? -PINNED : PINNED;
    }
  }
  return bound;
}

function relaxRows(program: CutProgram, width: f64): void {
  const level = program.level;
  const literals = program.literals;
  let start = 0;
  for (let row = 0; row < program.rowCount; row++) {
    const end = program.rowStart(row + 1);
    let excess = -program.limit[row] * width;
    for (let place = start; place < end; place++) {
      excess += signOf(literals[place]) * clamp(level[literals[place] >> 1], 0, width);
    }
    const change = clamp(excess / (end - start), -program.multiplier[row], Infinity);
    if (change != 0) {
      program.multiplier[row] += change;
      for (let place = start; place < end; place++)
        level[literals[place] >> 1] -= signOf(literals[place]) * change;
    }
    start = end;
  }
}

function movePrice(program: CutProgram, width: f64): void {
  const model = program.model;
  const level = program.level;
  if (model.k == model.n) return;
  for (let junction = 0; junction < model.n; junction++) level[junction] += program.price;
  program.price = balancePrice(level, model.n, model.k, width, program.price);
  for (let junction = 0; junction < model.n; junction++) level[junction] -= program.price;
}

/** Makes `steps` proximal steps, and returns the new price. */
export function relaxCutProgram(program: CutProgram, width: f64, steps: i32): f64 {
  const widths = f64x2.splat(width);
  for (let step = 0; step < steps; step++) {
    relaxRows(program, width);
    movePrice(program, width);
    for (let variable = 0; variable < program.variableCount; variable += 2) {
      const level = program.level.vector(variable);
      const centre = f64x2.pmin(f64x2.pmax(level, f64x2.splat(0)), widths);
      const oldCentre = f64x2.mul(program.point.vector(variable), widths);
      program.level.setVector(variable, f64x2.add(level, f64x2.sub(centre, oldCentre)));
      program.point.setVector(variable, f64x2.div(centre, widths));
    }
  }
  return program.price;
}
