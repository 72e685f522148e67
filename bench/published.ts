// Solves files that others have published, and compares with their known optima. The folder's `optima.csv` lists them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { solve } from '../harness/calls.js';
import { startLeafwatch } from '../harness/processes.js';
import { figure, type Suite } from './support/report.js';

interface Entry {
  readonly file: string;
  /** The best known profit, if there is one. */
  readonly profit?: string;
  /** As in a query, such as `objective=cut`. */
  readonly options?: string;
}

export const published: Suite = async ({ folder, seconds = 20 }) => {
  assert(folder, 'This suite needs --folder.');
  const entries = parse<Entry>(readFileSync(join(folder, 'optima.csv')), {
    bom: true,
    columns: true,
    trim: true,
    skipEmptyLines: true,
  });
  const { url } = await startLeafwatch({ WORKERS: 1, MAX_TIME_BUDGET_MS: Math.max(60_000, 1000 * seconds) });
  let [proved, reached, known, logSum] = [0, 0, 0, 0];
  for (const { file, profit, options = '' } of entries) {
    const query = new URLSearchParams({
      effort: 'full',
      timeBudgetMs: String(1000 * seconds),
      ...Object.fromEntries(new URLSearchParams(options)),
    });
    const { score, upperBound, status, gap, timing } = await solve(
      url,
      new Blob([readFileSync(join(folder, file))]),
      String(query),
    );
    const outcome = status === 'optimal' ? 'proved' : `a gap of ${(100 * gap).toPrecision(2)}%`;
    figure(
      `${file}: ${score.profit}${profit ? ` of ${profit}` : ''}, ${outcome}`,
      timing.solveMs / 1000,
      's',
    );
    proved += Number(status === 'optimal');
    logSum += Math.log(timing.solveMs / 1000);
    if (!profit) continue;
    assert(
      upperBound >= Number(profit),
      `The bound on ${file} is below its known profit. Are its options right?`,
    );
    known++;
    reached += Number(score.profit >= Number(profit));
  }
  figure(`Proved, of ${entries.length}`, proved);
  figure(`The known profit reached, of ${known}`, reached);
  figure('Time, in geometric mean', Math.exp(logSum / entries.length), 's');
};
