import type { SolveReply } from '../../../schemas/replies.js';

type Solved = Pick<SolveReply, 'status' | 'score' | 'upperBound' | 'timing'> & { answerPath: string };

/** The gist of a file's reply, or why it has none. */
export type Outcome = { readonly path: string } & (Solved | { error: { code: string; detail: string } });

/** A file's name may hold a line end, or a terminal's escape. */
export const printable = (path: string): string => (/\p{Cc}/u.test(path) ? JSON.stringify(path) : path);

export function summaryOf(outcomes: readonly Outcome[]) {
  const replies = outcomes.filter((outcome) => 'score' in outcome);
  return {
    instances: outcomes,
    solved: replies.length,
    solveMs: replies.reduce((sum, { timing }) => sum + timing.solveMs, 0),
    totalScore: replies.reduce((sum, { score }) => sum + score.final, 0),
  };
}

const HEADER = ['instance', 'status', 'profit', 'bound', 'seconds', 'score'];
const TEXT_COLUMNS = 2;
const SCORE_DECIMALS = 6;

/** A row for each file, and then the sum of the contest's final scores. */
export function tableOf({ instances, solved, solveMs, totalScore }: ReturnType<typeof summaryOf>): string {
  const seconds = (ms: number) => (ms / 1000).toFixed(2);
  const rows = instances.map((outcome) => {
    const name = printable(outcome.path);
    if ('error' in outcome) return [name, outcome.error.code];
    const { status, score, upperBound, timing } = outcome;
    const final = score.final.toFixed(SCORE_DECIMALS);
    return [name, status, `${score.profit}`, `${upperBound}`, seconds(timing.solveMs), final];
  });
  const count = `${solved} of ${instances.length} solved`;
  return align([
    HEADER,
    ...rows,
    ['total', count, '', '', seconds(solveMs), totalScore.toFixed(SCORE_DECIMALS)],
  ]);
}

function align(rows: readonly string[][]): string {
  const widths = HEADER.map((_, column) =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
  );
  const pad = (cell: string, column: number) =>
    column < TEXT_COLUMNS ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd()).join('\n');
}
