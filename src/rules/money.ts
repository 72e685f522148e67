import { badOption, tooLarge } from '../formats/diagnostics.js';
import type { Network } from '../formats/read-network.js';
import { allJunctions, type LinearConstraint } from '../instance/constraints.js';
import { MAX_TAX_UNITS } from '../instance/instance.js';
import { toMoney } from '../instance/score.js';
import { float64s, number, object, optional } from '../stored/codec.js';
import { defineRule } from './rule.js';

/** In whole units of the costs. */
export interface Money {
  /** By junction, and 0 where a camera stands. They add up to less than 2^52. */
  readonly cost: Float64Array;
  /** No more than all of them together. */
  readonly budget: number;
  /** The budget as the caller gave it, in money. A job of an earlier release has none. */
  readonly amount?: number;
}

export const costOfSet = ({ cost }: Money, cameras: ArrayLike<number>): number =>
  Array.from(cameras).reduce((sum, junction) => sum + cost[junction], 0);

export const fromCostUnits = ({ details }: Network, units: number): number =>
  toMoney(units, { decimals: details?.costDecimals ?? 0 });

/** Rounded down. Moving the decimal point in the text is exact, where multiplying is not. */
export function toCostUnits({ details }: Network, amount: number): number {
  const [digits, exponent] = amount.toExponential().split('e');
  return Math.floor(Number(`${digits}e${Number(exponent) + (details?.costDecimals ?? 0)}`));
}

function spendingLimit({ cost, budget }: Money): LinearConstraint {
  const junctions = allJunctions(cost.length).filter((junction) => cost[junction] !== 0);
  return { kind: 'linear', junctions, factors: cost.filter((own) => own !== 0), limit: budget };
}

const budgetInWords = ({ budget }: Money, task: Network) => `the budget is ${fromCostUnits(task, budget)}`;

export const money = defineRule({
  option: 'moneyBudget',
  options: ({ realNumber }) => ({
    moneyBudget: realNumber(0)
      .optional()
      .describe(
        "The most that the new cameras' costs may add up to. `k` then defaults to the number of junctions.",
      ),
  }),

  resolve({ moneyBudget }, { network, junctions, pins, mayHave }): Money | undefined {
    if (moneyBudget === undefined) return undefined;
    const { instance, details } = network;
    const cost = Float64Array.from(mayHave, (may) => (may ? NaN : 0));
    details?.junction.forEach((junction, row) => {
      if (!Number.isNaN(details.cost[row])) cost[junction] = details.cost[row];
    });
    for (const junction of pins.existing ?? []) cost[junction] = 0;
    const unpriced = Array.from(cost.keys()).filter((junction) => Number.isNaN(cost[junction]));
    if (unpriced.length > 0) {
      const cause = `\`moneyBudget\` needs a \`cost\` for each junction that may have a camera, and ${unpriced.length} of ${instance.n} lack one`;
      const fix = 'Give costs in the list or file of `junctions`, or forbid those junctions.';
      throw badOption('moneyBudget', `${cause}: ${junctions.describe(unpriced)}. ${fix}`);
    }
    const total = cost.reduce((sum, own) => sum + own, 0);
    if (total >= MAX_TAX_UNITS)
      throw tooLarge(`The costs add up to ${total} units`, MAX_TAX_UNITS - 1, 'Use fewer decimal places.');
    return { cost, budget: Math.min(toCostUnits(network, moneyBudget), total), amount: moneyBudget };
  },
  entries: ({ cost }) => cost.length,
  stored: object<Money>({
    cost: ['cost', float64s],
    budget: ['budget', number],
    amount: ['amount', optional(number)],
  }),

  constraints: (money, { details }) => [{ ...spendingLimit(money), decimals: details?.costDecimals }],
  breach(money, task, { cameras }) {
    const cost = costOfSet(money, cameras);
    if (cost <= money.budget) return undefined;
    return `it costs ${fromCostUnits(task, cost)}, but ${budgetInWords(money, task)}`;
  },
  words: budgetInWords,
  explain(money, task, clash) {
    if (clash.map(({ option }) => option).join() !== 'required,moneyBudget') return undefined;
    const cost = fromCostUnits(task, costOfSet(money, task.options.required ?? []));
    return { clause: `the required cameras cost ${cost}, but ${budgetInWords(money, task)}`, covers: clash };
  },
});
