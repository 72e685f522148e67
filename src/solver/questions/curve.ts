// Profit against the allowance under rules. The last point comes first, and then the middle of each stretch that is left, so
// that a short budget is spread evenly. A set serves every larger K, and a bound every smaller one.
import type { Instance } from '../../problem/instance.js';
import { toSet } from '../model/prepare.js';
import { reachesShare, REPORT_INTERVAL_MS } from '../analyses/curve/curve.js';
import { type PlanOptions, Planner, type Refusal } from '../planner.js';
import { Heap } from '../model/heap.js';
import { Plan } from '../rows/plan.js';
import { optimisticBounds, passWork, type Program, programOf } from '../rows/program.js';
import { hasPlan } from '../rows/solve.js';
import type { Curve, CurveControl, CurveOptions, CurvePoint, CurveSoFar, StopReason } from '../types.js';

/** Of the budget that is left: for the last point, and for each step towards `fewest`. */
const [LAST_POINT_SHARE, FEWEST_SHARE] = [0.3, 0.1];
const NO_SET = { cameras: new Int32Array(), profit: -Infinity };

type Point = { -readonly [Field in keyof CurvePoint]: CurvePoint[Field] };

/** Allowances for which no legal set is known have no point. */
export function curveUnderRules(
  instance: Instance,
  allowances: readonly number[],
  options: PlanOptions & CurveOptions,
  control: CurveControl,
): Curve | Refusal {
  const known = options.earlier?.at(-1);
  const resumed = known && {
    hint: Array.from(known.cameras),
    provedBound: { ...known, boundBy: 'presolve' },
  };
  const planner = new Planner(instance, { ...options, ...resumed }, { ...control, onProgress: undefined });
  const last = planner.answer(allowances.length > 1 ? LAST_POINT_SHARE : 1);
  if (!hasPlan(last)) return last;

  const tracer = new Tracer(planner, allowances, control);
  for (const point of [{ ...last, k: instance.k }, ...(options.earlier ?? [])]) tracer.share(point.k, point);
  const { share } = options;
  if (share !== undefined) tracer.findFewest((profit, best) => reachesShare(profit, best, share));
  return { stopReason: tracer.refine(), ...tracer.describe(), trace: last.trace };
}

const isOpen = ({ profit, upperBound }: Point) => profit < upperBound;

class Tracer {
  #points: Point[];
  readonly #program: Program;
  #reportedAtMs = -Infinity;

  constructor(
    private readonly planner: Planner,
    allowances: readonly number[],
    private readonly control: CurveControl,
  ) {
    this.#program = programOf(planner.instance, planner.ruleRows.rows);
    const bounds = optimisticBounds(this.#program);
    this.#points = allowances.map((k) => ({
      ...NO_SET,
      k,
      upperBound: bounds[Math.min(k, bounds.length - 1)],
    }));
  }

  /** Takes in what a solve for `k` has found: nothing, if it has proved that no set is legal. */
  share(k: number, found: Omit<CurvePoint, 'k'> | undefined): void {
    for (const point of this.#points)
      if (point.k <= k) point.upperBound = Math.min(point.upperBound, found?.upperBound ?? -Infinity);
    if (found) this.planner.budget.work += peel(this.#program, found.cameras, this.#points);
  }

  /** Halves the stretch in which the profit first becomes enough. Of the points that this takes, the last two stay. */
  findFewest(isEnough: (profit: number, best: number) => boolean): void {
    const [points, { budget }] = [this.#points, this.planner];
    const [asked, tried] = [new Set(points), new Set<Point>()];
    const fewest = () => points.findIndex(({ profit }) => isEnough(profit, points[points.length - 1].profit));
    while (!budget.exhaustion()) {
      const place = fewest();
      const below: Point | undefined = points[place - 1];
      const k = Math.ceil(((below?.k ?? -1) + points[place].k) / 2);
      if (below && isOpen(below) && !tried.has(below)) {
        tried.add(below);
        this.#solve(below, FEWEST_SHARE);
      } else if (k < points[place].k) {
        points.splice(place, 0, { ...(below ?? NO_SET), k, upperBound: points[place].upperBound });
        budget.work += peel(this.#program, points[place + 1].cameras, points);
      } else break;
    }
    const place = fewest();
    this.#points = points.filter((point, at) => asked.has(point) || at === place || at === place - 1);
  }

  refine(): StopReason {
    const { budget } = this.planner;
    const order = middlesFirst(this.#points);
    // A point that is proved early leaves its time to the others, which the second pass gives them.
    for (const point of [...order, ...order]) {
      if (budget.exhaustion()) break;
      if (!isOpen(point)) continue;
      this.#solve(point, 1 / Math.sqrt(this.#points.filter(isOpen).length));
      if (!this.control.onCurve || budget.elapsedMs() - this.#reportedAtMs < REPORT_INTERVAL_MS) continue;
      this.#reportedAtMs = budget.elapsedMs();
      this.control.onCurve(this.describe());
    }
    return this.#points.some(isOpen) ? (budget.exhaustion() ?? 'converged') : 'proved';
  }

  describe(): CurveSoFar {
    const { budget } = this.planner;
    const points = this.#points.filter(({ profit }) => profit > -Infinity).map((point) => ({ ...point }));
    return { points, work: budget.work, elapsedMs: budget.elapsedMs() };
  }

  #solve({ k, cameras, upperBound }: Point, share: number): void {
    const provedBound = { upperBound, boundBy: 'presolve' };
    const found = this.planner.solve(share, { k, start: Array.from(cameras), provedBound });
    if (hasPlan(found)) this.share(k, found);
    else if (found.stopReason === 'proved') this.share(k, undefined);
  }
}

/** Gives the points the set, less as many of its poorest cameras as they have no room for. Returns the work done. */
function peel(program: Program, cameras: Int32Array, points: readonly Point[]): number {
  const plan = new Plan(program);
  plan.set(toSet(program.n, cameras));
  const heap = new Heap();
  for (const junction of cameras) heap.push(junction, plan.gain[junction]);
  let count = cameras.length;
  for (const point of points.toReversed()) {
    while (count > point.k && heap.size > 0) {
      const queued = heap.leastKey;
      const junction = heap.pop();
      if (plan.gain[junction] > queued) heap.push(junction, plan.gain[junction]);
      else if (plan.fits(junction)) count -= (plan.flip(junction), 1);
    }
    if (count > point.k || plan.profit <= point.profit) continue;
    [point.cameras, point.profit] = [cameras.filter((junction) => plan.chosen[junction]), plan.profit];
    plan.meter.add(5 * cameras.length);
  }
  points.reduce((below, point) =>
    below.profit > point.profit
      ? Object.assign(point, { cameras: below.cameras, profit: below.profit })
      : point,
  );
  return Math.ceil(plan.meter.take() + 2 * passWork(program));
}

function middlesFirst<Item>(items: readonly Item[]): Item[] {
  const order: Item[] = [];
  for (const stretches = [items]; order.length < items.length;) {
    const stretch = stretches.shift() ?? [];
    const middle = stretch.length >> 1;
    if (stretch.length > 0) order.push(stretch[middle]);
    if (stretch.length > 1) stretches.push(stretch.slice(middle + 1), stretch.slice(0, middle));
  }
  return order;
}
