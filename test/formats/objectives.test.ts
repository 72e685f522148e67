// Cuts and QUBOs, against their own definitions.
import { expect, it } from 'vitest';
import { decodeTask, encodeTask } from '../../src/stored/task.js';
import { randomNetwork, rounds } from '../support/models.js';
import { allSets } from '../support/ruled.js';
import { convert, read, refusal, run } from '../support/tasks.js';

const sum = (terms, weigh) => terms.reduce((total, term) => total + weigh(term), 0);
const PROFITS = {
  cut: (terms, x) => sum(terms, ([u, v, w]) => w * (x(u) !== x(v))),
  qubo: (terms, x) => sum(terms, ([u, v, q]) => -q * x(u) * x(v)),
  maxQubo: (terms, x) => sum(terms, ([u, v, q]) => q * x(u) * x(v)),
  symmetricQubo: (terms, x) => sum(terms, ([u, v, q]) => -q * x(u) * x(v) * (u === v ? 1 : 2)),
};

it.each(Object.keys(PROFITS))('objective=%s finds the optimum of a list under `N M`', (objective) => {
  for (let seed = 0; seed < rounds(40); seed++) {
    const { n, roads } = randomNetwork(seed, { minJunctions: 3, maxJunctions: 8, taxKind: 'signed' });
    const loops = [1, 2, 3].map((v) => [v, v, ((seed * v * 37) % 900) - 450]);
    const terms = [...roads.map(([u, v, weight]) => [u + 1, v + 1, weight]), ...loops];
    const file = `${n} ${terms.length}\n${terms.map((term) => term.join(' ')).join('\n')}\n`;
    const profitOf = (set) => PROFITS[objective](terms, (v) => Number(set.includes(v)));
    const k = seed % 2 ? 2 : undefined;
    const best = Math.max(...allSets(n).flatMap((set) => (set.length > k ? [] : profitOf(set))));
    const { cameras, score, status, instance } = run(file, { objective, k, timeBudgetMs: 60_000 });
    expect([score.profit, profitOf(cameras), status], `seed ${seed}`).toEqual([best, best, 'optimal']);
    expect(instance).toMatchObject({ n, k: k ?? n, objective });
    expect(run(convert(file, { objective }), { cameras }, { kind: 'score' }).score.profit).toBe(best);
  }
});

const QUBO = 'c 3 variables\np qubo 0 3 2 2\n0 0 -3\n2 2 1.5\nc couplers\n0 1 4\n1 2 -6\n';

it("reads qbsolv's format with variables from 0, and minimises unless it is told otherwise", () => {
  expect(run(QUBO)).toMatchObject({ cameras: [1, 2], score: { profit: 4.5 }, reading: { format: 'qubo' } });
  expect(run(QUBO, { required: '0' })).toMatchObject({ cameras: [0, 1, 2], score: { profit: 3.5 } });
  expect(run(QUBO, { objective: 'maxQubo' })).toMatchObject({ cameras: [2], score: { profit: 1.5 } });
  expect(run(`${'c a long preface\n'.repeat(10_000)}${QUBO}`).score.profit).toBe(4.5);
  expect(decodeTask(encodeTask(read(QUBO))).objective).toBe('qubo');
});

it.each([
  [QUBO, { objective: 'cover' }, /qbsolv's format, but `objective` is cover/],
  [QUBO.replace('1 2 -6\n', ''), {}, /Line 2: .*2 nodes and 2 couplers, but the file has 2 and 1/],
  [QUBO.replace('1 2 -6', '1 3 -6'), {}, /Line 7: Variable 3 is outside 0 to 2/],
  [QUBO.replace('1 2 -6', '1 2'), {}, /Line 7: .* is no term/],
  [QUBO.replace('1 2 -6', '1 0 -6'), {}, /between 1 and 0 repeats line 6/],
  [QUBO.replace('qubo 0', 'qubo chimera128'), {}, /starts with "p qubo 0/],
  ['3,2,2\n1,2,5\n2,3,7\n', { objective: 'cut' }, /could be a road, or `N M K`/],
  [`2 1\n1 2 ${2 ** 51}\n`, { objective: 'cut' }, /add up to/],
])('refuses what is not one clear problem: %#', (file, query, detail) => {
  expect(refusal(file, query).detail).toMatch(detail);
});

it.each([
  ['a whole matrix', ',1,2\n1,1,-3\n2,-3,2\n'],
  ['its lower half', '%%MatrixMarket matrix coordinate real symmetric\n2 2 3\n1 1 1\n2 1 -3\n2 2 2\n'],
])('takes %s as the Q of xᵀQx', (_, file) => {
  for (const objective of ['qubo', 'symmetricQubo']) expect(run(file, { objective }).score.profit).toBe(3);
  expect(run(file, { objective: 'cut', loops: 'drop' }).score.profit).toBe(0);
});
