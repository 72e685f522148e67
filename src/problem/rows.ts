// Every rule as linear rows over the cameras, in whole numbers. This is all that the solver knows of rules.
import type { Instance } from './instance.js';
import { RowList } from './row-list.js';
import type { Pins, Quotas, Rule, Rules } from './rules.js';
import { forEachCloseSet } from './spacing.js';

export interface RuleRows {
  /** Each row's tag is the place of its rule in `rules`. */
  readonly rows: RowList;
  readonly rules: readonly Rule[];
}

export function rowsOf(instance: Instance, pins: Pins, given: Rules): RuleRows {
  const { required = [], forbidden = [], start = [] } = pins;
  const { money, quotas, minHops = 1, apart = [], candidates, maxRemoved } = given;
  const [rows, rules] = [new RowList(), new Array<Rule>()];
  const tagOf = (rule: Rule) => rules.push(rule) - 1;
  const junctions = Int32Array.from({ length: instance.n }, (_, junction) => junction);
  const isRequired = new Uint8Array(instance.n);
  for (const junction of required) isRequired[junction] = 1;

  rows.add(junctions, 1, Math.min(instance.k, instance.n), tagOf({ name: 'k' }));
  if (required.length > 0) rows.add(required, -1, -required.length, tagOf({ name: 'required' }));
  if (forbidden.length > 0) rows.add(forbidden, 1, 0, tagOf({ name: 'forbidden' }));
  if (candidates) {
    const mayHave = isRequired.slice();
    for (const junction of candidates) mayHave[junction] = 1;
    rows.add(
      junctions.filter((junction) => !mayHave[junction]),
      1,
      0,
      tagOf({ name: 'candidates' }),
    );
  }
  if (money) {
    money.cost.forEach((cost, junction) => cost !== 0 && rows.put(junction, cost));
    rows.close(money.budget, tagOf({ name: 'moneyBudget' }));
  }
  if (quotas) addQuotas(rows, quotas, tagOf);
  if (maxRemoved !== undefined && maxRemoved < start.length)
    rows.add(start, -1, maxRemoved - start.length, tagOf({ name: 'maxRemoved' }));
  for (let at = 0; at < apart.length; at += 2)
    rows.add([apart[at], apart[at + 1]], 1, 1, tagOf({ name: 'apart', pair: at / 2 }));
  if (minHops > 1) {
    const tag = tagOf({ name: 'minHops' });
    forEachCloseSet(instance, minHops, (members) => {
      // One required member keeps the others away, and further ones are let off.
      let requiredSeen = 0;
      for (const junction of members)
        if (!isRequired[junction] || requiredSeen++ === 0) rows.put(junction, 1);
      rows.close(1, tag);
    });
  }
  return { rows, rules };
}

function addQuotas(rows: RowList, { group, min, max }: Quotas, tagOf: (rule: Rule) => number): void {
  const members = Array.from(min, (): number[] => []);
  group.forEach((own, junction) => members[own]?.push(junction));
  members.forEach((junctions, group) => {
    if (min[group] > 0) rows.add(junctions, -1, -min[group], tagOf({ name: 'min', group }));
    if (max[group] < junctions.length) rows.add(junctions, 1, max[group], tagOf({ name: 'max', group }));
  });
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
