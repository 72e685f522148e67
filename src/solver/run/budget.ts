import type { Control, SolveOptions, StopReason } from '../types.js';
import type { Limits } from './method.js';
import { WORK_PER_MS } from '../model/slices.js';

/** With `effort: auto`, the share of the budget that a method may spend without result. */
const PATIENT_SHARE = 0.08;
/** Less than this says too little about what more time would bring, so a short budget is used up. */
const LEAST_PATIENCE_MS = 50;

/** A solve's time and work: what it has used, and whether it must stop. */
export class Budget implements Limits {
  work = 0;
  /** A solve that has no legal set yet does not give up. */
  hasSet = true;
  /** What the patience is with `effort: auto`. */
  readonly autoPatience: number;
  goal = Infinity;
  private readonly startedAtMs: number;
  private readonly plannedWork: number;

  constructor(
    private readonly options: SolveOptions,
    private readonly control: Control,
  ) {
    const { timeBudgetMs, workLimit = Infinity } = options;
    this.startedAtMs = control.now();
    this.plannedWork = Math.min(workLimit, timeBudgetMs * WORK_PER_MS);
    this.autoPatience = Math.max(LEAST_PATIENCE_MS, PATIENT_SHARE * timeBudgetMs) * WORK_PER_MS;
  }

  get patience(): number {
    return this.options.effort === 'full' || !this.hasSet ? Infinity : this.autoPatience;
  }

  elapsedMs(): number {
    return this.control.now() - this.startedAtMs;
  }

  workLeft(): number {
    // On a fast machine the plan runs out before the time does.
    return Math.max(this.plannedWork - this.work, this.plannedWork / 10);
  }

  spentShare(): number {
    const { workLimit, timeBudgetMs } = this.options;
    return workLimit === undefined ? this.elapsedMs() / timeBudgetMs : this.work / this.plannedWork;
  }

  exhaustion(): StopReason | undefined {
    const { workLimit = Infinity, timeBudgetMs } = this.options;
    if (this.work >= workLimit) return 'workLimit';
    return this.control.interruption?.() ?? (this.elapsedMs() >= timeBudgetMs ? 'timeBudget' : undefined);
  }
}
