import type { Instance } from '../problem/instance.js';
import { Random } from '../problem/random.js';
import { optimisticBound } from './bounds/optimistic.js';
import { Budget } from './budget.js';
import { Arena } from './kernel/arena.js';
import { portfolio } from './portfolio.js';
import { prepare, toCameras, toSet } from './prepare.js';
import type { Reduction } from './presolve.js';
import { Best } from './standing.js';
import { Teammate } from './team.js';
import type { Control, Progress, Solution, SolveOptions, StopReason } from './types.js';

const PROGRESS_INTERVAL_MS = 100;

/** Finds the best set that the options leave time for, and a proved bound on all others. */
export function solve(instance: Instance, options: SolveOptions, control: Control): Solution {
  const budget = new Budget(options, control);
  return Arena.lend(instance.n, instance.tax.length, (arena) =>
    new Solve(arena, instance, options, control, budget).run(),
  );
}

class Solve {
  private readonly reduction: Reduction;
  private readonly best: Best;
  private bestFound = { profit: -1, atMs: 0 };
  private reported = { profit: -1, upperBound: -1, atMs: -Infinity };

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
    this.best = new Best(arena, model);
    budget.goal = (options.target ?? Infinity) - offset;
    budget.work += 8 * instance.tax.length + 60 * instance.n + this.polish(this.best.chosen, 'greedy');
    // Presolve's verdicts never make a set worse, so nothing is lost by keeping only its undecided part.
    if (options.start)
      budget.work += this.polish(this.reduction.restrict(toSet(instance.n, options.start)), 'start');
    this.best.tighten(optimisticBound(arena, model), model.n === 0 ? 'presolve' : 'optimistic');
  }

  run(): Solution {
    const { arena, best, budget, control, options } = this;
    const member = control.team?.member ?? 0;
    const teammate = control.team && new Teammate(control.team, best);
    const random = new Random(options.seed, member);
    const context = { arena, model: this.reduction.model, standing: best, random, allowance: budget };
    const slices = portfolio(context, member === 0);

    let stopReason = this.review();
    while (!stopReason) {
      const slice = slices.next();
      budget.work += Math.ceil(slice.value ?? 0);
      teammate?.exchange();
      stopReason = this.review() ?? (slice.done ? 'converged' : undefined);
    }
    return { ...this.answer(), stopReason: best.isProved ? 'proved' : stopReason };
  }

  private polish(start: Uint8Array, method: string): number {
    const work = this.best.suggest(start, method);
    this.noteBest();
    return work;
  }

  private noteBest(): void {
    const { profit } = this.best;
    if (profit > this.bestFound.profit) this.bestFound = { profit, atMs: this.budget.elapsedMs() };
  }

  /** Looks at the standing after a slice, and says whether to stop. */
  private review(): StopReason | undefined {
    const { best, budget, options } = this;
    this.noteBest();
    this.reportProgress();
    if (best.isProved) return 'proved';
    if (best.profit >= budget.goal) return 'target';
    const gap = (best.upperBound - best.profit) / Math.max(1, Math.abs(best.profit + this.reduction.offset));
    return gap <= (options.gap ?? 0) ? 'gap' : budget.exhaustion();
  }

  private reportProgress(): void {
    const { best, control, reported } = this;
    if (!control.onProgress || (best.profit === reported.profit && best.upperBound === reported.upperBound))
      return;
    const atMs = this.budget.elapsedMs();
    if (atMs - reported.atMs < PROGRESS_INTERVAL_MS) return;
    this.reported = { profit: best.profit, upperBound: best.upperBound, atMs };
    control.onProgress(this.describe(best.chosen));
  }

  /** The last polish takes away any camera that earns nothing. */
  private answer(): Progress {
    this.polish(this.best.chosen, this.best.foundBy);
    return this.describe(this.best.descent.chosen);
  }

  private describe(chosen: Uint8Array): Progress {
    const { best, reduction } = this;
    return {
      cameras: toCameras(reduction.expand(chosen)),
      profit: best.profit + reduction.offset,
      upperBound: best.upperBound + reduction.offset,
      elapsedMs: this.budget.elapsedMs(),
      work: this.budget.work,
      foundBy: best.foundBy,
      boundBy: best.boundBy,
      bestFoundMs: this.bestFound.atMs,
    };
  }
}
