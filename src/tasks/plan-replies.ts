// The parts of a reply that speak of rules and questions.
import type { Changes, Totals } from '../../schemas/planning.js';
import type { SolveReply, Warning } from '../../schemas/replies.js';
import { labeller } from '../formats/values/names.js';
import type { Network } from '../formats/read-network.js';
import { profitOf } from '../problem/profit.js';
import { toMoney } from '../problem/score.js';
import type { Answers, Plan, Questions } from '../solver/index.js';
import { translate, verify } from './replies.js';
import { groupNamesOf, type Ruled } from './rules.js';

type Task = Network & { readonly options: Ruled & Questions };

/** What a set uses, where junctions have costs or groups, and how it differs from the present plan. */
export function describeSet(
  task: Task,
  cameras: Int32Array,
  profit: number,
): { totals?: Totals; changes?: Changes } {
  const [totals, { start }] = [totalsOf(task, cameras), task.options];
  return { ...(totals && { totals }), ...(start && { changes: changesOf(task, start, cameras, profit) }) };
}

function totalsOf({ details }: Network, cameras: Int32Array): Totals | undefined {
  const hasCosts = details?.cost.some((cost) => !Number.isNaN(cost));
  const groups = groupNamesOf({ details }).map((group) => ({ group, cameras: 0 }));
  if (!details || (!hasCosts && groups.length === 0)) return undefined;
  const placed = new Set(cameras);
  let [cost, priced] = [0, 0];
  details.junction.forEach((junction, row) => {
    if (!placed.has(junction)) return;
    if (details.group[row] >= 0) groups[details.group[row]].cameras++;
    if (!Number.isNaN(details.cost[row])) [cost, priced] = [cost + details.cost[row], priced + 1];
  });
  const isPriced = hasCosts && priced === cameras.length;
  return { ...(isPriced && { cost: toMoney(cost, { decimals: details.costDecimals }) }), groups };
}

function changesOf(
  { instance, names }: Network,
  start: readonly number[],
  cameras: Int32Array,
  profit: number,
): Changes {
  const present = Int32Array.from(start).sort();
  const [was, is] = [new Set(present), new Set(cameras)];
  const labels = (junctions: Int32Array) => Array.from(junctions, labeller(names));
  return {
    kept: labels(cameras.filter((junction) => was.has(junction))),
    added: labels(cameras.filter((junction) => !was.has(junction))),
    removed: labels(present.filter((junction) => !is.has(junction))),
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
  const labelOf = labeller(names);
  const sensitivity = planned.sensitivity?.map(({ junction, profit, upperBound }) => ({
    junction: labelOf(junction),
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
