import type { Instance } from '../../instance/instance.js';
import { Random } from '../../instance/random.js';
import type { Arena } from '../kernel/arena.js';
import { optimisticBound } from '../model/optimistic.js';
import { prepare, toCameras, toSet, withArena } from '../model/prepare.js';
import type { Reduction } from '../model/presolve.js';
import { Meter } from '../model/slices.js';
import type { Control, NoSolution, Solution, SolveOptions } from '../types.js';
import { Budget } from './budget.js';
import { Incumbent } from './incumbent.js';
import { MethodLog } from './schedule/method-log.js';
import { schedule } from './schedule/schedule.js';
import { Helper } from './team/helper.js';
import { Leader } from './team/leader.js';
import { Termination } from './termination.js';

/** Finds the best legal set that the options leave time for, and a proved bound on all others. */
export function solve(
  instance: Instance,
  options: SolveOptions & { constraints?: undefined },
  control: Control,
): Solution;
export function solve(instance: Instance, options: SolveOptions, control: Control): Solution | NoSolution;
export function solve(instance: Instance, options: SolveOptions, control: Control): Solution | NoSolution {
  const budget = new Budget(options, control);
  return withArena(instance, options, (arena) => {
    const meter = new Meter();
    const reduction = prepare(arena, instance, options, true, meter);
    budget.work += Math.ceil(meter.take()) + 8 * instance.tax.length + 60 * instance.n;
    if (!reduction) return { stopReason: 'proved', work: budget.work };
    const start = options.start && reduction.restrict(toSet(instance.n, options.start));
    return new Solve(arena, reduction, options, control, budget).run(start);
  });
}

class Solve {
  private readonly incumbent: Incumbent;
  private readonly termination: Termination;

  constructor(
    private readonly arena: Arena,
    private readonly reduction: Reduction,
    private readonly options: SolveOptions,
    private readonly control: Control,
    private readonly budget: Budget,
  ) {
    const { model, offset } = reduction;
    this.incumbent = new Incumbent(arena, model);
    const camerasOf = (chosen: Uint8Array) => toCameras(reduction.expand(chosen));
    this.termination = new Termination(
      { offset, bounds: this.incumbent, camerasOf },
      options,
      control,
      budget,
    );
  }

  run(start?: Uint8Array): Solution | NoSolution {
    const { arena, incumbent, budget, control, options, termination } = this;
    const { model } = this.reduction;
    this.setUp(start);
    const { member = 0, links = [] } = control.team ?? {};
    const leader = member === 0 && links.length > 0 ? new Leader(links, incumbent) : undefined;
    const context = {
      arena,
      model,
      bounds: incumbent,
      random: new Random(options.seed, member),
      limits: budget,
    };
    const log = new MethodLog(options.without);
    const slices =
      member === 0 ? schedule(context, log, true, leader) : new Helper(links[0], context).assist(log);

    let stopReason = termination.stopReason();
    while (!stopReason) {
      budget.hasSet = incumbent.hasSet;
      const slice = slices.next();
      budget.work += Math.ceil(slice.value ?? 0);
      leader?.listen();
      stopReason = termination.stopReason() ?? (slice.done ? 'converged' : undefined);
    }
    leader?.dismiss();
    // The last polish takes away any camera that earns nothing.
    if (incumbent.hasSet) this.polish(incumbent.chosen, incumbent.foundBy);
    return Object.assign(
      incumbent.hasSet ? termination.describe(incumbent.descent.chosen) : { work: budget.work },
      {
        stopReason: incumbent.isProved ? 'proved' : stopReason,
        ...(options.trace && { trace: log.trace(model) }),
      },
    );
  }

  /** The linear passes that any answer needs: a greedy set and a simple bound. */
  private setUp(start?: Uint8Array): void {
    const { arena, incumbent, budget } = this;
    const { model, offset } = this.reduction;
    const { target = Infinity, provedBound } = this.options;
    // A search on a relaxation could reach the target with a set that is not legal.
    if (!model.constraints) budget.goal = target - offset;
    budget.work += this.polish(incumbent.chosen, 'greedy');
    // Presolve's fixings never make a set worse, so nothing is lost by keeping only its undecided part.
    if (start) budget.work += this.polish(start, 'start');
    incumbent.tighten(optimisticBound(arena, model), model.n === 0 ? 'presolve' : 'optimistic');
    if (provedBound) incumbent.tighten(provedBound.upperBound - offset, provedBound.boundBy);
  }

  private polish(start: Uint8Array, method: string): number {
    const work = this.incumbent.suggest(start, method);
    this.termination.noteBest();
    return Math.ceil(work);
  }
}
