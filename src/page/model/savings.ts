// What each site saves: the profit that is lost if it falls through and the plan is made again without it.
import type { SolveReply } from '../../client/index.js';
import type { Answer } from './answer.js';
import { counted, formatExact, formatRange, formatRounded } from './format.js';
import { find } from './network.js';

/** A site matters if it saves this share of what an average camera of the plan earns. */
const LEAST_SHARE = 0.01;

type Loss = NonNullable<SolveReply['sensitivity']>[number];

export interface Saving extends Loss {
  /** `undecided` where the time ran out before the bounds could tell. */
  readonly verdict: 'certain' | 'replaceable' | 'undecided';
}

const leastSavingOf = ({ best }: Pick<Answer, 'best'>) =>
  (LEAST_SHARE * Math.abs(best.profit)) / Math.max(1, best.cameras.length);

/** By junction, the largest first. Only the best plan has any. */
export function savingsOf(answer: Answer, rank: number): Map<number, Saving> {
  const least = leastSavingOf(answer);
  const matters = (amount: number) => amount > 0 && amount >= least;
  const verdictOf = ({ lossAtLeast, lossAtMost, isNeeded }: Loss) =>
    isNeeded || matters(lossAtLeast)
      ? 'certain'
      : lossAtMost === null || matters(lossAtMost)
        ? 'undecided'
        : 'replaceable';
  const losses = (rank === 0 && answer.reply?.sensitivity) || [];
  return new Map(
    losses
      .toSorted((first, second) => second.lossAtLeast - first.lossAtLeast)
      .map((loss) => [find(answer.network, loss.junction) ?? -1, { ...loss, verdict: verdictOf(loss) }]),
  );
}

export const VERDICTS = {
  certain: 'certain',
  replaceable: 'easily replaced',
  undecided: 'not decided in time',
};

export function savingsInWords(answer: Answer, savings: readonly Saving[]): string {
  const count = (wanted: Saving['verdict']) => savings.filter(({ verdict }) => verdict === wanted).length;
  const certain = `${formatExact(count('certain'))} of ${counted(savings.length, 'site')} ${count('certain') === 1 ? 'is' : 'are'} certain`;
  const proof = `every plan without such a site is proved to earn at least ${formatRounded(leastSavingOf(answer))} less`;
  const open =
    count('undecided') > 0
      ? ` For ${formatExact(count('undecided'))}, the time ran out before that was decided.`
      : '';
  return `${certain}: ${proof}.${open}`;
}

export function savingInWords({ lossAtLeast, lossAtMost, isNeeded }: Loss): string {
  if (isNeeded) return 'no plan without it';
  if (lossAtMost !== null) return formatRange(lossAtLeast, lossAtMost);
  return lossAtLeast > 0 ? `${formatExact(lossAtLeast)} or more` : 'not known';
}
