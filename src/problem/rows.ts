// Every rule as linear rows over the cameras, in whole numbers. This is all that the solver knows of rules.
import { factorAt } from './constraints.js';
import type { Instance } from './instance.js';
import { RowList } from './row-list.js';
import { constraintsOf } from './rule-constraints.js';
import type { Pins, Rule, Rules } from './rules.js';
import { forEachSpacedSet } from './spacing.js';

export interface RuleRows {
  /** Each row's tag is the place of its rule in `rules`. */
  readonly rows: RowList;
  readonly rules: readonly Rule[];
}

export function rowsOf(instance: Instance, pins: Pins, given: Rules): RuleRows {
  const constraints = constraintsOf(instance, pins, given);
  const rows = new RowList();
  constraints.forEach((constraint, tag) => {
    if (constraint.kind === 'linear') {
      for (let at = 0; at < constraint.junctions.length; at++)
        rows.put(constraint.junctions[at], factorAt(constraint, at));
      return rows.close(constraint.limit, tag);
    }
    forEachSpacedSet(instance, constraint, (members) => rows.add(members, 1, 1, tag));
  });
  return { rows, rules: constraints.map(({ rule }) => rule) };
}

/**
 * An instance on which every legal set earns the same. Under `minHops` a road has one camera at most, unless both ends
 * are required, so its tax can be given to each end as a value. That leaves a linear profit.
 */
export function simplified(instance: Instance, { required = [] }: Pins, { minHops = 1 }: Rules): Instance {
  if (minHops < 2) return instance;
  const { n, from, to, tax } = instance;
  const value = instance.value?.slice() ?? new Float64Array(n);
  const isRequired = new Set(required);
  tax.forEach((own, road) => {
    value[from[road]] += own;
    if (!isRequired.has(from[road]) || !isRequired.has(to[road])) value[to[road]] += own;
  });
  return { ...instance, from: new Int32Array(), to: new Int32Array(), tax: new Float64Array(), value };
}
