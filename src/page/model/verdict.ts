// How sure a plan is, in words.
import { plansOf, type Answer } from './answer.js';
import { formatExact, formatGap } from './format.js';
import { moneyOf } from './network.js';
import { isProved } from './plan.js';

const gapOf = ({ network, best: { profit, upperBound } }: Answer) =>
  (upperBound - profit) / Math.max(moneyOf(network, 1), Math.abs(profit));

export function verdictOf(answer: Answer, rank: number): { badge: string; sentence: string } {
  const plan = plansOf(answer)[rank];
  const room = formatExact(plan.upperBound - plan.profit);
  if (rank > 0) {
    const lead = answer.best.profit - plan.profit;
    const against =
      lead === 0 ? 'as much as' : `${formatExact(Math.abs(lead))} ${lead > 0 ? 'less' : 'more'} than`;
    const start = `It earns ${against} the best plan.`;
    return isProved(plan)
      ? { badge: 'Proved alternative', sentence: `${start} No plan that differs as much earns more.` }
      : {
          badge: 'Unproved alternative',
          sentence: `${start} Another that differs as much may earn up to ${room} more.`,
        };
  }
  if (isProved(plan)) return { badge: 'Proved optimal', sentence: 'No other plan earns more.' };
  return {
    badge: answer.reply ? 'Best found' : 'Stopped early',
    sentence: `No plan can beat it by more than ${room}, a gap of ${formatGap(gapOf(answer))}.`,
  };
}
