// Profit against the allowance. One greedy order and one sort give every point a set and a bound; the budget then
// goes to the unproved points in turn, each starting from its neighbours' sets.
import type { Instance } from '../problem/instance.js';
import { Random } from '../problem/random.js';
import { Budget } from './core/budget.js';
import { Descent } from './core/descent.js';
import { Incumbent } from './core/incumbent.js';
import type { Limits } from './core/method.js';
import { withAllowance, type Model } from './core/model.js';
import { optimisticPlanes } from './core/optimistic.js';
import { prepare, toCameras, toSet } from './core/prepare.js';
import { WORK_PER_MS, type Slices } from './core/slices.js';
import { Arena } from './kernel/arena.js';
import { portfolio } from './schedule/portfolio.js';
import { pricedBound } from './schedule/priced-bound.js';
import { Roster } from './schedule/roster.js';
import type { Control, Curve, SolveOptions, StopReason } from './types.js';

/** The share of the budget by which each pass over the points ends. The passes go up, down, and up again. */
const PASS_ENDS = [0.2, 0.9, 1];
/** After the first pass, up to this share goes to priced bounds, if some gaps are wider than `WIDE_GAP`. */
const PRICED_SHARE = 0.35;
const WIDE_GAP = 0.05;
/** A priced bound ends as soon as it has stopped falling fast. */
const PRICED_PATIENCE = 3 * WORK_PER_MS;

/** A point in the presolved model's terms. Neighbours may share one list of cameras. */
interface Point {
  readonly k: number;
  cameras: Int32Array;
  profit: number;
  upperBound: number;
}

/** `allowances` rise, end in the instance's K, and leave room for the required junctions. */
export function solveCurve(
  instance: Instance,
  allowances: readonly number[],
  options: SolveOptions,
  control: Control,
): Curve {
  const budget = new Budget(options, control);
  return Arena.lend({ n: instance.n, m: instance.tax.length, memoryBytes: options.memoryBytes }, (arena) => {
    const reduction = prepare(arena, instance, options, false);
    const { model, offset, original } = reduction;
    // For a curve, presolve places no camera beyond the required ones.
    const placed = options.required ?? [];
    const roster = new Roster(options.without);
    const tracer = new CurveTracer(arena, model, budget, roster, new Random(options.seed));
    tracer.sketch(allowances.map((k) => Math.min(k - placed.length, model.k)));
    if (options.start) tracer.adopt(reduction.restrict(toSet(instance.n, options.start)));
    const stopReason = tracer.refine();
    const points = tracer.points.map(({ cameras, profit, upperBound }, index) => ({
      k: allowances[index],
      cameras: Int32Array.from([...placed, ...cameras.map((junction) => original[junction])]).sort(),
      profit: profit + offset,
      upperBound: upperBound + offset,
    }));
    return {
      points,
      stopReason,
      work: budget.work,
      elapsedMs: budget.elapsedMs(),
      ...(options.trace && { trace: roster.trace(model) }),
    };
  });
}

class CurveTracer {
  points: Point[] = [];
  private readonly descent: Descent;

  constructor(
    private readonly arena: Arena,
    private readonly model: Model,
    private readonly budget: Budget,
    private readonly roster: Roster,
    private readonly random: Random,
  ) {
    this.descent = new Descent(arena, model);
  }

  sketch(allowances: readonly number[]): void {
    const { order, profits } = this.descent.addGreedily();
    const planes = optimisticPlanes(this.model).map(({ constant, worth }) => {
      let sum = constant;
      return [
        constant,
        ...worth
          .sort()
          .reverse()
          .map((value) => (sum += value)),
      ];
    });
    this.points = allowances.map((k) => {
      const cameras = order.subarray(0, k);
      const profit = cameras.length === 0 ? 0 : profits[cameras.length - 1];
      return { k, cameras, profit, upperBound: Math.min(...planes.map((plane) => plane[k])) };
    });
    this.budget.work += 20 * this.model.roadCount + 200 * this.model.n;
  }

  /** Gives a set to the last point, and to the others where it fits. */
  adopt(chosen: Uint8Array): void {
    const count = chosen.reduce((sum, hasCamera) => sum + hasCamera, 0);
    this.budget.work += this.descent.improve(chosen, count);
    this.share(this.descent, this.model.k, Infinity);
  }

