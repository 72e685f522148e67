// What a solve has found, with the question that it was asked.
import type { Junction, Progress, SolveReply } from '../../client/index.js';
import type { Network } from './network.js';
import type { Question } from './question.js';

export const CURVE_SHARE = 0.9;
/** The progress chart's height is fitted to what happens after this share of the time. */
const OPENING_SHARE = 0.1;
/** The bound stays in sight up to this many times the room that the profit and the last gap take. */
const HEADROOM = 3;

export interface CurvePoint {
  readonly k: number;
  readonly profit: number;
  readonly upperBound: number;
}

export interface Answer {
  readonly question: Question;
  readonly network: Network;
  readonly best: Progress;
  readonly history: readonly Omit<Progress, 'cameras'>[];
  /** Absent while the solve runs, and if it was stopped. */
  readonly reply?: SolveReply;
  readonly curve?: { readonly points: readonly CurvePoint[]; readonly lastCameras: Junction[] };
}

/** The best set, or an alternative to it. */
export type Plan = Pick<Progress, 'cameras' | 'profit' | 'upperBound'>;

export const plansOf = ({ best, reply }: Answer): Plan[] => [best, ...(reply?.alternatives ?? [])];

/** Much news is only of the bound. The set then keeps its identity, so that nothing is worked out again. */
export function withBest(answer: Omit<Answer, 'best'> & { best?: Progress }, news: Progress): Answer {
  const { profit, upperBound, elapsedMs } = news;
  const known = answer.best?.cameras;
  const isKnown =
    known?.length === news.cameras.length && known.every((camera, at) => camera === news.cameras[at]);
  const best = isKnown ? { ...news, cameras: known } : news;
  return { ...answer, best, history: [...answer.history, { profit, upperBound, elapsedMs }] };
}

/** The curve ends in the answer itself, so that one K never has two profits. */
export function curveOf({ best: { profit, upperBound }, curve }: Answer): CurvePoint[] {
  return (curve?.points ?? []).map((point, index, { length }) =>
    index === length - 1
      ? { k: point.k, profit, upperBound }
      : {
          k: point.k,
          profit: Math.min(point.profit, profit),
          upperBound: Math.min(point.upperBound, upperBound),
        },
  );
}

/** The fewest cameras that earn most of the profit lie in this range: bounds rule out fewer, and a set shows the most. */
export function fewestOf(points: readonly CurvePoint[]): { least: number; most: number } | undefined {
  const target = CURVE_SHARE * (points.at(-1)?.profit ?? 0);
  const enough = points.find(({ profit }) => profit >= target);
  if (target <= 0 || !enough) return undefined;
  return { least: 1 + (points.findLast(({ upperBound }) => upperBound < target)?.k ?? 0), most: enough.k };
}

/** The first bound is often many times the profit, and would flatten all that follows. */
export function progressRangeOf(history: Answer['history']): [number, number] {
  const last = history[history.length - 1];
  const opening =
    history.findLast(({ elapsedMs }) => elapsedMs <= OPENING_SHARE * last.elapsedMs) ?? history[0];
  const room = last.upperBound - opening.profit || Math.abs(last.profit) / 20 || 1;
  const top = Math.min(opening.upperBound, last.upperBound + HEADROOM * room);
  const margin = (top - opening.profit || room) / 10;
  return [opening.profit - margin, top + margin];
}

export const planName = (place: number) => (place === 0 ? 'Best plan' : `Alternative ${place}`);
