// One network under its rules, solved as often as a request's questions take, all within one budget.
import type { Instance } from '../problem/instance.js';
import type { RowList } from '../problem/row-list.js';
import { type RuleRows, rowsOf, simplified } from '../problem/rows.js';
import type { Rule, Rules } from '../problem/rules.js';
import { Budget } from './run/budget.js';
import { onPortion } from './run/portion.js';
import { shrinkClash } from './rows/feasibility.js';
import { drive, hasPlan, type NoPlan, solveUnderRows } from './rows/solve.js';
import { solve } from './run/solve.js';
import type { Control, Solution, SolveOptions } from './types.js';

export interface PlanOptions extends SolveOptions {
  readonly rules?: Rules;
  /** Where the search begins, if not from `start`. */
  readonly hint?: readonly number[];
}

export interface Refusal extends NoPlan {
  /** Present if it is proved that no set is legal: rules that cannot be met together. */
  readonly clash?: readonly Rule[];
}

/** What one solve adds to the request's own rules and options. */
export interface Variant extends Pick<SolveOptions, 'start' | 'provedBound'> {
  readonly k?: number;
  readonly forbidden?: number;
  readonly rows?: RowList;
}

export class Planner {
  readonly budget: Budget;
  /** It gives every legal set the same profit as the request's own. */
  readonly instance: Instance;
  #ruleRows?: RuleRows;

  constructor(
    private readonly original: Instance,
    readonly options: PlanOptions,
    readonly control: Control,
  ) {
    this.budget = new Budget(options, control);
    this.instance = simplified(original, options, options.rules ?? {});
  }

  get ruleRows(): RuleRows {
    return (this.#ruleRows ??= rowsOf(this.original, this.options, this.options.rules ?? {}));
  }

  /** The request's own question. It may pass its share of the budget for as long as it has no legal set. */
  answer(share: number): Solution | Refusal {
    const { instance, options, control, budget } = this;
    const rows = options.rules && this.ruleRows.rows;
    const givesUp = (work: number) =>
      work >= (options.workLimit ?? Infinity) ? 'workLimit' : budget.exhaustion();
    const found = onPortion(this, share, (limits) => {
      const own = { ...options, ...limits, start: options.hint ?? options.start };
      return rows ? solveUnderRows(instance, rows, own, control, givesUp) : solve(instance, own, control);
    });
    return hasPlan(found) || found.stopReason !== 'proved'
      ? found
      : { ...found, clash: this.#clash(found.work) };
  }

  solve(share: number, { k, forbidden, rows: added, ...hints }: Variant): Solution | NoPlan {
    const { instance, options } = this;
    const banned = forbidden === undefined ? [] : [forbidden];
    return onPortion(this, share, (limits, control) => {
      if (!options.rules && !added) {
        const pins = { required: options.required, forbidden: [...(options.forbidden ?? []), ...banned] };
        return solve({ ...instance, k: k ?? instance.k }, { ...limits, ...pins, ...hints }, control);
      }
      const rows = this.ruleRows.rows.filter(() => true);
      // The first row is K's.
      if (k !== undefined) rows.limit[0] = Math.min(k, instance.n);
      rows.add(banned, 1, 0);
      for (let row = 0; added && row < added.count; row++) rows.copy(added, row);
      return solveUnderRows(instance, rows, { ...limits, ...hints }, control);
    });
  }

  #clash(proofWork: number): Rule[] {
    const { rows, rules } = this.ruleRows;
    let clash = rules.map((_, tag) => tag);
    drive(
      shrinkClash(this.instance.n, rows, proofWork, (tags) => (clash = tags)),
      this.budget,
    );
    return clash.map((tag) => rules[tag]);
  }
}