  refine(): StopReason {
    for (const [pass, passEnd] of PASS_ENDS.entries()) {
      if (pass === 1) this.boundWidestGaps();
      const open = this.openPoints();
      if (pass % 2 === 1) open.reverse();
      for (const [place, point] of open.entries()) {
        const exhaustion = this.budget.exhaustion();
        if (exhaustion) return this.openPoints().length === 0 ? 'proved' : exhaustion;
        if (point.profit === point.upperBound) continue;
        this.refinePoint(point, (passEnd - this.budget.spentShare()) / (open.length - place));
      }
    }
    return this.openPoints().length === 0 ? 'proved' : (this.budget.exhaustion() ?? 'converged');
  }

  private openPoints(): Point[] {
    return this.points.filter((point) => point.profit < point.upperBound);
  }

  private refinePoint(point: Point, share: number): void {
    const { arena, budget, descent, random } = this;
    const mark = arena.mark();
    const model = withAllowance(arena, this.model, point.k);
    const best = new Incumbent(arena, model);
    const limits = partOf(budget, share);
    const index = this.points.indexOf(point);
    for (const neighbour of this.points.slice(Math.max(0, index - 1), index + 2)) {
      budget.work += descent.improve(toSet(model.n, neighbour.cameras), point.k);
      best.offer(descent.chosen, 'greedy');
    }
    best.tighten(point.upperBound, 'optimistic');
    budget.work += best.descent.improve(best.chosen);
    this.drive(
      portfolio({ arena, model, standing: best, random, limits }, this.roster, true),
      limits,
      () => best.isProved,
    );
    budget.work += descent.improve(best.chosen, point.k);
    this.share(descent, point.k, best.upperBound);
    arena.freeSince(mark);
  }

  /** One point's share is too small for a strong bound on a hard network, but a priced bound serves them all. */
  private boundWidestGaps(): void {
    const { arena, model, budget, random } = this;
    const limits = { ...partOf(budget, PRICED_SHARE), patience: PRICED_PATIENCE };
    const gapOf = ({ profit, upperBound }: Point) => upperBound - profit;
    const untried = new Set(this.points);
    while (limits.spentShare() < 1 && !budget.exhaustion()) {
      const wide = [...untried].filter((point) => gapOf(point) > WIDE_GAP * point.profit);
      if (wide.length === 0) return;
      const widest = wide.reduce((best, point) => (gapOf(point) > gapOf(best) ? point : best));
      untried.delete(widest);
      const price = this.slopeAt(widest);
      let intercept = Infinity;
      const mark = arena.mark();
      const start = toSet(model.n, widest.cameras);
      this.drive(
        pricedBound(
          { arena, model, random, limits },
          this.roster,
          price,
          start,
          (bound) => (intercept = bound),
        ),
        limits,
      );
      arena.freeSince(mark);
      for (const point of this.points) {
        point.upperBound = Math.min(point.upperBound, intercept + price * point.k);
        // The line is lowest near where it was drawn, so another one close by would add little.
        if (Math.abs(point.k - widest.k) <= widest.k / 5) untried.delete(point);
      }
    }
  }

  /** What a camera earns around a point, as a whole number. */
  private slopeAt(point: Point): number {
    const below = this.points.findLast(({ k }) => k < 0.9 * point.k) ?? { k: 0, profit: 0 };
    const above = this.points.find(({ k }) => k > 1.1 * point.k) ?? this.points[this.points.length - 1];
    return Math.max(0, Math.round((above.profit - below.profit) / Math.max(1, above.k - below.k)));
  }

  private drive(slices: Slices, limits: Limits, isDone = () => false): void {
    const { budget } = this;
    while (!isDone() && limits.spentShare() < 1 && !budget.exhaustion()) {
      const slice = slices.next();
      if (slice.done) return;
      budget.work += Math.ceil(slice.value);
    }
  }

  /** A set serves every allowance that it fits, and a bound for `boundK` holds for every smaller one. */
  private share({ chosen, profit }: Descent, boundK: number, upperBound: number): void {
    const cameras = toCameras(chosen);
    for (const point of this.points) {
      if (point.k >= cameras.length && profit >= point.profit) Object.assign(point, { cameras, profit });
      if (point.k <= boundK) point.upperBound = Math.min(point.upperBound, upperBound);
    }
  }
}

/** The next `share` of a budget, as an allowance of its own. */
function partOf(budget: Budget, share: number): Limits {
  const startShare = budget.spentShare();
  const work = (budget.workLeft() * share) / Math.max(1 - startShare, share);
  return {
    workLeft: () => work,
    spentShare: () => (share > 0 ? (budget.spentShare() - startShare) / share : 1),
    patience: budget.patience,
    goal: Infinity,
  };
}
