// Several solves of one network, within one budget. Helpers follow the leader from each to the next.
import type { Instance } from '../../instance/instance.js';
import { Budget } from '../run/budget.js';
import { solve } from '../run/solve.js';
import { received, type ToHelper } from '../run/team/messages.js';
import type { Control, NoSolution, Solution, SolveOptions, Trace } from '../types.js';

/** How one solve differs from the request's own. Its constraints come on top of the request's. */
export type Variant = Pick<SolveOptions, 'constraints' | 'start' | 'provedBound'>;

export class Series {
  readonly budget: Budget;
  /** The first solve's, with the runs and the work of all. */
  trace?: Trace;

  constructor(
    readonly instance: Instance,
    readonly options: SolveOptions,
    readonly control: Control,
  ) {
    this.budget = new Budget(options, control);
  }

  /** The request's own solve, which reports its progress. */
  answer(share: number, variant: Variant): Solution | NoSolution {
    return this.run(share, this.instance, { ...this.options, ...variant }, this.control);
  }

  vary(share: number, variant: Variant): Solution | NoSolution {
    for (const link of this.control.team?.links ?? [])
      link.send({ is: 'assignment', variant } satisfies ToHelper);
    return this.run(share, this.instance, varied(this.options, variant), {
      ...this.control,
      onProgress: undefined,
    });
  }

  /** A small solve of another instance, on this thread alone. */
  aside(instance: Instance, own: Partial<SolveOptions>): Solution | NoSolution {
    const { seed, memoryBytes, timeBudgetMs } = this.options;
    const options = { seed, memoryBytes, timeBudgetMs, effort: 'auto', ...own } as const;
    return this.run(
      1,
      instance,
      options,
      { ...this.control, onProgress: undefined, team: undefined },
      own.workLimit,
    );
  }

  end(): void {
    for (const link of this.control.team?.links ?? []) link.send({ is: 'assignment' } satisfies ToHelper);
  }

  /** Runs on `share` of what is left. Under a work limit nothing may depend on the clock, but for the deadline of the whole. */
  private run(share: number, instance: Instance, options: SolveOptions, control: Control, most = Infinity) {
    const { timeBudgetMs, workLimit = Infinity } = this.options;
    const { budget } = this;
    const work = Math.min(
      most,
      Math.max(1, workLimit === Infinity ? Infinity : Math.floor(share * (workLimit - budget.work))),
    );
    const limits =
      workLimit === Infinity
        ? { timeBudgetMs: Math.max(0, share * (timeBudgetMs - budget.elapsedMs())) }
        : { timeBudgetMs };
    const isLate = () => workLimit < Infinity && budget.elapsedMs() >= timeBudgetMs;
    const interruption = () => control.interruption?.() ?? (isLate() ? 'cancelled' : undefined);
    const own = { ...options, ...limits, workLimit: work < Infinity ? work : undefined };
    const result = solve(instance, own, { ...control, interruption });
    budget.work += result.work;
    if (result.trace) this.trace = this.trace ? withWorkOf(this.trace, result.trace) : result.trace;
    const isTimeUp = result.stopReason === 'cancelled' && !control.interruption?.();
    return isTimeUp ? { ...result, stopReason: 'timeBudget' as const } : result;
  }
}

/** A helper's part in the solves that follow the answer. It skips those that are over by the time that it hears of them. */
export function followSeries(instance: Instance, options: SolveOptions, control: Control): void {
  const budget = new Budget({ ...options, workLimit: undefined }, control);
  const [link] = control.team?.links ?? [];
  for (const pause = new Int32Array(new SharedArrayBuffer(4)); !budget.exhaustion();) {
    let variant: Variant | undefined;
    for (const message of received<ToHelper>(link)) {
      if (message.is === 'assignment' && !message.variant) return;
      if (message.is === 'assignment') variant = message.variant;
      if (message.is === 'dismissal') variant = undefined;
    }
    if (variant) solve(instance, varied(options, variant), control);
    else Atomics.wait(pause, 0, 0, 1);
  }
}

/** The caller's `target` and `gap` are for the answer alone. */
function varied(options: SolveOptions, { constraints = [], start, provedBound }: Variant): SolveOptions {
  const all = [...(options.constraints ?? []), ...constraints];
  return { ...options, constraints: all, start, provedBound, target: undefined, gap: undefined };
}

function withWorkOf(first: Trace, later: Trace): Trace {
  const methods = first.methods.map((method, place) => {
    const { runs, work } = later.methods[place];
    const { whyNot, ...sum } = { ...method, runs: method.runs + runs, work: method.work + work };
    return sum.runs === 0 ? { ...sum, whyNot } : sum;
  });
  return { ...first, methods };
}
