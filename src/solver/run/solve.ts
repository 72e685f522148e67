import type { Instance } from '../../problem/instance.js';
import { Random } from '../../problem/random.js';
import { Budget } from './budget.js';
import { Incumbent } from './incumbent.js';
import { optimisticBound } from '../model/optimistic.js';
import { prepare, toCameras, toSet } from '../model/prepare.js';
import type { Reduction } from '../model/presolve.js';
import { Termination } from './termination.js';
import { Arena } from '../kernel/arena.js';
import { portfolio } from './schedule/portfolio.js';
import { MethodLog } from './schedule/method-log.js';
import { Helper } from './team/helper.js';
import { Leader } from './team/leader.js';
import type { Control, Progress, Solution, SolveOptions } from '../types.js';

/** Finds the best set that the options leave time for, and a proved bound on all others. */
export function solve(instance: Instance, options: SolveOptions, control: Control): Solution {
  const budget = new Budget(options, control);
  return Arena.lend({ n: instance.n, m: instance.tax.length, memoryBytes: options.memoryBytes }, (arena) =>
    new Solve(arena, instance, options, control, budget).run(),
  );
}

class Solve {
  private readonly reduction: Reduction;
  private readonly incumbent: Incumbent;
  private readonly termination: Termination;

  /** Does the linear passes that any answer needs: presolve, a greedy set and a simple bound. */
  constructor(
    private readonly arena: Arena,
    instance: Instance,
    private readonly options: SolveOptions,
    private readonly control: Control,
    private readonly budget: Budget,
  ) {
    this.reduction = prepare(arena, instance, options, true);
    const { model, offset } = this.reduction;
    this.incumbent = new Incumbent(arena, model);
    const camerasOf = (chosen: Uint8Array) => toCameras(this.reduction.expand(chosen));
    this.termination = new Termination(
      { offset, bounds: this.incumbent, camerasOf },
      options,
      control,
      budget,
    );
    budget.goal = (options.target ?? Infinity) - offset;
    budget.work += 8 * instance.tax.length + 60 * instance.n + this.polish(this.incumbent.chosen, 'greedy');
    // Presolve's fixings never make a set worse, so nothing is lost by keeping only its undecided part.
    if (options.start)
      budget.work += this.polish(this.reduction.restrict(toSet(instance.n, options.start)), 'start');
    this.incumbent.tighten(optimisticBound(arena, model), model.n === 0 ? 'presolve' : 'optimistic');
    const { provedBound } = options;
    if (provedBound) this.incumbent.tighten(provedBound.upperBound - offset, provedBound.boundBy);
  }

  run(): Solution {
    const { arena, incumbent, budget, control, options } = this;
    const { member = 0, links = [] } = control.team ?? {};
    const leader = member === 0 && links.length > 0 ? new Leader(links, incumbent) : undefined;
    const random = new Random(options.seed, member);
    const context = { arena, model: this.reduction.model, bounds: incumbent, random, limits: budget };
    const log = new MethodLog(options.without);
    const slices =
      member === 0 ? portfolio(context, log, true, leader) : new Helper(links[0], context).assist(log);

    let stopReason = this.termination.stopReason();
    while (!stopReason) {
      const slice = slices.next();
      budget.work += Math.ceil(slice.value ?? 0);
      leader?.listen();
      stopReason = this.termination.stopReason() ?? (slice.done ? 'converged' : undefined);
    }
    leader?.dismiss();
    return Object.assign(this.answer(), {
      stopReason: incumbent.isProved ? 'proved' : stopReason,
      ...(options.trace && { trace: log.trace(context.model) }),
    });
  }

  private polish(start: Uint8Array, method: string): number {
    const work = this.incumbent.suggest(start, method);
    this.termination.noteBest();
    return work;
  }

  /** The last polish takes away any camera that earns nothing. */
  private answer(): Progress {
    this.polish(this.incumbent.chosen, this.incumbent.foundBy);
    return this.termination.describe(this.incumbent.descent.chosen);
  }
}
