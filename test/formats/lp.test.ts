// The exported model, as another solver reads it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder } from '../../harness/processes.js';
import { costOf, render } from '../../src/tasks/kinds/index.js';
import { describeWith, findProgram, runProgram } from '../support/programs.js';
import { legalSets, randomRequest } from '../support/ruled.js';
import { perform, read, run } from '../support/tasks.js';

function exported(body, query = {}) {
  const task = read(body, query, { kind: 'convert' });
  const bytes = render(task, perform(task), 'text/x-lp');
  expect(bytes.length).toBeLessThanOrEqual(costOf(task, 'text/x-lp').replyBytes);
  return bytes;
}

/** The optimum, or `undefined` if the model is infeasible. */
async function solveWithHighs(model) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'model.lp'), model);
  writeFileSync(join(folder, 'options'), 'mip_rel_gap = 0\n');
  await runProgram('highs', ['--options_file', 'options', '--solution_file', 'solution', 'model.lp'], {
    cwd: folder,
  });
  const solution = readFileSync(join(folder, 'solution'), 'utf8');
  expect(solution).toMatch(/Optimal|Infeasible/);
  return /Optimal/.test(solution) ? Number(/Objective (\S+)/.exec(solution)[1]) : undefined;
}

describeWith('highs', findProgram('highs'))('the model in LP format', () => {
  it('has the optimum of its rules, or none where they clash', async () => {
    // Every third seed has costs that are too fine for a solver that works to a tolerance.
    for (const seed of Array.from({ length: 45 }, (_, each) => each).filter((each) => each % 3 < 2)) {
      const request = randomRequest(seed, { taxKind: 'signed' });
      const [found, [best]] = [await solveWithHighs(exported(request)), legalSets(request)];
      expect(found, `seed ${seed}`).toEqual(best && expect.closeTo(best.profit, 4));
    }
  });

  it('keeps decimals, and is not broken by any name', async () => {
    const names = [
      'End',
      '\nSubject To\n x1 >= 2',
      'é😀\\ : + 3',
      '\u2028'.repeat(100) + 'x',
      'e1',
      'x'.repeat(256),
    ];
    const body = {
      roads: names.map((name, v) => [name, names[(v + 1) % names.length], 100.25 * v - 0.000125]),
      junctions: names.map((id, v) => ({ id, cost: 0.5 + v / 8, value: -0.5, group: names[v % 2] })),
      ...{ moneyBudget: 2.625, minPerGroup: 1 },
    };
    const model = exported(body);
    expect(await solveWithHighs(model)).toBeCloseTo(run(body).score.profit, 7);
    expect(
      Buffer.from(model)
        .toString()
        .split('\n')
        .filter((line) => !/^[ -~]{0,255}$/.test(line)),
    ).toEqual([]);
  });
});
