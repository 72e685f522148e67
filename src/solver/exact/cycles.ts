// The linear relaxation with odd-cycle inequalities. With z_ij = 1 where exactly one end of a road has a camera,
//
//     profit = Σ (gain_i − ½ Σ_j tax_ij) x_i + Σ ½ tax_ij z_ij
//
// and every set obeys rows A·(x, z) ≤ b. For any multipliers y ≥ 0 and price ≥ 0, the profit is therefore at most
// y·b + price · k + the sum of the positive reduced costs. Solving well only makes that lower, never wrong.
import type { Context, ExactMethod } from '../run/method.js';
import { isSparse, magnitude, typicalSpread, type Model } from '../model/model.js';
import { roundingMargin } from '../model/rounding.js';
import { inSlices, Meter, SLICE_WORK, type Slices } from '../model/slices.js';
import type { Relaxation, Round } from '../tree/relaxation.js';
import { PLACED, RULED_OUT, UNDECIDED } from '../kernel/exports.generated.js';
import type { Float64Span, Int32Span, Pointer, Uint8Span } from '../kernel/spans.js';
import { FAVOURED_PROOF } from '../run/proof-stats.js';
import { branchAndBound } from '../tree/branch-and-bound.js';
import { JunctionBranching, type FixingRelaxation } from '../tree/junction-branching.js';
import { semidefinite } from './semidefinite/relaxation.js';

const MAX_DEGREE = 60;
/** Cycles cannot close a gap of more than this many typical spreads per junction, though they still narrow it. */
const MAX_GAP = 0.11;
/** Room for rows, for each variable. Streets keep about one and a half, and only small dense cores need the most. */
const ROWS = { most: 8, least: 2.5, spare: 400_000 };
const LITERALS_PER_ROW = 8;
const STEPS_PER_ROUND = 20;
/** How softly a variable follows its reduced cost, as a share of the typical spread. */
const WIDTH_SHARE = 0.1;
/** Softness limits how close the bound gets, so it narrows while the root's rounds close less than `progress` of the gap. Set on real cities. */
const NARROWING = { progress: 0.05, factor: 0.8, most: 20 };
const MIN_VIOLATION = 0.02;
/** The search for cycles may take this much work for each unit spent on the multipliers. */
const SEPARATION_SHARE = 0.7;
const LITERAL_WORK = 4;
const ARC_WORK = 15;
const TRIANGLE_WORK = 60;
/** For each junction and road. */
const CUT_START = 1000;

interface Saved {
  readonly bytes: number;
  readonly price: number;
  readonly arrays: readonly (Int32Array | Float64Array)[];
}

export const cycles: ExactMethod = {
  name: 'cycles',
  kind: 'exact',
  whyNot(context) {
    const { model, limits } = context;
    if (!isSparse(model, MAX_DEGREE)) return 'it is weak on a dense network';
    if (firstBoundWork(model) > limits.workLeft() / 2) return 'the budget is too short for its first bound';
    return isTooWideForCycles(context) && !semidefinite.whyNot?.(context)
      ? 'the semidefinite bound does more for so wide a gap'
      : undefined;
  },
  firstBoundWork,
  bytes: ({ n, roadCount }) => (4 * LITERALS_PER_ROW + 36) * maxRowsOf(n + roadCount) + 56 * (n + roadCount),
  weight: ({ stats, bounds }) => stats.weightOf('cycles', bounds),
  // It takes much memory, and a minimum cut often finishes by then.
  delay: ({ model, stats }) =>
    stats.rivals.includes('mincut') ? (CUT_START * (model.n + model.roadCount)) / FAVOURED_PROOF : 0,
  relaxation,
  run: (context) => branchAndBound(context, relaxation(context)),
};

export function isTooWideForCycles({ model, bounds }: Context): boolean {
  return bounds.upperBound - bounds.profit > MAX_GAP * model.n * typicalSpread(model);
}

function relaxation(context: Context): Relaxation<unknown> {
  return new JunctionBranching(context, new CycleRelaxation(context));
}

/** It takes about five rounds to get below the linear bound. */
function firstBoundWork({ roadCount }: Model): number {
  return 3000 * roadCount;
}

function maxRowsOf(variableCount: number): number {
  return Math.min(ROWS.most * variableCount, Math.ceil(ROWS.least * variableCount) + ROWS.spare);
}

