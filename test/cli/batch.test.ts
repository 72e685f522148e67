import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { score } from '../../src/index.js';
import { DENSE, SAMPLE } from '../support/server.js';
import { COMMAND, folderOf, leafwatch } from './command.js';

const solveIn = (folder, words) => leafwatch(`solve ${words}`, '', {}, folder);
const read = (folder, path) => readFileSync(join(folder, path), 'utf8');
const cellsOf = (table) =>
  table
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((row) => row.split(/ {2,}/));
const camerasOf = (answer) => answer.trim().split(/\s+/).slice(1);

it('solves a folder in counting order, past a bad file, and adds up the scores', async () => {
  const folder = folderOf({
    'tests/10.in': SAMPLE,
    'tests/2.in': '2 1 1\n1 1 5\n',
    'tests/1.in': DENSE,
    'tests/9.txt': DENSE,
    'tests/1.out': 'the expected output',
    'tests/.hidden': '',
    'tests/old/1.in': SAMPLE,
  });
  const { code, stdout, stderr } = await solveIn(folder, 'tests tests/1.in --time-budget-ms 20');
  expect(readdirSync(join(folder, 'answers')).sort()).toEqual(['1.out', '10.out', '9.txt.out']);
  expect(read(folder, 'answers/10.out')).toBe('1\n4\n');
  const [first, ninth] = ['1.out', '9.txt.out'].map(
    (name) => score(DENSE, camerasOf(read(folder, `answers/${name}`))).score.final,
  );
  expect(cellsOf(stdout).map((cells) => [cells[0], cells[1], cells.at(-1)])).toEqual([
    ['tests/1.in', 'feasible', first.toFixed(6)],
    ['tests/2.in', 'invalid_instance', 'invalid_instance'],
    ['tests/9.txt', 'feasible', ninth.toFixed(6)],
    ['tests/10.in', 'optimal', '1.333333'],
    ['total', '3 of 4 solved', (first + ninth + 4 / 3).toFixed(6)],
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('tests/2.in: Line 2: The road is a loop')]);
});

it('keeps apart files of one name, and gives each the junctions', async () => {
  const nodes = `id,x,y\n${Array.from({ length: 400 }, (_, at) => `${at + 1},${at / 10},1\n`).join('')}`;
  const folder = folderOf({ 'a/in.txt': DENSE, 'b/in.txt': DENSE, 'b/nodes.csv': nodes });
  const { code } = await solveIn(
    folder,
    'a b --out all/maps --geojson --junctions b/nodes.csv -k 1 --work-limit 1',
  );
  expect(code).toBe(0);
  for (const path of ['all/maps/a/in.txt.geojson', 'all/maps/b/in.txt.geojson'])
    expect(JSON.parse(read(folder, path)).features).toHaveLength(1 + Number(DENSE.split(' ')[1]));
});

it('overwrites no input, even through a link, and no other answer', async () => {
  const folder = folderOf({ a: SAMPLE, 'a.json': SAMPLE, b: SAMPLE, 'b.in': SAMPLE });
  const { code, stdout } = await solveIn(folder, '. --out . --json');
  expect(JSON.parse(stdout)).toMatchObject({
    instances: [
      { path: 'a', error: { code: 'conflict', detail: expect.stringContaining('would overwrite an input') } },
      { path: 'a.json', status: 'optimal' },
      { path: 'b', answerPath: 'b.json', score: { profit: 60 } },
      { path: 'b.in', error: { code: 'conflict' } },
    ],
    solved: 2,
    totalScore: 8 / 3,
  });
  expect([code, read(folder, 'a.json')]).toEqual([2, SAMPLE]);

  mkdirSync(join(folder, 'linked'));
  symlinkSync('../a', join(folder, 'linked/a.out'));
  expect((await solveIn(folder, 'a --out linked')).stderr).toMatch('would overwrite an input');
  expect(read(folder, 'a')).toBe(SAMPLE);
});

it.each([
  ['a b --effort most', 'one of auto, full'],
  ['a b --out a', 'An answer cannot be written'],
  ['empty', 'There is no instance in empty'],
])('refuses `%s` once, before it solves or writes anything', async (words, message) => {
  const folder = folderOf({ a: SAMPLE, b: SAMPLE, 'empty/.keep': '' });
  const { code, stdout, stderr } = await solveIn(folder, words);
  expect([code, stdout, stderr.split(message).length - 1]).toEqual([2, '', 1]);
  expect(existsSync(join(folder, 'answers'))).toBe(false);
});

it('on Ctrl-C writes the best set so far, and starts no more', async () => {
  const folder = folderOf({ 1: SAMPLE, 2: `# a remark\n${DENSE}`, 3: SAMPLE });
  const words = 'solve . --effort full --time-budget-ms 600000'.split(' ');
  const child = spawn(process.execPath, [COMMAND, ...words], { cwd: folder });
  onTestFinished(() => child.kill('SIGKILL'));
  // The warning about the remark shows that the second file has its turn.
  child.stderr.once('data', () => child.kill('SIGINT'));
  const [table, [code]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
  expect(cellsOf(table).map(([, status]) => status)).toEqual([
    'optimal',
    'feasible',
    'not started',
    '2 of 3 solved',
  ]);
  expect(score(DENSE, camerasOf(read(folder, 'answers/2.out'))).score.profit).toBeGreaterThan(0);
  expect(code).toBe(130);
});
