// Branch and cut, depth first. A node is left only if its rows cannot be met, its proved bound is below the cutoff, or it
// holds one set, which has been offered. Going against the sign of a junction's reduced cost gives up that much of a
// bound, so a junction for which that would pass the cutoff is fixed.
import { RowList } from '../../problem/row-list.js';
import type { Slices } from '../model/slices.js';
import { aimed, type Goal, goalInCore } from './best-plan.js';
import { addCliqueCuts } from './cliques.js';
import { Domain } from './domain.js';
import { addOddCycleCuts } from './odd-cycles.js';
import { Core, FREE, passWork, type Program } from './program.js';
import { Relaxation } from './relaxation.js';

export const CUTS = [addCliqueCuts, addOddCycleCuts];

const FRACTIONAL = 1e-6;
/** Each step of a dive places this share of the fractional junctions. */
const DIVE_SHARE = 1 / 30;
/** The root stops cutting once this many rounds in a row have each closed less than `SLOW_SHARE` of what the cuts have. */
const SLOW_ROUNDS = 3;
const SLOW_SHARE = 0.02;
/** A core of at most this share of its program is worth a relaxation of its own. */
const CORE_SHARE = 0.6;

const isFractional = (value: number) => value > FRACTIONAL && value < 1 - FRACTIONAL;

interface Branch {
  readonly junction: number;
  readonly fixedCount: number;
  readonly bound: number;
  readonly fraction: number;
  value: number;
  isLast: boolean;
}

export class Tree {
  readonly relaxation: Relaxation;
  readonly #domain: Domain;
  /** How many of the domain's fixings the relaxation has. */
  #passedOn = 0;
  #root = { bound: Infinity, reducedCost: new Float64Array(0) };
  #rowsAfterDrop = 0;
  /** By junction and value: the bound lost for each unit that a branch has moved it, summed, and how often. */
  readonly #loss: Float64Array;
  readonly #tries: Int32Array;
  readonly #allLosses = { sum: 0, count: 0 };

  constructor(readonly program: Program) {
    this.relaxation = new Relaxation(program);
    this.#domain = new Domain(program);
    this.#loss = new Float64Array(2 * program.n);
    this.#tries = new Int32Array(2 * program.n);
  }

  /** Solves and cuts the root, and shows `onBound` each bound on the way. It must come first. */
  *solveRoot(goal: Goal, onBound?: (bound: number, isSolved: boolean) => Slices | undefined): Slices {
    const { relaxation, program } = this;
    if (!this.#propagate()) return void (this.#root.bound = -Infinity);
    for (let [first, slowRounds] = [Infinity, 0]; slowRounds < SLOW_ROUNDS;) {
      const last = this.#root.bound;
      const bound = yield* relaxation.solve(goal.cutoff, onBound && ((early) => void onBound(early, false)));
      if (bound <= last) this.#root = { bound, reducedCost: relaxation.reducedCost.slice(0, program.n) };
      yield* onBound?.(bound, true) ?? [];
      if (bound < goal.cutoff || relaxation.isOverwhelmed) return;
      if (first === Infinity) first = bound;
      slowRounds = last - bound <= SLOW_SHARE * (first - bound) ? slowRounds + 1 : 0;
      const cuts = new RowList();
      for (const addCuts of CUTS) yield* addCuts(relaxation, cuts);
      this.#dropIdleRows();
      if (cuts.count === 0) return;
      relaxation.addCuts(cuts);
    }
  }

  get rootBound(): number {
    return this.#root.bound;
  }

  /** Ends once no legal set is left that reaches the goal's cutoff. It can be called again with another goal. */
  exhaust(goal: Goal): Slices {
    return this.#exhaustBelow(this.#root.bound, this.#root.reducedCost, goal);
  }

  /** The same for the node in hand, whose relaxation gave these. */
  *#exhaustBelow(bound: number, reducedCost: Float64Array, goal: Goal): Slices {
    const domain = this.#domain;
    if (bound < goal.cutoff) return;
    const { fixedCount } = domain;
    this.#fixByReducedCost(bound, reducedCost, goal.cutoff);
    if (domain.propagate()) {
      if (domain.fixedCount === 0 || this.program.n - domain.fixedCount > CORE_SHARE * this.program.n) {
        yield* this.#search(goal);
      } else {
        const core = new Core(this.program, domain.value);
        yield this.relaxation.takeWork() + 2 * passWork(this.program);
        yield* exhaust(core.program, goalInCore(goal, core));
      }
    }
    this.#undoTo(fixedCount);
    yield this.relaxation.takeWork();
  }

