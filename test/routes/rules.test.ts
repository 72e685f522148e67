// The same study through every way in.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { LeafwatchClient } from '../../src/client/index.js';
import * as library from '../../src/index.js';
import { builtFile } from '../../src/package.js';
import { component, expectDocumented, expectToMatch } from '../support/openapi.js';
import { runProgram } from '../support/programs.js';
import { DENSE, startTestServer } from '../support/server.js';

const FILES = ['examples/town.csv', 'examples/town-junctions.csv'];
const [roads, junctions] = FILES.map((path) => readFileSync(path, 'utf8'));
const RULES = {
  junctions,
  moneyBudget: 10_000,
  minHops: 2,
  quotas: [{ group: 'East', max: 1 }],
  apart: [['Café', 'East Gate']],
};
const CLASH = { ...RULES, quotas: [{ group: 'Centre', min: 4 }] };
/** The answers agree only if none is cut short, as the default budget can be on a busy machine. */
const PATIENT = { timeBudgetMs: 30_000 };
const QUESTIONS = { alternatives: 1, sensitivity: true, start: ['Inn'] };

const { url, api } = await startTestServer();
const client = new LeafwatchClient(url);
const leafwatch = (...flags) =>
  runProgram(process.execPath, [
    builtFile('cli/main.js'),
    'solve',
    FILES[0],
    '--junctions',
    FILES[1],
    ...flags,
  ]);
const essence = ({ cameras, score, totals, changes, alternatives, sensitivity }) => ({
  cameras,
  score,
  totals,
  changes,
  alternatives,
  sensitivity,
});
const runJob = async (options) => client.followJob((await client.submitJob(roads, options)).id);

it('gives one answer as a solve, a stream, a job, a command and a library call', async () => {
  const options = { ...RULES, ...QUESTIONS, ...PATIENT };
  const expected = essence(library.solve(roads, options));
  expect(Object.values(expected)).not.toContain(undefined);
  const reply = await client.solve(roads, options);
  expectToMatch(component('SolveReply'), reply);
  const flags =
    '--money-budget 10000 --min-hops 2 --quotas East::1 --alternatives 1 --sensitivity --start Inn --json';
  const more = ['--apart', 'Café,East Gate', '--time-budget-ms', `${PATIENT.timeBudgetMs}`];
  const others = [
    await client.solve(roads, options, { onProgress: () => undefined }),
    (await runJob(options)).result,
    JSON.parse((await leafwatch(...flags.split(' '), ...more)).stdout),
  ];
  for (const other of [reply, ...others]) expect(essence(other)).toEqual(expected);

  expect(await client.score(roads, reply.cameras, RULES)).toMatchObject({
    verdict: 'accepted',
    totals: reply.totals,
  });
  const curves = [
    library.curve(roads, { ...RULES, ...PATIENT }),
    await client.curve(roads, { ...RULES, ...PATIENT }),
    (await runJob({ ...RULES, ...PATIENT, kind: 'curve' })).result,
  ];
  for (const { points } of curves) expect(points.at(-1).profit).toBe(reply.score.profit);
});

it('says `infeasible` in each of them', async () => {
  const infeasible = { code: 'infeasible' };
  await expect(client.solve(roads, CLASH)).rejects.toMatchObject({ ...infeasible, status: 422 });
  await expect(client.solve(roads, CLASH, { onProgress: () => undefined })).rejects.toMatchObject(infeasible);
  await expect(client.curve(roads, CLASH)).rejects.toMatchObject(infeasible);
  expect(await runJob(CLASH)).toMatchObject({ state: 'failed', error: infeasible, runs: 1 });
  expect(await leafwatch('-k', '9', '--quotas', 'Centre:7:')).toMatchObject({ code: 4, stdout: '' });
  expectDocumented(await api.post('/v1/solve?required=1,2&apart=1,2').send(DENSE).expect(422));
});

it('keeps the best legal set of a job that is cancelled', async () => {
  const { id } = await client.submitJob(DENSE, {
    apart: [[1, 2]],
    required: [1],
    effort: 'full',
    timeBudgetMs: 60_000,
  });
  const ending = client.followJob(id, { onProgress: () => void client.cancelJob(id) });
  const { state, result } = await ending;
  expect([state, result.status, result.cameras[0], result.cameras[1] > 2]).toEqual([
    'cancelled',
    'feasible',
    1,
    true,
  ]);
});
