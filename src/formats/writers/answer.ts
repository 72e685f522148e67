import type { Junction } from '../../../schemas/fields.js';
import type { ExplanationReply, SolveReply } from '../../../schemas/replies.js';
import { onOneLine } from '../values/names.js';
import { writeCsv } from './csv.js';

/** The judge's output format. Numbers share a line; names, which may hold spaces, have one each. */
export function writeAnswer(cameras: readonly Junction[], areNamed: boolean): string {
  return `${cameras.length}\n${areNamed ? cameras.map(onOneLine).join('\n') : cameras.join(' ')}\n`;
}

/** A row for each camera, with what the reply says of it. A required one has no sensitivity. */
export function writeAnswerCsv(
  reply: Pick<SolveReply, 'cameras' | 'sensitivity'> & { explanation?: Pick<ExplanationReply, 'cameras'> },
): string {
  const { cameras, explanation, sensitivity } = reply;
  const losses = new Map(sensitivity?.map((loss) => [loss.junction, loss]));
  const explained = explanation ? (['roads', 'lossIfRemoved'] as const) : [];
  const ranged = sensitivity ? (['lossAtLeast', 'lossAtMost'] as const) : [];
  const rows = cameras.map((junction, place) => [
    junction,
    ...explained.map((column) => explanation?.cameras[place][column] ?? ''),
    ...ranged.map((column) => losses.get(junction)?.[column] ?? ''),
  ]);
  return writeCsv([['junction', ...explained, ...ranged], ...rows]);
}