  /** Places the junctions that are nearest to having a camera, a few at a time, until none is fractional. Gives the last point. */
  *dive(): Slices<ArrayLike<number>> {
    const [domain, { relaxation, program }] = [this.#domain, this];
    const { fixedCount } = domain;
    let point = relaxation.point.slice(0, program.n);
    while (this.#propagate() && (yield* relaxation.solve(-Infinity)) > -Infinity) {
      point = relaxation.point.slice(0, program.n);
      const open: number[] = [];
      point.forEach(
        (own, junction) => isFractional(own) && domain.value[junction] === FREE && open.push(junction),
      );
      if (open.length === 0) break;
      open.sort((a, b) => point[b] - point[a]).length = Math.ceil(DIVE_SHARE * open.length);
      for (const junction of open)
        if (domain.propagate() && domain.value[junction] === FREE) domain.fix(junction, 1);
      yield relaxation.takeWork() + 10 * program.n;
    }
    this.#undoTo(fixedCount);
    return point;
  }

  /**
   * A bound on the sets without a camera on `junction` that reach the goal. It is the relaxation's, less any `reach`:
   * the sets that come that close to it are all tried.
   */
  *boundWithout(junction: number, goal: Goal, reach = 0): Slices<number> {
    const [domain, { relaxation }] = [this.#domain, this];
    const { fixedCount } = domain;
    if (domain.value[junction] !== FREE) return domain.value[junction] ? -Infinity : this.#root.bound;
    domain.fix(junction, 0);
    let bound = this.#propagate() ? yield* relaxation.solve(goal.cutoff) : -Infinity;
    if (bound >= goal.cutoff && bound > -Infinity) {
      if (this.#pickFractional() < 0) goal.offer(this.#rounded());
      const aim = Math.floor(bound - reach);
      if (reach > 0) yield* this.#exhaustBelow(bound, relaxation.reducedCost, aimed(goal, aim));
      if (reach > 0) bound = aim - 1;
    }
    this.#undoTo(fixedCount);
    yield relaxation.takeWork();
    return bound;
  }

  *#search(goal: Goal): Slices {
    const [domain, { relaxation }] = [this.#domain, this];
    const path: Branch[] = [];
    for (let isSettling = false; ;) {
      const bound = this.#propagate() ? yield* relaxation.solve(goal.cutoff) : -Infinity;
      if (!isSettling) this.#learn(path.at(-1), bound, goal.cutoff);
      isSettling = false;
      if (relaxation.isSliceDue) yield relaxation.takeWork();
      if (relaxation.rowCount > 1.5 * this.#rowsAfterDrop + 20) this.#dropIdleRows();

      let junction = bound < goal.cutoff ? -1 : this.#pickFractional();
      if (junction < 0 && bound >= goal.cutoff) {
        goal.offer(this.#rounded());
        relaxation.addWork(passWork(this.program));
        // Only rounding errors leave a bound above a relaxation that is whole.
        if (bound >= goal.cutoff) junction = domain.value.indexOf(FREE);
      }
      if (junction >= 0) {
        const fraction = Math.min(1, Math.max(0, relaxation.point[junction]));
        this.#fixByReducedCost(bound, relaxation.reducedCost, goal.cutoff);
        if (domain.propagate()) {
          // If the junction has just been fixed, the node is solved again.
          isSettling = domain.value[junction] !== FREE;
          const [value, { fixedCount }] = [Number(fraction >= 0.5), domain];
          if (isSettling) continue;
          path.push({ junction, fixedCount, bound, fraction, value, isLast: false });
          domain.fix(junction, value);
          continue;
        }
      }

      let branch = path.at(-1);
      while (branch && (branch.isLast || branch.bound < goal.cutoff)) branch = (path.pop(), path.at(-1));
      if (!branch) return;
      this.#undoTo(branch.fixedCount);
      [branch.isLast, branch.value] = [true, 1 - branch.value];
      domain.fix(branch.junction, branch.value);
    }
  }

  /** The junction whose two branches are likely to lose the most, by what earlier ones lost; or −1 if all are whole. */
  #pickFractional(): number {
    const { point } = this.relaxation;
    const { value } = this.#domain;
    const usual = (this.#allLosses.sum + 1) / (this.#allLosses.count + 1);
    const lossOf = (at: number) =>
      (this.#tries[at] > 0 ? this.#loss[at] / this.#tries[at] : usual) + 1e-3 * usual;
    let [best, bestScore] = [-1, 0];
    for (let junction = 0; junction < value.length; junction++) {
      const fraction = point[junction];
      if (!isFractional(fraction) || value[junction] !== FREE) continue;
      const score = fraction * lossOf(2 * junction) * (1 - fraction) * lossOf(2 * junction + 1);
      if (score > bestScore) [best, bestScore] = [junction, score];
    }
    this.relaxation.addWork(500 + 5 * value.length);
    return best;
  }

  #learn(branch: Branch | undefined, bound: number, cutoff: number): void {
    if (!branch || branch.bound === Infinity) return;
    const lost = branch.bound - (bound > -Infinity ? bound : Math.min(branch.bound, cutoff));
    const loss = Math.max(0, lost) / Math.max(0.01, Math.abs(branch.value - branch.fraction));
    if (!Number.isFinite(loss)) return;
    this.#loss[2 * branch.junction + branch.value] += loss;
    this.#tries[2 * branch.junction + branch.value]++;
    this.#allLosses.sum += loss;
    this.#allLosses.count++;
  }

  #fixByReducedCost(bound: number, reducedCost: Float64Array, cutoff: number): void {
    const domain = this.#domain;
    for (let junction = 0; junction < domain.value.length; junction++) {
      if (domain.value[junction] === FREE && bound - Math.abs(reducedCost[junction]) < cutoff)
        domain.fix(junction, Number(reducedCost[junction] > 0));
    }
  }

  #rounded(): Uint8Array {
    const { point } = this.relaxation;
    return this.#domain.value.map((value, junction) =>
      value === FREE ? Number(point[junction] > 0.5) : value,
    );
  }

  #propagate(): boolean {
    const domain = this.#domain;
    const isPossible = domain.propagate();
    for (; isPossible && this.#passedOn < domain.fixedCount; this.#passedOn++) {
      const junction = domain.trail[this.#passedOn];
      this.relaxation.setValue(junction, domain.value[junction]);
    }
    this.relaxation.addWork(domain.work);
    domain.work = 0;
    return isPossible;
  }

  #undoTo(fixedCount: number): void {
    const domain = this.#domain;
    while (this.#passedOn > fixedCount) this.relaxation.setValue(domain.trail[--this.#passedOn], FREE);
    domain.undoTo(fixedCount);
  }

  #dropIdleRows(): void {
    this.relaxation.dropIdleRows();
    this.#rowsAfterDrop = this.relaxation.rowCount;
  }
}

/** Offers the goal sets of the program until none is left that reaches its cutoff. */
export function* exhaust(program: Program, goal: Goal): Slices {
  const tree = new Tree(program);
  yield* tree.solveRoot(goal);
  yield* tree.exhaust(goal);
  yield tree.relaxation.takeWork();
}
