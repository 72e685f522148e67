import { expect, it } from 'vitest';
import { describeWith, findProgram, runProgram } from './support/programs.js';
import { startTestServer } from './support/server.js';

const { url } = await startTestServer();
const run = (file, ...args) => runProgram(file, args, { env: { ...process.env, LEAFWATCH_URL: url } });
const runTypeScript = (path) => run(process.execPath, '--import', 'tsx', path);

it('in-process.ts solves and scores', async () => {
  expect(await runTypeScript('examples/in-process.ts')).toMatchObject({
    code: 0,
    stdout: 'Well earns 60: optimal\nGate would earn 50\n',
  });
});

it('follow-job.ts stops its job when the gap is small', async () => {
  const { code, stdout } = await runTypeScript('examples/follow-job.ts');
  expect([code, stdout]).toEqual([0, expect.stringMatching(/and at most \d+\ncancelled with 80 cameras\n$/)]);
});

describeWith('curl', findProgram('curl'))('solve.sh', () => {
  it('has its answer accepted', async () => {
    expect(JSON.parse((await run('sh', 'examples/solve.sh')).stdout)).toMatchObject({
      verdict: 'accepted',
      score: { profit: 4680.75 },
    });
  });
});

describeWith('python3', findProgram('python3'))('solve.py', () => {
  it('prints the answer, or the cause of a refusal', async () => {
    const solve = (k) => run('python3', 'examples/solve.py', 'examples/town.csv', k);
    expect((await solve('1')).stdout).toBe("optimal: 2295.75 from ['Market']\n");
    expect((await solve('many')).stderr).toMatch(/invalid_option: `k` must be a whole number/);
  });
});
