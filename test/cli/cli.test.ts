import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, onTestFinished } from 'vitest';
import { freePort, Program, scratchFolder } from '../../harness/processes.js';
import { solveOptionsSchema } from '../../schemas/options.js';
import { curve, score } from '../../src/index.js';
import { version } from '../../src/package.js';
import { COMMAND, fileOf, leafwatch } from './command.js';
import { workbookOf } from '../../harness/files.js';
import { component, expectToMatch } from '../support/openapi.js';
import { describeWith, findProgram } from '../support/programs.js';
import { DENSE, eventually, SAMPLE, startTestServer } from '../support/server.js';

describe('solve', () => {
  it("prints exactly the judge's output format", async () => {
    expect(await leafwatch('solve', SAMPLE)).toEqual({ code: 0, stdout: '1\n4\n', stderr: '' });
    expect((await leafwatch('solve -', '2 1 1\n1 2 -5\n')).stdout).toBe('0\n\n');
  });

  it('takes a file of junctions, and prints a map', async () => {
    const workbook = fileOf(
      'roads.xlsx',
      workbookOf({
        Roads: [
          ['from', 'to', 'tax'],
          ['Mill', 'Inn', 5],
        ],
      }),
    );
    const junctions = fileOf('nodes.csv', 'id,x,y,value\nMill,4.9,52.3,\nInn,5,52,2\n');
    const { stdout } = await leafwatch(['solve', workbook, '-k', '1', '--junctions', junctions, '--geojson']);
    const { score, features } = JSON.parse(stdout);
    expect([score.profit, features[0].geometry.coordinates]).toEqual([7, [5, 52]]);
  });

  it('prints the HTTP reply with --json, from as many threads as it is given', async () => {
    const { stdout } = await leafwatch(
      'solve --json --explain --threads 2 --time-budget-ms 50 --seed 9',
      DENSE,
    );
    const reply = JSON.parse(stdout);
    expectToMatch(component('SolveReply'), reply);
    expect(reply.solver.seed).toBe(9);
    expect(reply.explanation.cameras).toHaveLength(reply.cameras.length);
    expect(score(DENSE, reply.cameras).score).toEqual(reply.score);
  });

  it('takes lists of junctions by name or by number', async () => {
    const named = ['solve', 'examples/town.csv', '-k', '2', '--required', 'Town Hall', '--required', 'Mill'];
    expect((await leafwatch(named)).stdout).toBe('2\nMill\nTown Hall\n');
    expect((await leafwatch('solve --forbidden 3,4', SAMPLE)).stdout).toBe('1\n1\n');
  });

  it('reads a gzipped table of bare numbers by its name, and keeps warnings off standard output', async () => {
    const path = fileOf('roads.TSV.gz', gzipSync('# tolls\n7\t8\t5\n8\t9\t6\n'));
    const { stdout, stderr } = await leafwatch(['solve', path, '--k', '1']);
    expect([stdout, stderr]).toEqual(['1\n8\n', expect.stringMatching(/warning: Line 1 was skipped/)]);
  });

  it('has a flag for every option', async () => {
    const { stdout } = await leafwatch('solve --help');
    const flags = stdout.match(/--[a-z-]+/g).map((flag) => flag.replaceAll('-', ''));
    const options = Object.keys(solveOptionsSchema.shape).filter((name) => name !== 'maxWaitMs');
    expect(flags).toEqual(expect.arrayContaining(options.map((name) => name.toLowerCase())));
  });
});

// util-linux's `script` gives the command a terminal, and passes Ctrl-C to it as a keyboard would.
describeWith('script', process.platform === 'linux' && findProgram('script'))('solve on a terminal', () => {
  it('shows its progress there, and on Ctrl-C prints the best set so far', async () => {
    const [instance, answer] = [fileOf('in.txt', DENSE), fileOf('out.txt', '')];
    const line = `exec "${process.execPath}" "${COMMAND}" solve "${instance}" --effort full --time-budget-ms 600000 > "${answer}"`;
    const terminal = spawn('script', ['--quiet', '--return', '--command', line, '/dev/null']);
    onTestFinished(() => terminal.kill('SIGKILL'));
    let screen = '';
    terminal.stdout.on('data', (text) => (screen += text));
    await eventually(() => expect(screen).toMatch(/profit \d+ {2}bound \d+/));
    const shownProfit = Number(/profit (\d+)/.exec(screen)[1]);
    terminal.stdin.write('\x03');
    expect(await once(terminal, 'exit')).toEqual([0, null]);
    const judged = JSON.parse((await leafwatch(['score', instance, answer, '--json'])).stdout);
    expect(judged.score.profit).toBeGreaterThanOrEqual(shownProfit);
  });
});