class CycleRelaxation implements FixingRelaxation<Saved> {
  readonly method = 'cycles';
  readonly persistence = { root: 50, node: 6 };
  private readonly program: Pointer<'CutProgram'>;
  private readonly separator: Pointer<'Separator'>;
  private readonly cost: Float64Span;
  private readonly arcVariable: Int32Span;
  private readonly kernelFixings: Uint8Span;
  /** The row count, a 0, then where each row ends. */
  private readonly rowBounds: Int32Span;
  private readonly literals: Int32Span;
  private readonly limit: Float64Span;
  private readonly multiplier: Float64Span;
  private readonly point: Float64Span;
  private readonly reducedCost: Float64Span;
  private readonly leastWidth: number;
  private readonly modelSize: number;
  private fixings: Uint8Array = new Uint8Array();
  private width: number;
  private rootBound = Infinity;
  private hasCosts = false;
  private price = 0;
  private nextSource = 0;

  constructor(private readonly context: Context) {
    const { arena, model } = context;
    const variableCount = model.n + model.roadCount;
    const maxRows = maxRowsOf(variableCount);
    const cost = (this.cost = arena.float64(variableCount));
    const arcVariable = (this.arcVariable = arena.int32(2 * model.roadCount));
    this.kernelFixings = arena.uint8(model.n);
    this.rowBounds = arena.int32(maxRows + 2);
    this.literals = arena.int32(LITERALS_PER_ROW * maxRows);
    this.limit = arena.float64(maxRows);
    this.multiplier = arena.float64(maxRows);
    this.point = arena.float64(variableCount).fill(0.5);
    this.reducedCost = arena.float64(variableCount);
    this.program = arena.kernel.createCutProgram({
      model: model.address,
      variableCount,
      cost,
      fixings: this.kernelFixings,
      rowBounds: this.rowBounds,
      literals: this.literals,
      limit: this.limit,
      multiplier: this.multiplier,
      point: this.point,
      reducedCost: this.reducedCost,
    });
    this.separator = arena.kernel.createSeparator(this.program, arcVariable, maxRows, this.literals.length);
    this.width = WIDTH_SHARE * typicalSpread(model);
    this.leastWidth = this.width / NARROWING.most;
    this.modelSize = 4 * magnitude(model);
  }

  private get rowCount(): number {
    return this.rowBounds[0];
  }

  private get literalCount(): number {
    return this.rowBounds[this.rowCount + 1];
  }

  /** The parts of the arrays that are in use. */
  private get state(): (Int32Array | Float64Array)[] {
    const { rowCount } = this;
    return [
      this.rowBounds.subarray(0, rowCount + 2),
      this.literals.subarray(0, this.literalCount),
      this.limit.subarray(0, rowCount),
      this.multiplier.subarray(0, rowCount),
      this.point,
    ];
  }

  save(): Saved {
    const arrays = this.state.map((array) => array.slice());
    return { arrays, price: this.price, bytes: arrays.reduce((sum, array) => sum + array.byteLength, 0) };
  }

  *enter(fixings: Uint8Array, parent: Saved | undefined): Slices {
    this.fixings = fixings;
    if (!this.hasCosts) yield* this.writeCosts();
    if (parent) {
      this.price = parent.price;
      [this.rowBounds, this.literals, this.limit, this.multiplier, this.point].forEach((array, index) =>
        array.set(parent.arrays[index]),
      );
    } else {
      // From the middle of the cube, this takes the two rows of each road that make up the roof dual.
      yield* this.addTriangleRows(-1);
    }
    yield 10 * this.point.length;
  }

  *improve(isRoot: boolean): Slices<Round> {
    const { kernel } = this.context.arena;
    const { program, width } = this;
    this.kernelFixings.set(this.fixings);
    kernel.cutProgramBound(program, this.price, width);
    const stepWork = LITERAL_WORK * this.literalCount + 2 * this.point.length;
    yield stepWork;
    const sliceSteps = Math.ceil(SLICE_WORK / stepWork);
    for (let done = 0; done < STEPS_PER_ROUND; done += sliceSteps) {
      const steps = Math.min(sliceSteps, STEPS_PER_ROUND - done);
      this.price = kernel.relaxCutProgram(program, width, steps);
      yield steps * stepWork;
    }
    const bound = kernel.cutProgramBound(program, this.price, width) + this.margin();
    yield stepWork;
    if (isRoot) this.narrowIfStalled(bound);
    if (!this.context.bounds.prunes(bound)) {
      this.decideByReducedCost(bound, isRoot);
      yield* this.separate(SEPARATION_SHARE * STEPS_PER_ROUND * stepWork);
    }
    return { bound, estimate: bound };
  }

