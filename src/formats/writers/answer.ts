import type { Junction } from '../../../schemas/fields.js';
import type { CurveReply, ExplanationReply, SolveReply } from '../../../schemas/replies.js';
import { onOneLine } from '../values/names.js';
import { type Cell, writeCsv } from './csv.js';

/** The judge's output format. Numbers share a line; names, which may hold spaces, have one each. */
export function writeAnswer(cameras: readonly Junction[], areNamed: boolean): string {
  return `${cameras.length}\n${areNamed ? cameras.map(onOneLine).join('\n') : cameras.join(' ')}\n`;
}

/** What may be known of a junction beside its id, in the order of the columns. */
const TRAITS = ['label', 'x', 'y', 'cost', 'value', 'group'] as const;
export type Traits = Partial<Record<(typeof TRAITS)[number], string | number>>;

type Answer = Pick<SolveReply, 'cameras' | 'sensitivity' | 'existing'> & {
  readonly changes?: { readonly kept: Junction[]; readonly removed: Junction[] };
  readonly explanation?: Pick<ExplanationReply, 'cameras'>;
  readonly score?: { readonly profit: number };
  readonly alternatives?: readonly { readonly cameras: Junction[]; readonly profit: number }[];
};

/**
 * A row for each camera, and then for each one of the present plan that goes. The alternatives follow in the same way.
 * A column is left out if it would be empty.
 */
export function writeAnswerCsv(
  answer: Answer,
  traitsOf?: (junction: Junction) => Traits | undefined,
): string {
  const { cameras, explanation, sensitivity, existing, changes, score, alternatives } = answer;
  const losses = new Map(sensitivity?.map((loss) => [loss.junction, loss]));
  const [stands, present] = [new Set(existing), new Set(changes && [...changes.kept, ...changes.removed])];
  const statusOf = (junction: Junction) =>
    stands.has(junction) ? 'existing' : present.has(junction) ? 'kept' : 'added';

  const rows = [{ cameras, profit: score?.profit }, ...(alternatives ?? [])].flatMap((plan, alternative) => {
    const own = new Set(plan.cameras);
    const removed = [...present].filter((junction) => !own.has(junction));
    return [...plan.cameras, ...removed].map((junction, place): Record<string, Cell | null | undefined> => {
      const loss = alternative === 0 ? losses.get(junction) : undefined;
      return {
        junction,
        ...(alternative === 0 && explanation?.cameras[place]),
        lossAtLeast: loss?.lossAtLeast,
        lossAtMost: loss?.lossAtMost,
        ...traitsOf?.(junction),
        status: own.has(junction) ? statusOf(junction) : 'removed',
        alternative,
        planProfit: plan.profit,
      };
    });
  });
  const columns = [
    'junction',
    ...(explanation ? ['roads', 'lossIfRemoved'] : []),
    ...(sensitivity ? ['lossAtLeast', 'lossAtMost'] : []),
    ...TRAITS.filter((trait) => rows.some((row) => row[trait] !== undefined)),
    ...((existing ?? changes) ? ['status'] : []),
    ...(alternatives ? ['alternative', 'planProfit'] : []),
  ];
  return writeCsv([columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))]);
}

/** A row for each point. */
export function writeCurveCsv({ points }: Pick<CurveReply, 'points'>): string {
  const columns =
    points[0].moneyBudget === undefined
      ? (['k', 'profit', 'upperBound', 'placed'] as const)
      : (['moneyBudget', 'profit', 'upperBound', 'placed', 'cost'] as const);
  const rows = points.map((point) => ({ ...point, placed: point.cameras.length }));
  return writeCsv([columns, ...rows.map((row) => columns.map((column) => row[column] ?? ''))]);
}