describe('score', () => {
  it('judges an answer from a file, from standard input or from a flag', async () => {
    const accepted = {
      code: 0,
      stdout: 'Accepted\nprofit 60\nfinal  1.33333 = 60 / (2 × 1 × 22.5)\n',
      stderr: '',
    };
    expect(await leafwatch('score examples/sample.txt examples/sample-answer.txt')).toEqual(accepted);
    expect(await leafwatch('score examples/sample.txt', '1  4')).toEqual(accepted);
    expect(await leafwatch('score - --cameras 4', SAMPLE)).toEqual(accepted);
  });
});

describe('curve', () => {
  it('prints CSV, and says which point reaches the share', async () => {
    expect(await leafwatch('curve -k 2 --share 0.5', SAMPLE)).toEqual({
      code: 0,
      stdout: 'k,profit,upperBound,placed\n0,0,0,0\n1,60,60,1\n2,90,90,2\n',
      stderr: expect.stringContaining('k = 1 is the first'),
    });
  });

  it('prints the HTTP reply of a network that goes to a thread', async () => {
    const { stdout: tree } = await leafwatch('generate --shape tree -n 60 -k 6');
    const reply = JSON.parse((await leafwatch('curve --json --step 2 --time-budget-ms 60000', tree)).stdout);
    expectToMatch(component('CurveReply'), reply);
    const profitsOf = ({ points }) => points.map(({ k, profit }) => [k, profit]);
    expect(profitsOf(reply)).toEqual(profitsOf(curve(tree, { step: 2, timeBudgetMs: 60_000 })));
  });
});

it('converts as the service does, to JSON and to a model with its rules', async () => {
  const { post } = await startTestServer();
  const town = readFileSync('examples/town.csv');
  const served = async (accept) =>
    (await post('/v1/convert?k=3&minHops=2', town, { headers: { accept } })).text();
  const words = 'convert examples/town.csv -k 3 --min-hops 2';
  expect((await leafwatch(words)).stdout).toBe(`${await served('application/json')}\n`);
  expect((await leafwatch(`${words} --lp`)).stdout).toBe(await served('text/x-lp'));
});

it('generates an instance that it can solve, the same for the same seed', async () => {
  const [first, again, json] = await Promise.all(
    ['', '', ' --json'].map((extra) => leafwatch(`generate --shape grid -n 30 -k 4 --seed 5${extra}`)),
  );
  expect(first.stdout).toMatch(/^30 49 4\n/);
  expect(again).toEqual(first);
  const answers = await Promise.all([first, json].map(({ stdout }) => leafwatch('solve', stdout)));
  expect(answers[0]).toEqual({ code: 0, stdout: answers[1].stdout, stderr: '' });
});

it('serves until SIGTERM', async () => {
  const port = await freePort();
  const argv = [process.execPath, COMMAND, 'serve', '--port', `${port}`];
  const server = await new Program({
    argv,
    ready: /"msg":"ready"/,
    env: { WORKERS: 1, DATA_DIR: scratchFolder() },
  }).start();
  expect(await (await fetch(`http://127.0.0.1:${port}/v1/info`)).json()).toMatchObject({
    version,
    workers: 1,
  });
  expect(await server.stop()).toBe(0);
});

it.each([
  ['--version', '', 0, version],
  ['worker', '', 1, 'REDIS_URL must be set'],
  ['serve --port x', '', 1, 'PORT must be'],
  ['solve', '4 4 1\n1 2 10\n2 2 20\n3 4 30\n4 5 30\n', 2, /Line 3: The road is a loop.*line 5: Junction 5/s],
  ['solve', '', 2, 'The instance is empty'],
  ['solve missing.txt', '', 2, 'no such file'],
  ['solve examples/town.csv', '', 2, '--k 3'],
  ['solve --time-budget 5', SAMPLE, 2, 'Did you mean --time-budget-ms?'],
  ['solve --effort most', SAMPLE, 2, 'one of auto, full'],
  ['solve --explain', SAMPLE, 2, 'Add --json'],
  ['curve --trace', SAMPLE, 2, 'Add --json'],
  ['solve - examples/sample.txt', SAMPLE, 2, 'not standard input'],
  ['slove', '', 2, 'Did you mean solve?'],
  ['score examples/sample.txt', 'one four', 2, 'not a whole number'],
  ['score -', SAMPLE, 2, 'Name an answer file'],
  ['score examples/sample.txt', '2\n1 2\n', 3, 'Wrong answer: There are too many cameras'],
  ['score examples/sample.txt --json --cameras 9', '', 3, '"verdict":"wrong_answer"'],
])('`leafwatch %s` exits as it should (%#)', async (words, input, code, message) => {
  const result = await leafwatch(words, input, { REDIS_URL: '' });
  expect(result.stdout + result.stderr).toMatch(message);
  expect(result.code).toBe(code);
});
