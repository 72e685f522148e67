// What one request adds to the process, and how much of that is given back.
import { setTimeout as sleep } from 'node:timers/promises';
import { nameOf, SIZES } from './search.js';
import { generate, solve } from '../harness/calls.js';
import { startLeafwatch } from '../harness/processes.js';
import { figure, type Suite } from './support/report.js';

export const memory: Suite = async ({ seconds = 5 }) => {
  const generator = await startLeafwatch({ WORKERS: 1 });
  const body = await generate(generator.url, 200_000, 1_250_000, 50_000);
  for (const size of SIZES) {
    const server = await startLeafwatch({ WORKERS: 2 });
    const instance = await generate(generator.url, size.n, size.m, size.k);
    const idleMb = server.memoryMb();
    await solve(server.url, instance, 'effort=full');
    figure(`${nameOf(size)}: peak added`, server.memoryMb('VmHWM') - idleMb, 'MB');
    await server.stop();
  }
  await generator.stop();

  const server = await startLeafwatch({ WORKERS: 2 });
  await sleep(1000);
  const idleMb = server.memoryMb();
  for (const round of ['first', 'second', 'third']) {
    await solve(server.url, body, `effort=full&timeBudgetMs=${1000 * seconds}`);
    await sleep(2000);
    const solveName = `200,000 junctions, 1,250,000 roads, ${round} solve`;
    figure(`${solveName}: peak added`, server.memoryMb('VmHWM') - idleMb, 'MB', { atMost: 300 });
    figure(`${solveName}: 2 s later`, server.memoryMb() - idleMb, 'MB', { atMost: 60 });
  }
};
