// For each camera, the best profit without it: at least that of any legal set that lacks it, and at most any bound on those.
// Cheap steps narrow every range first, and whole solves then take the widest.
import { toCameras, toSet } from '../model/prepare.js';
import type { Slices } from '../model/slices.js';
import type { Planner } from '../planner.js';
import { goalOf } from '../rows/best-plan.js';
import { shareMemory } from '../rows/memory.js';
import { whyNotSimplex } from '../rows/methods/simplex.js';
import { Plan } from '../rows/plan.js';
import { type Core, obeys, profitIn } from '../rows/program.js';
import { drive, hasPlan, presolve } from '../rows/solve.js';
import { Tree } from '../rows/tree.js';
import type { Solution } from '../types.js';

/** Of the budget that is left, the share for the relaxation, and the least for one whole solve. */
const RELAXATION_SHARE = 0.85;
const LEAST_SHARE = 1 / 50;
const [REACH_GROWTH, MAX_REACH] = [4, 1000];

export interface Without {
  readonly junction: number;
  /** −Infinity while no legal set without the junction is known. */
  profit: number;
  /** −Infinity once it is proved that there is none. */
  upperBound: number;
}

export class Sensitivity {
  readonly cameras: Without[];
  /** A set that has turned up, and earns more than the answer. */
  better?: Int32Array;
  #core?: Core;
  /** By junction of the instance: its number in the core, or −1 if the rules leave it no choice. */
  readonly #place: Int32Array;

  /** Tries each camera's removal and its best single swap, which usually takes about one pass. */
  constructor(
    private readonly planner: Planner,
    private readonly answer: Solution,
  ) {
    const { instance, options, budget } = planner;
    const isRequired = toSet(instance.n, options.required ?? []);
    this.#place = new Int32Array(instance.n).fill(-1);
    this.cameras = Array.from(
      answer.cameras.filter((junction) => !isRequired[junction]),
      (junction) => ({ junction, profit: -Infinity, upperBound: answer.upperBound }),
    );
    drive(this.#trySwaps(), budget);
  }

  get #open(): Without[] {
    return this.cameras.filter(({ profit, upperBound }) => profit < upperBound);
  }

  /** Takes in any legal set. */
  note(cameras: Int32Array, profit: number): void {
    const hasCamera = toSet(this.planner.instance.n, cameras);
    for (const camera of this.cameras)
      if (!hasCamera[camera.junction]) camera.profit = Math.max(camera.profit, profit);
    if (profit > this.answer.profit) this.better ??= cameras;
  }

  /** Goes on until every range has closed, the budget has ended, or `stopsAtBetter` and there is a better set. */
  narrow(stopsAtBetter: () => boolean): void {
    const { planner, answer } = this;
    const { budget } = planner;
    const isOver = () => budget.exhaustion() ?? (this.better && stopsAtBetter() ? 'converged' : undefined);
    const endShare = 1 - (1 - RELAXATION_SHARE) * (1 - budget.spentShare());
    if (this.#core)
      drive(
        this.#relax(this.#core),
        budget,
        () => isOver() ?? (budget.spentShare() < endShare ? undefined : 'converged'),
      );

    // The least certain go first: those whose loss may be the smallest share of what it is thought to be.
    const doubt = ({ profit, upperBound }: Without) =>
      1 - (answer.upperBound - upperBound) / (answer.upperBound - profit);
    const open = this.#open.sort((a, b) => doubt(b) - doubt(a) || b.profit - a.profit);
    for (const [rank, camera] of open.entries()) {
      if (isOver()) return;
      if (camera.profit >= camera.upperBound) continue;
      const found = planner.solve(Math.max(LEAST_SHARE, 1 / (open.length - rank)), {
        forbidden: camera.junction,
        start: Array.from(answer.cameras).filter((junction) => junction !== camera.junction),
        provedBound: { upperBound: camera.upperBound, boundBy: answer.boundBy },
      });
      if (hasPlan(found)) this.note(found.cameras, found.profit);
      if (hasPlan(found)) camera.upperBound = found.upperBound;
      else if (found.stopReason === 'proved') camera.upperBound = -Infinity;
    }
  }

  *#trySwaps(): Slices {
    const { instance, ruleRows, budget } = this.planner;
    const core = (this.#core = presolve(instance, ruleRows.rows, budget));
    if (!core) return;
    core.original.forEach((junction, place) => (this.#place[junction] = place));
    for (const camera of this.cameras) if (this.#place[camera.junction] < 0) camera.upperBound = -Infinity;
    const plan = new Plan(core.program);
    plan.set(core.restrict(toSet(instance.n, this.answer.cameras)));
    const outsiders = plan.outsiders();
    for (const camera of this.#open) {
      const place = this.#place[camera.junction];
      const swap = plan.bestSwap(place, outsiders, -Infinity);
      for (const flips of swap < 0 ? [[place]] : [[place], [place, swap]]) {
        flips.forEach((junction) => plan.flip(junction));
        if (plan.isLegal) camera.profit = Math.max(camera.profit, plan.profit);
        if (plan.isLegal && plan.profit > this.answer.profit)
          this.better ??= toCameras(core.expand(plan.chosen));
        flips.forEach((junction) => plan.flip(junction));
      }
      if (plan.meter.isDue(0)) yield plan.meter.take();
    }
    yield plan.meter.take();
  }

  /** Takes each camera out of the solved relaxation, which then needs only a few steps. */
  *#relax(core: Core): Slices {
    const { program } = core;
    const { instance, options, ruleRows } = this.planner;
    const memory = shareMemory(
      { n: instance.n, m: instance.tax.length },
      ruleRows.rows.size,
      options.memoryBytes,
    );
    if (this.#open.length === 0 || whyNotSimplex(program, memory.relaxation)) return;
    const tree = new Tree(program);
    const offer = (chosen: Uint8Array) => {
      if (obeys(program, chosen)) this.note(toCameras(core.expand(chosen)), profitIn(program, chosen));
    };
    yield* tree.solveRoot({ cutoff: -Infinity, offer });
    // The relaxation alone comes first. After that each round tries all sets within some reach of it, and the first reach
    // is what lay between the relaxation and the answer.
    const firstReach = Math.max(1, tree.rootBound - this.answer.profit);
    for (
      let reach = 0;
      this.#open.length > 0 && !tree.relaxation.isOverwhelmed;
      reach = REACH_GROWTH * reach || firstReach
    ) {
      for (const camera of this.#open) {
        const goal = goalOf(() => camera.profit + 1, offer);
        const bound = yield* tree.boundWithout(this.#place[camera.junction], goal, reach);
        camera.upperBound = Math.min(camera.upperBound, Math.max(camera.profit, Math.floor(bound)));
      }
      // Without a set to beat, only a whole solve can end.
      if (reach > MAX_REACH * firstReach) return;
    }
  }
}
