// What a solve has found, with the question that it was asked.
import type { Progress, SolveReply } from '../../client/index.js';
import type { Curve } from './curve.js';
import { figuresOf, type Figures } from './figures.js';
import type { Network } from './network.js';
import type { Plan } from './plan.js';
import type { Question } from './question.js';

export interface KeptAnswer {
  readonly id: string;
  readonly name: string;
  /** In milliseconds since 1970. */
  readonly solvedAt: number;
  readonly question: Question;
  /** The network as JSON. Answers about the same one share it. */
  readonly conversion: { readonly id: string; readonly json: string };
  /** A city is slow to parse, so this is missing until the answer is opened. */
  readonly network?: Network;
  readonly best: Progress;
  readonly figures: Figures;
  readonly history: readonly Omit<Progress, 'cameras'>[];
  /** Absent while the solve runs, and if it was stopped. */
  readonly reply?: SolveReply;
  readonly curve?: Curve;
}

export type Answer = KeptAnswer & { readonly network: Network };
/** An answer before its first set has come. */
export type Begun = Omit<Answer, 'best' | 'figures'> & Partial<Answer>;

/** A plan's rank is its place in this list. */
export const plansOf = ({ best, reply }: KeptAnswer): Plan[] => [best, ...(reply?.alternatives ?? [])];

export const planName = ({ name }: KeptAnswer, rank = 0) =>
  rank === 0 ? name : `${name}, alternative ${rank}`;

/** Much news is only of the bound. The set then keeps its identity, so that nothing is worked out again. */
export function withNews(answer: Begun, news: Progress): Answer {
  const { cameras, profit, upperBound, elapsedMs } = news;
  const history = [...answer.history, { profit, upperBound, elapsedMs }];
  const { best, figures, question, network } = answer;
  const isKnown =
    best?.cameras.length === cameras.length && best.cameras.every((id, at) => id === cameras[at]);
  return isKnown && figures
    ? { ...answer, history, figures, best: { ...news, cameras: best.cameras } }
    : { ...answer, history, figures: figuresOf(network, question, news), best: news };
}

/** Of two solves of one question, the better set and the lower bound. A tie goes to the later one once it has ended. */
export function betterOf(earlier: KeptAnswer | undefined, later: Answer): Answer {
  if (!earlier) return later;
  const lead = later.best.profit - earlier.best.profit;
  const { network, history } = later;
  const better = lead > 0 || (lead === 0 && later.reply) ? later : { ...earlier, network, history };
  const upperBound = Math.min(earlier.best.upperBound, later.best.upperBound);
  return { ...better, best: { ...better.best, upperBound } };
}

/** “Plan 3”, after the highest number that a name has. */
export function nextName(answers: readonly KeptAnswer[]): string {
  const numbers = answers.map(({ name }) => Number(/^Plan (\d+)$/.exec(name)?.[1] ?? 0));
  return `Plan ${Math.max(answers.length, ...numbers) + 1}`;
}
