// Every rule as constraints, K and the pins included, so that a clash or an LP file can name any of them.
import { allJunctions, atLeast, atMost, type Constraint } from './constraints.js';
import type { Instance } from './instance.js';
import type { Pins, Quotas, Rule, Rules } from './rules.js';

export type RuleConstraint = Constraint & { readonly rule: Rule };

/** Of several clashes, the one among the earliest constraints is reported. */
export function constraintsOf({ n, k }: Instance, pins: Pins, rules: Rules): RuleConstraint[] {
  const { required = [], forbidden = [], start = [] } = pins;
  const { money, quotas, minHops = 1, apart = new Int32Array(), candidates, maxRemoved } = rules;
  const constraints: RuleConstraint[] = [];
  const add = (rule: Rule, constraint: Constraint) => constraints.push(Object.assign(constraint, { rule }));
  const everywhere = allJunctions(n);

  add({ name: 'k' }, atMost(everywhere, Math.min(k, n)));
  if (required.length > 0) add({ name: 'required' }, atLeast(required, required.length));
  if (forbidden.length > 0) add({ name: 'forbidden' }, atMost(forbidden, 0));
  if (candidates) {
    const mayHave = new Uint8Array(n);
    for (const listed of [required, candidates]) for (const junction of listed) mayHave[junction] = 1;
    const others = everywhere.filter((junction) => !mayHave[junction]);
    add({ name: 'candidates' }, atMost(others, 0));
  }
  if (money) {
    const junctions = everywhere.filter((junction) => money.cost[junction] !== 0);
    const factors = money.cost.filter((cost) => cost !== 0);
    add({ name: 'moneyBudget' }, { kind: 'linear', junctions, factors, limit: money.budget });
  }
  if (quotas) addQuotas(quotas, add);
  if (maxRemoved !== undefined && maxRemoved < start.length)
    add({ name: 'maxRemoved' }, atLeast(start, start.length - maxRemoved));
  for (let at = 0; at < apart.length; at += 2)
    add({ name: 'apart', pair: at / 2 }, { kind: 'pairs', pairs: apart.subarray(at, at + 2) });
  if (minHops > 1) add({ name: 'minHops' }, { kind: 'hops', minHops, exempt: required });
  return constraints;
}

function addQuotas({ group, min, max }: Quotas, add: (rule: Rule, constraint: Constraint) => void): void {
  const members = Array.from(min, (): number[] => []);
  group.forEach((own, junction) => members[own]?.push(junction));
  members.forEach((junctions, group) => {
    if (min[group] > 0) add({ name: 'min', group }, atLeast(junctions, min[group]));
    if (max[group] < junctions.length) add({ name: 'max', group }, atMost(junctions, max[group]));
  });
}
