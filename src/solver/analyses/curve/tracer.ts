// Shares a curve's budget among its points. The last one is solved first. The others follow in rounds, the widest gap
// first, and each passes its set and its priced bounds on to the rest.
import type { Random } from '../../../instance/random.js';
import type { Budget } from '../../run/budget.js';
import { Incumbent } from '../../run/incumbent.js';
import type { Limits } from '../../run/method.js';
import { isSparse, type Model } from '../../model/model.js';
import { toSet } from '../../model/prepare.js';
import { WORK_PER_MS, type Slices } from '../../model/slices.js';
import type { Arena } from '../../kernel/arena.js';
import { schedule } from '../../run/schedule/schedule.js';
import { pricedBound } from './priced-bound.js';
import type { MethodLog } from '../../run/schedule/method-log.js';
import type { StopReason } from '../../types.js';
import { gapOf, hasSet, type Point, type Points } from './points.js';

/** The last point may go on until this share of the budget, so that it is as good as a solve in half the time. */
const LAST_POINT_END = 0.6;
/** The share of what is left that each round takes. With `effort: full`, more rounds follow until nothing is left. */
const ROUND_SHARES = [0.2, 0.85, 1];
/**
 * A turn is never shorter than this much work for each junction: a few coolings, or up to the larger figure if that proved
 * the last point. On a large network only some points get one.
 */
const LEAST_TURN = { search: 1500, proof: 10_000 };
/** After the first round, up to this share of what is left goes to priced bounds, if some gaps are wider than `WIDE_GAP`. */
const PRICED_SHARE = 0.45;
const WIDE_GAP = 0.05;
/** A priced bound ends as soon as it has stopped falling fast. */
const PRICED_PATIENCE = 3 * WORK_PER_MS;
/** After each round, this share of what is left may go to finding the least limit that earns enough. */
const FEWEST_SHARE = 0.5;

export interface CurveContext {
  readonly arena: Arena;
  readonly model: Model;
  readonly budget: Budget;
  readonly log: MethodLog;
  readonly random: Random;
  readonly points: Points;
  /** Called at the start, and after each turn. */
  readonly onPoint: () => void;
  /** If given, points are added on both sides of where the profit first satisfies it. */
  readonly isEnough?: (profit: number) => boolean;
}

export class Tracer {
  private readonly asked: ReadonlySet<Point>;
  private leastTurnWork: number;

  constructor(private readonly context: CurveContext) {
    this.asked = new Set(context.points.all);
    this.leastTurnWork = LEAST_TURN.search * context.model.n;
  }

  run(): StopReason {
    const { budget, points, onPoint } = this.context;
    onPoint();
    this.solveLast();
    if (!hasSet(points.last))
      return gapOf(points.last) === 0 ? 'proved' : (budget.exhaustion() ?? 'converged');
    for (let round = 0; round < ROUND_SHARES.length || budget.patience === Infinity; round++) {
      this.bracketFewest();
      if (points.open.length === 0 || budget.exhaustion()) break;
      if (round === 1) this.boundWidestGaps();
      this.runRound(round, ROUND_SHARES[round] ?? 1);
    }
    this.bracketFewest();
    return points.open.length === 0 ? 'proved' : (budget.exhaustion() ?? 'converged');
  }

  private get shareLeft(): number {
    return 1 - this.context.budget.spentShare();
  }

  private solveLast(): void {
    const { budget, model, points } = this.context;
    const { work } = budget;
    // The other points should not wait for a search that has stopped finding anything.
    this.solve(points.last, {
      ...partOf(budget, Math.max(LAST_POINT_END - budget.spentShare(), this.shareLeft / 2)),
      patience: budget.autoPatience,
    });
    if (!hasSet(points.last))
      this.solve(points.last, { ...partOf(budget, this.shareLeft), patience: Infinity });
    if (gapOf(points.last) > 0) return;
    const proofWork = Math.min(2 * (budget.work - work), LEAST_TURN.proof * model.n);
    this.leastTurnWork = Math.max(this.leastTurnWork, proofWork);
  }

  private runRound(round: number, share: number): void {
    const { budget, points } = this.context;
    const shareAtEnd = (1 - share) * this.shareLeft;
    while (!budget.exhaustion()) {
      const waiting = points.open.filter(({ turns }) => turns <= round);
      if (waiting.length === 0) return;
      const leastShare = (this.leastTurnWork * budget.spentShare()) / budget.work;
      const fairShare = (this.shareLeft - shareAtEnd) / waiting.length;
      const point = widestOf(waiting);
      this.solve(point, partOf(budget, Math.max(leastShare, fairShare)));
      point.turns = round + 1;
    }
  }

