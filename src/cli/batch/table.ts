import type { SolveReply } from '../../../schemas/replies.js';

/** A file's reply, or a word on why it has none. */
export interface Outcome {
  readonly name: string;
  readonly result: Pick<SolveReply, 'status' | 'score' | 'upperBound' | 'timing'> | string;
}

const HEADER = ['instance', 'status', 'profit', 'bound', 'seconds', 'score'];
const TEXT_COLUMNS = 2;
const SCORE_DECIMALS = 6;

/** A row for each file, and then the sum of the contest's final scores. */
export function tableOf(outcomes: readonly Outcome[]): string {
  const replies = outcomes.flatMap(({ result }) => (typeof result === 'string' ? [] : result));
  const seconds = (replies: readonly Pick<SolveReply, 'timing'>[]) =>
    (replies.reduce((sum, { timing }) => sum + timing.solveMs, 0) / 1000).toFixed(2);
  const total = replies.reduce((sum, { score }) => sum + score.final, 0);
  const rows = outcomes.map(({ name, result }) => {
    if (typeof result === 'string') return [name, result];
    const { status, score, upperBound } = result;
    const final = score.final.toFixed(SCORE_DECIMALS);
    return [name, status, `${score.profit}`, `${upperBound}`, seconds([result]), final];
  });
  const solved = `${replies.length} of ${outcomes.length} solved`;
  return align([HEADER, ...rows, ['total', solved, '', '', seconds(replies), total.toFixed(SCORE_DECIMALS)]]);
}

function align(rows: readonly string[][]): string {
  const widths = HEADER.map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number) =>
    column < TEXT_COLUMNS ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