  fractionalValues(): Float64Array {
    return this.point;
  }

  /** The taxes towards fractional neighbours: those are the roads on which the relaxation cheats. */
  influences(): Float64Array {
    const { n, firstArc, neighbour, tax } = this.context.model;
    const influences = new Float64Array(n);
    for (let junction = 0; junction < n; junction++) {
      for (let arc = firstArc[junction]; arc < firstArc[junction + 1]; arc++) {
        const fractionalValue = this.point[neighbour[arc]];
        influences[junction] += Math.abs(tax[arc]) * fractionalValue * (1 - fractionalValue);
      }
    }
    return influences;
  }

  /** Gives each road a variable after the junctions', and each variable its cost. */
  private *writeCosts(): Slices {
    const { cost, arcVariable } = this;
    const { arena, model } = this.context;
    const { n, roadCount, gain, positive, negative, firstArc, tax } = model;
    const numbering = arena.kernel.createNumbering(model.address, arcVariable);
    yield* inSlices(n, 10 + (30 * roadCount) / n, (first, end) => {
      arena.kernel.numberRoads(numbering, first, end);
      for (let junction = first; junction < end; junction++)
        cost[junction] = gain[junction] - (positive[junction] - negative[junction]) / 2;
      for (let arc = firstArc[first]; arc < firstArc[end]; arc++)
        cost[(arcVariable[arc] += n)] = tax[arc] / 2;
    });
    this.hasCosts = true;
  }

  private narrowIfStalled(bound: number): void {
    if (this.rootBound - bound < NARROWING.progress * (bound - this.context.bounds.profit))
      this.width = Math.max(this.leastWidth, NARROWING.factor * this.width);
    this.rootBound = bound;
  }

  private margin(): number {
    const { rowBounds, multiplier, rowCount } = this;
    let size = this.modelSize + 2 * this.price * this.context.model.n;
    for (let row = 0; row < rowCount; row++)
      size += 2 * multiplier[row] * (rowBounds[row + 2] - rowBounds[row + 1]);
    return roundingMargin(2 * rowCount + this.point.length, size);
  }

  /** Going against the sign of a junction's reduced cost gives up that much of the bound. */
  private decideByReducedCost(bound: number, isRoot: boolean): void {
    const { model, bounds } = this.context;
    for (let junction = 0; junction < model.n; junction++) {
      if (this.fixings[junction] !== UNDECIDED) continue;
      const reducedCost = this.reducedCost[junction];
      const boundAgainst = bound - Math.abs(reducedCost);
      if (isRoot) bounds.tightenIf(junction, Number(reducedCost < 0), boundAgainst);
      if (bounds.prunes(boundAgainst)) this.fixings[junction] = reducedCost < 0 ? RULED_OUT : PLACED;
    }
  }

  private addTriangleRows(minViolation: number): Slices {
    const { arena, model } = this.context;
    return inSlices(model.n, (TRIANGLE_WORK * model.roadCount) / model.n, (first, end) =>
      arena.kernel.addTriangleRows(this.separator, first, end, minViolation),
    );
  }

  private *separate(workLimit: number): Slices {
    const { arena, model } = this.context;
    arena.kernel.dropIdleRows(this.separator);
    yield 10 * this.literalCount;
    yield* this.addTriangleRows(MIN_VIOLATION / 10);
    const meter = new Meter();
    for (let sources = 0, work = 0; sources < model.n && work < workLimit; sources++) {
      this.nextSource = (this.nextSource + 1) % model.n;
      const searchWork =
        10 + ARC_WORK * arena.kernel.addCycleRow(this.separator, this.nextSource, MIN_VIOLATION);
      work += searchWork;
      if (meter.isDue(searchWork)) yield meter.take();
    }
    yield meter.take();
  }
}