  /** Halves the stretch of limits in which the profit becomes enough, and keeps the two points at its ends. */
  private bracketFewest(): void {
    const { budget, points, isEnough } = this.context;
    if (!isEnough) return;
    const share = FEWEST_SHARE * this.shareLeft;
    for (let halvings = 0; ;) {
      const place = points.all.findIndex(({ profit }) => isEnough(profit));
      const [below, above] = [points.all[place - 1], points.all[place]];
      points.all = points.all.filter((point) => this.asked.has(point) || point === below || point === above);
      const [low, high] = [below?.limit ?? -1, above.limit];
      const used = points.usedBy(above.cameras);
      if (used < high && used > low) {
        points.insert(used);
        continue;
      }
      if (high - low === 1 || budget.exhaustion()) return;
      halvings ||= Math.ceil(Math.log2(high - low));
      this.solve(points.insert(Math.floor((low + high) / 2)), partOf(budget, share / halvings));
    }
  }

  private solve(point: Point, limits: Limits): void {
    const { arena, budget, points, random, log, onPoint } = this.context;
    if (gapOf(point) === 0 || budget.exhaustion()) return;
    const mark = arena.mark();
    const model = points.axis.modelAt(point.limit);
    const bounds = new Incumbent(arena, model);
    if (points.axis.isAllowance)
      bounds.onLine = (bound, price) => points.lowerToLine({ k: model.k, bound, price });
    const index = points.all.indexOf(point);
    for (const { cameras } of points.all.slice(Math.max(0, index - 1), index + 2))
      budget.work += 2 * model.n + bounds.suggest(toSet(model.n, cameras), 'greedy');
    bounds.tighten(point.upperBound, 'optimistic');
    this.drive(schedule({ arena, model, bounds, random, limits }, log, true), limits, () => bounds.isProved);
    if (bounds.hasSet) points.adopt(bounds.chosen, point.limit);
    const bound = bounds.hasSet || !bounds.isProved ? bounds.upperBound : -Infinity;
    points.cap(point.limit, bound);
    arena.rewind(mark);
    points.spreadFrom(point);
    onPoint();
  }

  /** One point's share is too small for a strong bound on a hard network, but a priced bound serves them all. */
  private boundWidestGaps(): void {
    const { arena, model, budget, points, random, log } = this.context;
    // It knows nothing of constraints, and on a sparse network their own bounds are quick.
    if (!points.axis.isAllowance || (model.constraints && isSparse(model))) return;
    const limits = { ...partOf(budget, PRICED_SHARE * this.shareLeft), patience: PRICED_PATIENCE };
    for (let untried = points.all; limits.spentShare() < 1 && !budget.exhaustion();) {
      untried = untried.filter((point) => gapOf(point) > WIDE_GAP * point.profit);
      if (untried.length === 0) return;
      const widest = widestOf(untried);
      const price = points.slopeAt(widest);
      let bound = Infinity;
      const mark = arena.mark();
      const start = toSet(model.n, widest.cameras);
      const report = (intercept: number) => (bound = intercept);
      this.drive(pricedBound({ arena, model, random, limits }, log, price, start, report), limits);
      arena.rewind(mark);
      if (bound < Infinity) points.lowerToLine({ k: 0, bound, price });
      // The line is lowest near where it was drawn, so another one close by would add little.
      untried = untried.filter(({ limit }) => Math.abs(limit - widest.limit) > widest.limit / 5);
    }
  }

  private drive(slices: Slices, limits: Limits, isDone = () => false): void {
    const { budget } = this.context;
    while (!isDone() && limits.spentShare() < 1 && !budget.exhaustion()) {
      const slice = slices.next();
      if (slice.done) return;
      budget.work += Math.ceil(slice.value);
    }
  }
}

function widestOf(points: readonly Point[]): Point {
  const shareOf = (point: Point) => gapOf(point) / Math.max(1, Math.abs(point.upperBound));
  return points.reduce((widest, point) => (shareOf(point) > shareOf(widest) ? point : widest));
}

/** The next `share` of a budget, as limits of its own. */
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
