import { greatestCommonDivisor } from '../model/model.js';
import { type Core, obeys, profitIn, type Program } from './program.js';

/** What a search is after: legal sets that earn at least `cutoff`. */
export interface Goal {
  readonly cutoff: number;
  /** Any set may be offered. It is judged exactly, and ignored if it breaks a row. */
  offer(chosen: Uint8Array): void;
}

/** `cutoff` is asked each time, since it rises as sets are found. */
export function goalOf(cutoff: () => number, offer: Goal['offer']): Goal {
  return {
    get cutoff() {
      return cutoff();
    },
    offer,
  };
}

export const goalInCore = (goal: Goal, core: Core): Goal =>
  goalOf(
    () => goal.cutoff,
    (chosen) => goal.offer(core.expand(chosen)),
  );

/** The goal's sets that earn at least `aim`. */
export const aimed = (goal: Goal, aim: number): Goal =>
  goalOf(
    () => Math.max(aim, goal.cutoff),
    (chosen) => goal.offer(chosen),
  );

/** The best legal set of a program so far, and a proved bound on all others. */
export class BestPlan {
  readonly chosen: Uint8Array;
  profit = -Infinity;
  foundBy = 'presolve';
  boundBy = 'presolve';
  /** Any two profits differ by a multiple of this. */
  readonly step: number;
  #bound = Infinity;

  constructor(private readonly program: Program) {
    this.chosen = new Uint8Array(program.n);
    let step = 0;
    for (const values of [program.gain, program.tax])
      for (let at = 0; at < values.length && step !== 1; at++)
        step = greatestCommonDivisor(step, Math.abs(values[at]));
    this.step = step || 1;
  }

  get cutoff(): number {
    return this.profit + this.step;
  }

  get upperBound(): number {
    return Math.max(this.profit, this.#bound);
  }

  get isProved(): boolean {
    return this.#bound <= this.profit;
  }

  /** The profit is counted, and the rows are checked, here. */
  offer(chosen: Uint8Array, method: string): void {
    const profit = profitIn(this.program, chosen);
    if (profit <= this.profit || !obeys(this.program, chosen)) return;
    if (profit > this.#bound) throw new Error(`${method} found a set above the bound by ${this.boundBy}`);
    this.chosen.set(chosen);
    [this.profit, this.foundBy] = [profit, method];
  }

  /** Records that every legal set that beats the best one earns at most `bound`, which allows for rounding. */
  tighten(bound: number, method: string): void {
    if (!(bound < this.#bound) || this.isProved) return;
    const whole = Math.floor(Math.max(bound, this.profit));
    const { step } = this;
    const above = (((whole % step) - (this.program.offset % step)) % step) + step;
    this.#bound = whole - (above % step);
    this.boundBy = method;
  }

  /** The sets that beat this one. */
  goal(method: string): Goal {
    return goalOf(
      () => this.cutoff,
      (chosen) => this.offer(chosen, method),
    );
  }
}
