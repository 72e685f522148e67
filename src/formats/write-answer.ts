import type { Junction } from '../../schemas/fields.js';
import type { SolveReply } from '../../schemas/replies.js';
import { onOneLine } from './names.js';
import { writeCsv } from './write-csv.js';

/** The judge's output format. Numbers share a line; names, which may hold spaces, have one each. */
export function writeAnswer(cameras: readonly Junction[], areNamed: boolean): string {
  return `${cameras.length}\n${areNamed ? cameras.map(onOneLine).join('\n') : cameras.join(' ')}\n`;
}

/** A row for each camera, with its contribution if the answer is explained. */
export function writeAnswerCsv({
  cameras,
  explanation,
}: Pick<SolveReply, 'cameras' | 'explanation'>): string {
  if (!explanation) return writeCsv([['junction'], ...cameras.map((junction) => [junction])]);
  const columns = ['junction', 'roads', 'lossIfRemoved'] as const;
  return writeCsv([columns, ...explanation.cameras.map((camera) => columns.map((column) => camera[column]))]);
}
