// The parts of a reply that speak of rules and questions.
import type { Changes, Coverage, Totals } from '../../schemas/planning.js';
import type { SolveReply, Warning } from '../../schemas/replies.js';
import { namer } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import { profitOf } from '../instance/profit.js';
import { toMoney } from '../instance/score.js';
import type { Ruled } from '../rules/index.js';
import { groupNamesOf } from '../rules/quotas.js';
import type { Answers, Plan, Questions } from '../solver/index.js';
import { translate, verify } from './replies.js';

type Task = Network & { readonly options: Ruled & Questions };

/** How much a set covers, what it uses where junctions have costs or groups, and how it differs from the present plan. */
export function describeSet(task: Task, cameras: Int32Array, profit: number) {
  const [coverage, totals] = [coverageOf(task)(profit), totalsOf(task, cameras)];
  const changes = task.options.start && changesOf(task, cameras, profit);
  return { ...existingOf(task), ...coverage, ...(totals && { totals }), ...(changes && { changes }) };
}

export const existingOf = ({ names, options: { existing } }: Task) =>
  existing && { existing: Array.from(Int32Array.from(existing).sort(), namer(names)) };

/** Gives a function from a profit to its field of the reply. */
export function coverageOf({ instance, taxes, objective, options }: Task) {
  // A number and its size add up to twice its positive part.
  const values = instance.value?.reduce((sum, units) => sum + units, 0) ?? 0;
  const total = (taxes.total + values + taxes.totalSize) / 2;
  const before = options.existing && profitOf(instance, options.existing);
  return (profit: number): { coverage: Coverage } | undefined => {
    if (objective || total === 0) return undefined;
    const coverage: Coverage = { share: profit / total, total: toMoney(total, instance) };
    if (before !== undefined)
      coverage.added = { profit: toMoney(profit - before, instance), share: (profit - before) / total };
    return { coverage };
  };
}

function totalsOf({ details, options }: Task, cameras: Int32Array): Totals | undefined {
  const hasCosts = details?.cost.some((cost) => !Number.isNaN(cost));
  const groups = groupNamesOf({ details }).map((group) => ({ group, cameras: 0 }));
  if (!details || (!hasCosts && groups.length === 0)) return undefined;
  const [placed, stands] = [new Set(cameras), new Set(options.existing)];
  let [cost, priced] = [0, 0];
  details.junction.forEach((junction, row) => {
    if (!placed.has(junction)) return;
    if (details.group[row] >= 0) groups[details.group[row]].cameras++;
    if (!stands.has(junction) && !Number.isNaN(details.cost[row]))
      [cost, priced] = [cost + details.cost[row], priced + 1];
  });
  const isPriced = hasCosts && priced === cameras.length - stands.size;
  return { ...(isPriced && { cost: toMoney(cost, { decimals: details.costDecimals }) }), groups };
}

function changesOf({ instance, names, options }: Task, cameras: Int32Array, profit: number): Changes {
  const { start = [], existing = [], vanished = [] } = options;
  const present = Int32Array.from(new Set([...start, ...existing])).sort();
  const [was, is] = [new Set(present), new Set(cameras)];
  const labels = (junctions: Int32Array) => Array.from(junctions, namer(names));
  return {
    kept: labels(cameras.filter((junction) => was.has(junction))),
    added: labels(cameras.filter((junction) => !was.has(junction))),
    removed: [...labels(present.filter((junction) => !is.has(junction))), ...vanished],
    gain: toMoney(profit - profitOf(instance, present), instance),
  };
}

export function answersOf(
  task: Task,
  planned: Plan & Answers,
): Pick<SolveReply, 'alternatives' | 'sensitivity'> {
  const { instance, names, options } = task;
  const earlier = [planned.cameras];
  const alternatives = planned.alternatives?.plans.map((plan) => {
    verify(task, plan, profitOf(instance, plan.cameras));
    const own = new Set(plan.cameras);
    const differs = (other: Int32Array) =>
      other.filter((each) => !own.has(each)).length >= (options.minDifference ?? 1);
    if (!earlier.every(differs))
      throw new Error('The solver returned an alternative that differs too little');
    earlier.push(plan.cameras);
    const totals = totalsOf(task, plan.cameras);
    const status = plan.profit === plan.upperBound ? ('optimal' as const) : ('feasible' as const);
    return { ...translate(task, plan), status, ...(totals && { totals }) };
  });

  // The best plan earns between the answer's profit and its bound, and the best without a camera likewise.
  const nameOf = namer(names);
  const sensitivity = planned.sensitivity?.map(({ junction, profit, upperBound }) => ({
    junction: nameOf(junction),
    lossAtLeast: toMoney(Math.max(0, planned.profit - (upperBound === -Infinity ? 0 : upperBound)), instance),
    lossAtMost: profit === -Infinity ? null : toMoney(planned.upperBound - profit, instance),
    ...(upperBound === -Infinity && { isNeeded: true }),
  }));
  return { ...(alternatives && { alternatives }), ...(sensitivity && { sensitivity }) };
}

export function questionWarnings({ alternatives }: Answers): Warning[] {
  if (!alternatives || alternatives.isComplete) return [];
  const message = `The budget ended after ${alternatives.plans.length} of the alternatives. There may be more: allow more \`timeBudgetMs\`.`;
  return [{ code: 'alternatives_cut_short', message }];
}
